package org.tailfit.internal.law;

import org.tailfit.internal.kernel.Kernels;

/**
 * Evaluates a law's log density and derivatives over blocks of observations, on one thread and without allocating.
 *
 * <p>A law supplies {@link #setShape} and {@link #terms}. Where sums cost less than their terms, it may override {@link #addUp}, or {@link #sums} with a fused kernel.
 */
public abstract class LawPass {
    /** ln g(z), set by {@link #terms}. */
    public final double[] value;

    /** d ln g / dz, set by {@link #terms}. */
    public final double[] slope;

    /** d ln g / d shape, a row for each shape parameter, set by {@link #terms}. */
    public final double[][] byShape;

    /** Keeps a 0/0 at a law's mode finite. */
    protected static final double TINY = 1e-300;

    public final Kernels kernels;

    /** Within this distance of a cusp, the slope is rounded off; 0 for the exact slope. */
    protected double softening;

    private final double[] z;
    private final double[] scale;

    protected LawPass(Kernels kernels, int shapeCount, int capacity) {
        this.kernels = kernels;
        value = kernels.row(capacity);
        slope = kernels.row(capacity);
        byShape = kernels.rows(shapeCount, capacity);
        z = kernels.row(capacity);
        scale = kernels.row(capacity);
    }

    /**
     * The running total of the work that depends on the shape and the points, as a quadrature's does, in the units of {@link
     * Family#cost}. What a call adds depends on its own shape and points alone, so that no total depends on the threads.
     */
    public long quadratureWork() {
        return 0;
    }

    /** Takes the shape from {@code theta}, starting at index {@code at}. */
    public abstract void setShape(double[] theta, int at);

    /** Fills {@link #value}, {@link #slope} and {@link #byShape} for finite z. */
    public abstract void terms(double[] z, int from, int to);

    /**
     * Fills {@link #byShape} and the derivatives of {@code ln g(e/sqrt(h)) - ln(h)/2} in e and h. A maximum tends to put an
     * observation on a cusp, where one infinite score would swamp all others, so slopes are rounded off within {@code softening}.
     */
    public void scores(double[] e, double[] h, double[] byE, double[] byH, int from, int to, double softening) {
        this.softening = softening;
        kernels.laws().standardize(e, h, z, scale, from, to);
        terms(z, from, to);
        kernels.laws().chain(z, slope, scale, byE, byH, from, to);
    }

    /**
     * Returns the block's log-likelihood, fills its derivatives in e and h, and writes those in the shape to {@code
     * gradient} from index {@code at}.
     */
    public double sums(
            double[] e, double[] h, double[] byE, double[] byH, int from, int to, double[] gradient, int at) {
        softening = 0;
        kernels.laws().standardize(e, h, z, scale, from, to);
        double sum = addUp(z, from, to, gradient, at);
        kernels.laws().chain(z, slope, scale, byE, byH, from, to);
        return sum - 0.5 * kernels.laws().sumOfLogs(h, from, to);
    }

    /** Fills {@link #slope}, writes the sums of the derivatives in the shape, and returns the sum of the values. */
    protected double addUp(double[] z, int from, int to, double[] gradient, int at) {
        terms(z, from, to);
        return addRows(from, to, gradient, at);
    }

    public final double addRows(int from, int to, double[] gradient, int at) {
        for (int j = 0; j < byShape.length; j++) {
            gradient[at + j] = kernels.arrays().sum(byShape[j], from, to);
        }
        return kernels.arrays().sum(value, from, to);
    }
}
