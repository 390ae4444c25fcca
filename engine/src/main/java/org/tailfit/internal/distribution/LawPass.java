package org.tailfit.internal.distribution;

import org.tailfit.internal.kernel.Kernels;

/**
 * Evaluates a law's log density and derivatives over blocks of observations, on one thread and without allocating.
 *
 * <p>A law supplies {@link #setShape} and {@link #terms}. It may override {@link #sums} with a fused kernel.
 */
public abstract class LawPass {
    /** ln g(z), set by {@link #terms}. */
    public final double[] value;

    /** d ln g / dz, set by {@link #terms}. */
    public final double[] slope;

    /** d ln g / d shape, a row for each shape parameter, set by {@link #terms}. */
    public final double[][] byShape;

    final Kernels kernels;
    private final double[] z;
    private final double[] scale;

    protected LawPass(Kernels kernels, int shapeCount, int capacity) {
        this.kernels = kernels;
        value = new double[capacity];
        slope = new double[capacity];
        byShape = new double[shapeCount][capacity];
        z = new double[capacity];
        scale = new double[capacity];
    }

    /** Takes the shape from {@code theta}, starting at index {@code at}. */
    public abstract void setShape(double[] theta, int at);

    /** Fills {@link #value}, {@link #slope} and {@link #byShape} for finite z. */
    public abstract void terms(double[] z, int from, int to);

    /** Fills {@link #byShape} and the derivatives of {@code ln g(e/sqrt(h)) - ln(h)/2} in e and h. */
    public final void scores(double[] e, double[] h, double[] byE, double[] byH, int from, int to) {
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
        scores(e, h, byE, byH, from, to);
        for (int j = 0; j < byShape.length; j++) {
            gradient[at + j] = kernels.arrays().sum(byShape[j], from, to);
        }
        return kernels.arrays().sum(value, from, to) - 0.5 * kernels.laws().sumOfLogs(h, from, to);
    }
}
