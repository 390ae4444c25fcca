package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Elementary.fma;

/** Sums and elementary functions over arrays. */
public class ArrayKernels {
    /** A plain sum waits for each addition, so it runs in two sets of lanes that take the groups of eight in turn. */
    static final int WIDE = 2 * Lanes.COUNT;

    /** As many values as a word for each lane has bits. */
    static final int GROUP = Long.SIZE * Lanes.COUNT;

    final Lanes lanes = new Lanes();

    ArrayKernels() {}

    /** Returns the sum of x[i] y[i]. */
    public final double dot(double[] x, double[] y, int from, int to) {
        return laggedDot(x, 0, y, from, to);
    }

    /** Returns the sum of x[i + lag] y[i]. */
    public final double laggedDot(double[] x, int lag, double[] y, int from, int to) {
        addProducts(x, lag, y, from, to);
        return lanes.take(0) + lanes.take(1);
    }

    void addProducts(double[] x, int lag, double[] y, int from, int to) {
        double[] sums = lanes.values;
        int body = from + ((to - from) & -WIDE);
        // Four lanes at a time stay in registers.
        for (int lane = 0; lane < WIDE; lane += 4) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int i = from + lane; i < body; i += WIDE) {
                a = fma(x[i + lag], y[i], a);
                b = fma(x[i + 1 + lag], y[i + 1], b);
                c = fma(x[i + 2 + lag], y[i + 2], c);
                d = fma(x[i + 3 + lag], y[i + 3], d);
            }
            sums[lane] = a;
            sums[lane + 1] = b;
            sums[lane + 2] = c;
            sums[lane + 3] = d;
        }
        addLastProducts(x, lag, y, body, to);
    }

    /** Adds what is left after the whole groups of {@link #WIDE}. */
    final void addLastProducts(double[] x, int lag, double[] y, int from, int to) {
        double[] sums = lanes.values;
        for (int i = from; i < to; i++) {
            int lane = (i - from) & (WIDE - 1);
            sums[lane] = fma(x[i + lag], y[i], sums[lane]);
        }
    }

    /** Returns the sum of x[i]. */
    public final double sum(double[] x, int from, int to) {
        addTerms(x, from, to);
        return lanes.take(0) + lanes.take(1);
    }

    void addTerms(double[] x, int from, int to) {
        double[] sums = lanes.values;
        int body = from + ((to - from) & -WIDE);
        // Four lanes at a time stay in registers.
        for (int lane = 0; lane < WIDE; lane += 4) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int i = from + lane; i < body; i += WIDE) {
                a += x[i];
                b += x[i + 1];
                c += x[i + 2];
                d += x[i + 3];
            }
            sums[lane] = a;
            sums[lane + 1] = b;
            sums[lane + 2] = c;
            sums[lane + 3] = d;
        }
        addLastTerms(x, body, to);
    }

    final void addLastTerms(double[] x, int from, int to) {
        double[] sums = lanes.values;
        for (int i = from; i < to; i++) {
            sums[(i - from) & (WIDE - 1)] += x[i];
        }
    }

    /**
     * Gathers the places of those of the first values that lie outside a range, and returns their number. Within each {@link #GROUP} they come lane
     * by lane. An open end of the range must be given as the largest finite number.
     */
    public final int outside(double[] x, double least, double most, int[] places, int count) {
        int body = count & -GROUP;
        int found = 0;
        for (int group = 0; group < body; group += GROUP) {
            found = addOutsideOfGroup(x, least, most, places, found, group);
        }
        for (int i = body; i < count; i++) {
            places[found] = i;
            found += oneIfOutside(x[i], least, most);
        }
        return found;
    }

    /** Goes on from so many places that have been found. */
    int addOutsideOfGroup(double[] x, double least, double most, int[] places, int before, int group) {
        int found = before;
        for (int lane = group; lane < group + Lanes.COUNT; lane++) {
            for (int i = lane; i < group + GROUP; i += Lanes.COUNT) {
                places[found] = i;
                found += oneIfOutside(x[i], least, most);
            }
        }
        return found;
    }

    /** It has no branch to mispredict. */
    private static int oneIfOutside(double x, double least, double most) {
        return (int) (Double.doubleToRawLongBits((x - least) * (most - x)) >>> 63);
    }

    /** Sets out[i] to -1 if x[i] has its sign bit set, else to 1. */
    public void sign(double[] x, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Math.copySign(1, x[i]);
        }
    }

    /** Sets out[i] to a polynomial in x[i], whose coefficients start with the highest power's. */
    public void polynomial(double[] coefficients, double[] x, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            double square = x[i] * x[i];
            // Two chains, of the even and of the odd powers, halve the wait for each product.
            double even = coefficients.length % 2 == 0 ? 0 : coefficients[0];
            double odd = 0;
            for (int j = coefficients.length % 2; j < coefficients.length; j += 2) {
                odd = fma(odd, square, coefficients[j]);
                even = fma(even, square, coefficients[j + 1]);
            }
            out[i] = fma(odd, x[i], even);
        }
    }

    /** Sets out[i] to {@link Elementary#exp} of x[i]. */
    public void exp(double[] x, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Elementary.exp(x[i]);
        }
    }

    /** Sets out[i] to ln(1 + x[i]), with relative accuracy near 0. The arrays must differ. */
    public final void log1p(double[] x, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = 1 + x[i];
        }
        log(out, out, from, to);
        for (int i = from; i < to; i++) {
            double rounded = 1 + x[i];
            out[i] += (x[i] - (rounded - 1)) / rounded;
        }
    }

    /** Sets out[i] to {@link Elementary#log} of x[i]. */
    public void log(double[] x, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Elementary.log(x[i]);
        }
    }
}
