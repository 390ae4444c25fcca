package org.tailfit.internal.model;

import java.util.List;

/**
 * A stretch of one series, short enough that all passes over it stay in the L1 cache.
 *
 * <p>Its observations lie at {@code [from, to)} of each array. The places before {@code from} hold lagged values, so
 * that a recursion reads its past without a branch.
 */
final class Block {
    static final int LONGEST = 1000;

    final int from;
    final int to;

    /** The standardized data. */
    final double[] y;

    /** The residuals and variances at the parameters last filtered. */
    final double[] e;

    final double[] h;

    /** ln h and 1/sqrt(h), which the filter of a logarithmic model has on the way; empty for others. */
    final double[] logH;

    final double[] perRoot;

    /** The standardized lags and regressors of the mean, and the regressors of the variance and the shape. */
    final double[][] meanX;

    final double[][] varianceX;
    final double[][] shapeX;

    /** The residual before the first, if the shape varies. */
    double before;

    /** Copies the observations from {@code start} on. */
    Block(Design design, int start, int length) {
        from = design.lags;
        to = from + length;
        logH = new double[design.logarithmic ? to : 0];
        perRoot = new double[logH.length];
        y = new double[to];
        e = new double[to];
        h = new double[to];
        System.arraycopy(design.residuals, start, y, from, length);
        meanX = cut(design.mean, start);
        varianceX = cut(design.variance, start);
        shapeX = cut(design.shape, start);
    }

    private double[][] cut(List<Design.Column> columns, int start) {
        double[][] cut = new double[columns.size()][to];
        for (int j = 0; j < cut.length; j++) {
            System.arraycopy(columns.get(j).values, start, cut[j], from, to - from);
        }
        return cut;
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
