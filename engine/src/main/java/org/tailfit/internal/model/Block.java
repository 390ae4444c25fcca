package org.tailfit.internal.model;

import java.util.List;
import org.tailfit.internal.likelihood.Design;

/**
 * A stretch of one series, short enough that all passes over it stay in the L1 cache.
 *
 * <p>Its observations lie at {@code [from, to)} of each array. The places before {@code from} hold lagged values, so
 * that a recursion reads its past without a branch.
 */
public final class Block {
    public static final int LONGEST = 1000;

    public final int from;
    public final int to;

    /** The standardized data. */
    public final double[] y;

    /** The residuals and variances at the parameters last filtered. */
    public final double[] e;

    public final double[] h;

    /** ln h and 1/sqrt(h), which the filter of a logarithmic model has on the way; empty for others. */
    final double[] logH;

    final double[] perRoot;

    /** The standardized lags and regressors of the mean, and the regressors of the variance and the shape. */
    public final double[][] meanX;

    final double[][] varianceX;
    public final double[][] shapeX;

    /** The residual before the first, if the shape varies. */
    public double before;

    /** Copies the observations from {@code start} on. */
    public Block(Design design, int start, int length) {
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
    public double largestShock() {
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
