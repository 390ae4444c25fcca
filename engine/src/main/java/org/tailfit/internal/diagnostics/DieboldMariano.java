package org.tailfit.internal.diagnostics;

import java.util.Arrays;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;

/** Diebold and Mariano's test that two forecasts have the same expected loss, with Newey and West's variance. */
public final class DieboldMariano {
    public static final String NAME = "diebold_mariano";

    private DieboldMariano() {}

    /** The statistic is negative if the first has the lower mean loss. */
    public static Statistic test(double[] first, double[] second) {
        int n = first.length;
        ArrayKernels arrays = Kernels.create(false).arrays();
        double[] gaps = new double[n];
        Arrays.setAll(gaps, t -> first[t] - second[t]);
        double mean = arrays.sum(gaps, 0, n) / n;
        Arrays.setAll(gaps, t -> gaps[t] - mean);
        int lags = (int) (4 * Math.pow(n / 100.0, 2.0 / 9));
        double sum = arrays.dot(gaps, gaps, 0, n);
        for (int lag = 1; lag <= lags; lag++) {
            sum += 2 * (1 - lag / (lags + 1.0)) * arrays.laggedDot(gaps, lag, gaps, 0, n - lag);
        }
        return sum > 0 || mean != 0
                ? Statistic.normal(NAME, mean * n / Math.sqrt(sum))
                : new Statistic(NAME, 0, 1, Double.NaN, "the losses are the same on every day");
    }
}
