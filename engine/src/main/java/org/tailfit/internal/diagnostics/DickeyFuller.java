package org.tailfit.internal.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The Dickey-Fuller F test of a random walk with drift against a stationary series about a trend: their Phi 3. */
final class DickeyFuller {
    /**
     * An upper tail probability, and its quantile as a + b/n + c/n^2. The rows are least-squares fits to a million
     * simulated Gaussian random walks at each of n = 15, 25, 50, 100 and 400.
     */
    private static final double[][] QUANTILES = {
        {0.999, 0.507, 0.15, 0},
        {0.99, 0.768, -0.78, 2},
        {0.975, 0.944, -0.99, 0},
        {0.95, 1.132, -1.35, 1},
        {0.9, 1.399, -1.73, 2},
        {0.8, 1.798, -1.77, 2},
        {0.7, 2.145, -1.41, 0},
        {0.6, 2.489, -1.00, 1},
        {0.5, 2.849, -0.31, 4},
        {0.4, 3.248, 1.09, 3},
        {0.3, 3.727, 2.74, 11},
        {0.2, 4.346, 5.98, 21},
        {0.15, 4.764, 8.71, 30},
        {0.1, 5.335, 12.46, 53},
        {0.05, 6.250, 20.58, 108},
        {0.025, 7.142, 28.94, 193},
        {0.01, 8.275, 39.90, 401},
        {0.005, 9.111, 49.77, 596},
        {0.001, 10.985, 78.97, 1183}
    };

    private DickeyFuller() {}

    /** Regresses the changes on a constant, a trend and the level before. */
    static Statistic test(String name, double[] levels) {
        int n = levels.length - 1;
        double[] changes = IntStream.range(0, n)
                .mapToDouble(t -> levels[t + 1] - levels[t])
                .toArray();
        double share = Regression.rSquared(
                changes, List.of(IntStream.range(0, n).asDoubleStream().toArray(), Arrays.copyOf(levels, n)));
        double f = share / 2 / ((1 - share) / (n - 3));
        return new Statistic(
                name,
                f,
                pValue(f, n),
                Double.NaN,
                f > quantile(QUANTILES.length - 1, n) ? "below 0.001 the p-value is extrapolated" : null);
    }

    private static double quantile(int row, int n) {
        return QUANTILES[row][1] + (QUANTILES[row][2] + QUANTILES[row][3] / n) / n;
    }

    /** The log of the p-value is taken as linear between the rows, and beyond the last. */
    static double pValue(double f, int n) {
        int row = 1;
        while (row < QUANTILES.length - 1 && f > quantile(row, n)) {
            row++;
        }
        double share = (f - quantile(row - 1, n)) / (quantile(row, n) - quantile(row - 1, n));
        return Math.min(1, QUANTILES[row - 1][0] * Math.pow(QUANTILES[row][0] / QUANTILES[row - 1][0], share));
    }
}
