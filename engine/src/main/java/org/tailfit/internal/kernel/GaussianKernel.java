package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Elementary.fma;

/** Moments of data under a Gaussian window: all that the CECF distance and its derivatives need from the data. */
public class GaussianKernel {
    public static final int MOMENTS = 5;

    /** The least exponent: far enough above underflow that a small mass does not make a slow subnormal. */
    static final double FLOOR = -600;

    final Lanes lanes = new Lanes();

    GaussianKernel() {}

    /** With {@code d = (x - center) factor}, sets {@code out[at + p]} to the sum of {@code mass d^p exp(-d^2)}, p = 0 to 4. The masses are indexed from 0. */
    public final void moments(
            double[] x, double[] mass, double center, double factor, int from, int to, double[] out, int at) {
        addMoments(x, mass, center, factor, from, from, to);
        for (int p = 0; p < MOMENTS; p++) {
            out[at + p] = lanes.take(p);
        }
    }

    /** Adds the elements from {@code first} on. */
    void addMoments(double[] x, double[] mass, double center, double factor, int from, int first, int to) {
        double[] sums = lanes.values;
        for (int i = first; i < to; i++) {
            int lane = (i - from) & 7;
            double d = (x[i] - center) * factor;
            double square = d * d;
            double term = decay(Math.min(square, -FLOOR)) * mass[i - from];
            double second = term * square;
            sums[lane] += term;
            sums[8 + lane] = fma(term, d, sums[8 + lane]);
            sums[16 + lane] += second;
            sums[24 + lane] = fma(second, d, sums[24 + lane]);
            sums[32 + lane] = fma(second, square, sums[32 + lane]);
        }
    }

    /** exp(-v) as {@link Elementary#exp} has it, with the signs moved into the constants to save the vector kernel some steps. */
    private static double decay(double v) {
        double shifted = fma(v, -Elementary.LOG2_E, Elementary.ROUND);
        double k = shifted - Elementary.ROUND;
        double r = fma(k, Elementary.LN_2_LOW, fma(k, Elementary.LN_2_HIGH, v));
        double r2 = r * r;
        double odd = fma(
                fma(fma(fma(-Elementary.E11, r2, -Elementary.E9), r2, -Elementary.E7), r2, -Elementary.E5),
                r2,
                -Elementary.E3);
        double even = fma(
                fma(fma(fma(Elementary.E10, r2, Elementary.E8), r2, Elementary.E6), r2, Elementary.E4),
                r2,
                Elementary.E2);
        return Double.longBitsToDouble(Double.doubleToRawLongBits(fma(fma(odd, r, even), r2, 1 - r))
                + (Double.doubleToRawLongBits(shifted) << 52));
    }
}
