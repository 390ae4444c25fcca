package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Elementary.fma;

/**
 * Linear recursions and their adjoints.
 *
 * <p>{@code h[t] = u[t] + b h[t-1]} is serial as written. Substituted into itself seven times it becomes {@code h[t] =
 * (u[t] + b u[t-1] + ... + b^7 u[t-7]) + b^8 h[t-8]}, in which eight neighbours do not depend on each other.
 */
public class RecursionKernels {
    final Lanes lanes = new Lanes();

    RecursionKernels() {}

    /** Sets {@code h[t] = c + a x[t - lag] + b h[t - 1]} for rising t. The arrays must differ. */
    public final void forward(double c, double a, double[] x, int lag, double b, double[] h, int from, int to) {
        int head = Math.min(to, from + Lanes.COUNT);
        double last = h[from - 1];
        for (int t = from; t < head; t++) {
            last = fma(b, last, fma(a, x[t - lag], c));
            h[t] = last;
        }
        double b2 = b * b;
        forwardByEights(c * (1 + b) * (1 + b2) * (1 + b2 * b2), a, x, lag, b, h, head, to);
    }

    void forwardByEights(double c8, double a, double[] x, int lag, double b, double[] h, int from, int to) {
        double b4 = (b * b) * (b * b);
        double b8 = b4 * b4;
        for (int t = from; t < to; t++) {
            int i = t - lag;
            double near = fma(fma(fma(x[i - 3], b, x[i - 2]), b, x[i - 1]), b, x[i]);
            double far = fma(fma(fma(x[i - 7], b, x[i - 6]), b, x[i - 5]), b, x[i - 4]);
            h[t] = fma(h[t - 8], b8, fma(fma(far, b4, near), a, c8));
        }
    }

    /** Sets {@code h[t] = c + a e[t - 1]^2 + b h[t - 1]} as {@link #forward} would from the squares, with fewer passes. */
    public final void forwardBySquares(
            double c, double a, double[] e, double b, double[] pairs, double[] h, int from, int to) {
        int head = Math.min(to, from + Lanes.COUNT);
        for (int t = from; t < head; t++) {
            h[t] = fma(b, h[t - 1], fma(a, e[t - 1] * e[t - 1], c));
        }
        pairSquares(e, b, pairs, from, to);
        double b2 = b * b;
        forwardByPairs(c * (1 + b) * (1 + b2) * (1 + b2 * b2), a, pairs, b2, h, head, to);
    }

    void pairSquares(double[] e, double b, double[] pairs, int from, int to) {
        for (int t = from; t < to; t++) {
            pairs[t] = fma(e[t - 1] * e[t - 1], b, e[t] * e[t]);
        }
    }

    void forwardByPairs(double c8, double a, double[] pairs, double b2, double[] h, int from, int to) {
        double b8 = (b2 * b2) * (b2 * b2);
        for (int t = from; t < to; t++) {
            double eight = fma(fma(fma(pairs[t - 7], b2, pairs[t - 5]), b2, pairs[t - 3]), b2, pairs[t - 1]);
            h[t] = fma(h[t - 8], b8, fma(eight, a, c8));
        }
    }

    /** Sets {@code out[t] = x[t] + b out[t + 1]} for falling t. The arrays must differ. */
    public final void backward(double[] x, double b, double[] out, int from, int to) {
        int head = Math.max(from, to - Lanes.COUNT);
        double last = out[to];
        for (int t = to - 1; t >= head; t--) {
            last = fma(b, last, x[t]);
            out[t] = last;
        }
        backwardByEights(x, b, out, from, head);
    }

    void backwardByEights(double[] x, double b, double[] out, int from, int to) {
        double b4 = (b * b) * (b * b);
        double b8 = b4 * b4;
        for (int t = to - 1; t >= from; t--) {
            double near = fma(fma(fma(x[t + 3], b, x[t + 2]), b, x[t + 1]), b, x[t]);
            double far = fma(fma(fma(x[t + 7], b, x[t + 6]), b, x[t + 5]), b, x[t + 4]);
            out[t] = fma(out[t + 8], b8, fma(far, b4, near));
        }
    }

    /**
     * The larger inverse root r of {@code 1 - b1 L - b2 L^2}; NaN if the roots are not real. The other is {@code b1 - r}, and a
     * recursion of second order is one of first order in r, followed by one in the other.
     */
    public static double largerRoot(double b1, double b2) {
        return (b1 + Math.copySign(Math.sqrt(b1 * b1 + 4 * b2), b1)) / 2;
    }

    /** Sets {@code out[t] = x[t] + b1 out[t + 1] + b2 out[t + 2]} for falling t, where the roots are real. The arrays must differ. */
    public final void backward(double[] x, double b1, double b2, double[] scratch, double[] out, int from, int to) {
        double root = largerRoot(b1, b2);
        scratch[to] = out[to] - (b1 - root) * out[to + 1];
        backward(x, root, scratch, from, to);
        backward(scratch, b1 - root, out, from, to);
    }

    /**
     * The adjoint of one GARCH lag. With {@code l = adjoint[t + lag]}, adds {@code 2 alpha l e[t]} to {@code byE[t]}
     * and sets {@code sums} to the sums of l, {@code l e[t]^2} and {@code l h[t]}.
     */
    public final void lagAdjoint(
            double[] adjoint,
            int lag,
            double alpha,
            double[] e,
            double[] h,
            double[] byE,
            int from,
            int to,
            double[] sums) {
        addLag(adjoint, lag, 2 * alpha, e, h, byE, from, to);
        for (int s = 0; s < 3; s++) {
            sums[s] = lanes.take(s);
        }
    }

    void addLag(double[] adjoint, int lag, double twoAlpha, double[] e, double[] h, double[] byE, int from, int to) {
        double[] sums = lanes.values;
        for (int t = from; t < to; t++) {
            int lane = (t - from) & 7;
            double l = adjoint[t + lag];
            double le = l * e[t];
            byE[t] = fma(le, twoAlpha, byE[t]);
            sums[lane] += l;
            sums[8 + lane] = fma(le, e[t], sums[8 + lane]);
            sums[16 + lane] = fma(l, h[t], sums[16 + lane]);
        }
    }

    /** Adds {@code (middle + asymmetry sign[t]) size[t]} to {@code out[t + lag]}: what shocks push into a later variance. */
    public void pushSided(
            double middle, double asymmetry, double[] sign, double[] size, int lag, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t + lag] = fma(fma(sign[t], asymmetry, middle), size[t], out[t + lag]);
        }
    }

    /**
     * The adjoint of one lag of any variance model. With {@code l = adjoint[t + lag]}, adds {@code l (middle + asymmetry sign[t])
     * slope[t]} to {@code byE[t]}, and sets {@code sums} to the sums of {@code l size[t]}, {@code l size[t] sign[t]} and {@code l x[t]}.
     */
    public final void sidedLagAdjoint(
            double[] adjoint,
            int lag,
            double middle,
            double asymmetry,
            double[] sign,
            double[] size,
            double[] slope,
            double[] x,
            double[] byE,
            int from,
            int to,
            double[] sums) {
        addSidedLag(adjoint, lag, middle, asymmetry, sign, size, slope, x, byE, from, to);
        for (int s = 0; s < 3; s++) {
            sums[s] = lanes.take(s);
        }
    }

    void addSidedLag(
            double[] adjoint,
            int lag,
            double middle,
            double asymmetry,
            double[] sign,
            double[] size,
            double[] slope,
            double[] x,
            double[] byE,
            int from,
            int to) {
        double[] sums = lanes.values;
        for (int t = from; t < to; t++) {
            int lane = (t - from) & 7;
            double l = adjoint[t + lag];
            double sized = l * size[t];
            byE[t] = fma(l * slope[t], fma(sign[t], asymmetry, middle), byE[t]);
            sums[lane] += sized;
            sums[8 + lane] = fma(sized, sign[t], sums[8 + lane]);
            sums[16 + lane] = fma(l, x[t], sums[16 + lane]);
        }
    }
}
