package org.tailfit.internal.model;

/**
 * A stretch of one series, short enough that all passes over it stay in the L1 cache.
 *
 * <p>Its observations lie at {@code [from, to)} of each array. The places before {@code from} hold lagged values, so
 * that a recursion reads its past without a branch.
 */
public final class Block {
    static final int LONGEST = 1000;

    final int from;
    final int to;

    /** The standardized data. */
    final double[] y;

    /** The residuals and variances at the parameters last filtered. */
    final double[] e;

    final double[] h;

    Block(int lags, int length) {
        from = lags;
        to = lags + length;
        y = new double[to];
        e = new double[to];
        h = new double[to];
    }

    /** The standardized residual of greatest size. */
    double largestShock() {
        double square = 0;
        double z = 0;
        for (int t = from; t < to; t++) {
            if (e[t] * e[t] > square * h[t]) {
                z = e[t] / Math.sqrt(h[t]);
                square = z * z;
            }
        }
        return z;
    }
}
