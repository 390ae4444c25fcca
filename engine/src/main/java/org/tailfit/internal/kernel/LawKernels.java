package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Elementary.fma;

/**
 * The likelihood's pass over residuals e and variances h. Each kernel sets {@code byE} and {@code byH} to the
 * derivatives of the observations' log-likelihoods.
 *
 * <p>A sum of logarithms is taken as the logarithm of a product: the lanes multiply mantissas and add exponents.
 */
public class LawKernels {
    /** The longest range: the product of its mantissas, each below 2, must not overflow. */
    public static final int LONGEST = 1016;

    final Lanes lanes = new Lanes();

    /** How far past a product's lanes those of its sum of biased exponents lie. */
    static final int EXPONENTS = 4 * Lanes.COUNT;

    LawKernels() {}

    /** Returns the sum of ln x[i], for positive normal x. */
    public final double sumOfLogs(double[] x, int from, int to) {
        lanes.set(0, 1);
        addLogs(x, from, to);
        return takeLog(0, to - from);
    }

    void addLogs(double[] x, int from, int to) {
        for (int i = from; i < to; i++) {
            multiply((i - from) & 7, x[i]);
        }
    }

    /** The normal law. Returns the sum of {@code ln h + e^2/h}. */
    public final double normal(double[] e, double[] h, double[] byE, double[] byH, int from, int to) {
        lanes.set(0, 1);
        addNormal(e, h, byE, byH, from, to);
        return takeLog(0, to - from) - lanes.take(1);
    }

    void addNormal(double[] e, double[] h, double[] byE, double[] byH, int from, int to) {
        for (int i = from; i < to; i++) {
            int lane = (i - from) & 7;
            double r = -1 / h[i];
            double slope = e[i] * r;
            double minusSquare = slope * e[i];
            byE[i] = slope;
            byH[i] = fma(minusSquare, 0.5, 0.5) * r;
            multiply(lane, h[i]);
            lanes.values[8 + lane] += minusSquare;
        }
    }

    /**
     * The t law. With {@code d = h + e^2/(nu - 2)}, sets {@code sums} to the sums of ln h, ln d and {@code e byE}.
     */
    public final void student(
            double nu, double[] e, double[] h, double[] byE, double[] byH, int from, int to, double[] sums) {
        lanes.set(0, 1);
        lanes.set(1, 1);
        addStudent(1 / (nu - 2), -(nu + 1) / (nu - 2), e, h, byE, byH, from, to);
        sums[0] = takeLog(0, to - from);
        sums[1] = takeLog(1, to - from);
        sums[2] = lanes.take(2);
    }

    void addStudent(double k, double gain, double[] e, double[] h, double[] byE, double[] byH, int from, int to) {
        for (int i = from; i < to; i++) {
            int lane = (i - from) & 7;
            double d = fma(e[i] * k, e[i], h[i]);
            double r = 1 / (d * h[i]);
            double slope = (e[i] * gain) * (r * h[i]);
            double moment = slope * e[i];
            byE[i] = slope;
            byH[i] = fma(moment, -0.5, -0.5) * (r * d);
            multiply(lane, h[i]);
            multiply(8 + lane, d);
            lanes.values[16 + lane] += moment;
        }
    }

    /** Sets {@code scale = 1/sqrt(h)} and {@code z = e scale}. */
    public void standardize(double[] e, double[] h, double[] z, double[] scale, int from, int to) {
        for (int i = from; i < to; i++) {
            scale[i] = 1 / Math.sqrt(h[i]);
            z[i] = e[i] * scale[i];
        }
    }

    /** The chain rule from {@code slope = d ln g/dz} to e and h, the term {@code -ln(h)/2} included. */
    public void chain(double[] z, double[] slope, double[] scale, double[] byE, double[] byH, int from, int to) {
        for (int i = from; i < to; i++) {
            byE[i] = slope[i] * scale[i];
            byH[i] = fma(slope[i] * z[i], -0.5, -0.5) * (scale[i] * scale[i]);
        }
    }

    private void multiply(int at, double x) {
        long bits = Double.doubleToRawLongBits(x);
        lanes.values[EXPONENTS + at] += (int) (bits >>> 52);
        lanes.values[at] *= Double.longBitsToDouble((bits & Elementary.FRACTION_BITS) | Elementary.ONE_BITS);
    }

    private double takeLog(int product, int count) {
        double mantissas = lanes.takeProduct(product);
        int carried = Math.getExponent(mantissas);
        double exponent = lanes.take(EXPONENTS / Lanes.COUNT + product) + (carried - 1023.0 * count);
        double rest = Double.longBitsToDouble(Double.doubleToRawLongBits(mantissas) - ((long) carried << 52));
        return fma(exponent, Elementary.LN_2, Elementary.log(rest));
    }
}
