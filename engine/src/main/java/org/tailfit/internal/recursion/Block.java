package org.tailfit.internal.recursion;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.Kernels;

/**
 * A stretch of one series, short enough that all passes over it stay in the L1 cache.
 *
 * <p>Its observations lie at {@code [from, to)} of each array. The places before {@code from} are for lagged values, so
 * that a recursion can read its past without a branch. A row may run on past {@code to}, and one that the model does not need is empty.
 */
public final class Block {
    public static final int LONGEST = 1000;

    public final int from;
    public final int to;

    /** The standardized data. */
    public final double[] y;

    /** The standardized lags and regressors of the mean, and the regressors of the variance and the shape. */
    public final double[][] meanX;

    public final double[][] varianceX;
    public final double[][] shapeX;

    /** With a realized measure: its centered log, and a row of ones. Both are 0 on a day without one. */
    final double[][] measure;

    /** At the parameters last filtered: the residuals, the variances, and their roots if the mean has them. */
    public final double[] e;

    public final double[] h;
    public final double[] volatility;

    /** The variance model's states, the first of them, and what its {@link Scale} keeps beside that. */
    final double[][] states;

    public final double[] x;
    public final double[] byProduct;

    /** The shocks, if the start-up has had to measure them before the filter runs. */
    public final @Nullable Shocks shocks;

    /** The residual before the first, if the shape varies. */
    public double before;

    /** Copies {@code length} observations from {@code start} on. {@code columns} are the mean's, the variance's, the shape's and the measure's. */
    public Block(
            Step step,
            boolean inMean,
            double[] values,
            List<double[][]> columns,
            int start,
            int length,
            Kernels kernels) {
        from = step.lags();
        to = from + length;
        y = cut(values, start, kernels);
        meanX = cut(columns.get(0), start, kernels);
        varianceX = cut(columns.get(1), start, kernels);
        shapeX = cut(columns.get(2), start, kernels);
        measure = cut(columns.get(3), start, kernels);
        e = kernels.row(to);
        h = kernels.row(to);
        volatility = kernels.row(inMean ? to : 0);
        x = step.scale().isVariance() ? h : kernels.row(to);
        byProduct = kernels.row(step.scale().isVariance() ? 0 : to);
        states = new double[step.states()][];
        for (int state = 0; state < states.length; state++) {
            states[state] = state == 0 ? x : kernels.row(to);
        }
        shocks = step.averagesSizes() ? new Shocks(step, kernels, to) : null;
    }

    private double[] cut(double[] column, int start, Kernels kernels) {
        double[] cut = kernels.row(to);
        System.arraycopy(column, start, cut, from, to - from);
        return cut;
    }

    private double[][] cut(double[][] columns, int start, Kernels kernels) {
        if (columns.length == 0) {
            return columns;
        }
        double[][] cut = new double[columns.length][];
        Arrays.setAll(cut, j -> cut(columns[j], start, kernels));
        return cut;
    }

    /** Makes the likelihood undefined if some x is negative, which the laws' kernels would not notice. */
    public void rejectNegativeVariances() {
        long signs = 0;
        for (int t = from; t < to; t++) {
            signs |= Double.doubleToRawLongBits(x[t]);
        }
        for (int t = from; signs < 0 && t < to; t++) {
            x[t] = x[t] > 0 ? x[t] : Double.NaN;
        }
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

    /** Whether some variance is below a limit, or is not a number. */
    public boolean hasVarianceBelow(double limit) {
        for (int t = from; t < to; t++) {
            if (!(h[t] >= limit)) {
                return true;
            }
        }
        return false;
    }
}
