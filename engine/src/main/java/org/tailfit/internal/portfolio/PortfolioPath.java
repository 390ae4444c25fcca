package org.tailfit.internal.portfolio;

import java.util.List;
import java.util.stream.IntStream;
import org.tailfit.internal.batch.Parallel;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.correlation.Dcc;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.risk.FittedShocks;
import org.tailfit.internal.risk.Refitter;
import org.tailfit.internal.risk.Tail;

/**
 * A portfolio of constant weights along the rows of a filtered panel. On each day it consists of the members that have a return then, and
 * its variance is 0 if there are none.
 */
final class PortfolioPath {
    final double[] means;
    final double[] variances;

    /** The returns less their means. */
    final double[] errors;

    private PortfolioPath(FilteredPanel panel, double[] weights, double[] variances) {
        this.variances = variances;
        means = new double[variances.length];
        errors = new double[variances.length];
        int[] held =
                IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
        for (int t = 0; t < means.length; t++) {
            for (int i : held) {
                means[t] += weights[i] * panel.means[t][i];
                errors[t] += weights[i] * panel.deviations[t][i] * panel.residuals.byDay[t][i];
            }
        }
    }

    static List<PortfolioPath> of(FilteredPanel panel, Dcc dcc, List<double[]> weights, Resources resources) {
        double[][] variances = dcc.quadraticForms(panel.residuals, panel.deviations, weights, resources);
        return Parallel.map(weights.size(), resources, k -> new PortfolioPath(panel, weights.get(k), variances[k]));
    }

    /** The law of the standardized residuals in the first rows. */
    FittedShocks shocks(int rows, Refitter law, Tail tail) throws UnusableSeriesException {
        try {
            return new FittedShocks(
                    IntStream.range(0, rows)
                            .filter(t -> variances[t] > 0)
                            .mapToDouble(t -> errors[t] / Math.sqrt(variances[t]))
                            .toArray(),
                    law,
                    tail);
        } catch (UnusableSeriesException e) {
            throw new UnusableSeriesException("no law can be fitted to the portfolio's residuals: " + e.getMessage());
        }
    }
}
