package org.tailfit.internal.risk;

import java.util.List;
import java.util.Map;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.diagnostics.Statistic;
import org.tailfit.internal.estimate.Estimation;
import org.tailfit.internal.estimate.Estimator;
import org.tailfit.internal.law.twopiece.Sged;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.ShapeModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.variance.Constant;

/** Tests of a backtest's forecasts. */
public final class BacktestTests {
    private BacktestTests() {}

    /**
     * Berkowitz's likelihood ratio, Haas's (16) to (20): the normal scores are standard normal, against any skewed
     * exponential power law. With its location and scale free, that family is a constant-variance {@code sged}.
     */
    public static Statistic berkowitz(BacktestPath path, Resources resources) {
        double[] scores = path.made().mapToDouble(i -> path.normalScores[i]).toArray();
        Specification general =
                new Specification(MeanModel.CONSTANT, Constant.MODEL, List.of(), Sged.FAMILY, ShapeModel.CONSTANT);
        try {
            Estimator estimator = new Estimator(general, new Observations(scores, Map.of()), 4, resources);
            Estimation fit =
                    estimator.fit(new double[] {Double.NaN, Double.NaN, Double.NaN, Double.NaN}, new double[0]);
            double underNull = estimator.evaluate(new double[] {0, 1, 2, 0}, new double[4]);
            return Statistic.chiSquared("berkowitz", Math.max(0, 2 * (fit.logLikelihood - underNull)), 4)
                    .noting(fit.reason);
        } catch (UnusableSeriesException e) {
            return Statistic.undefined("berkowitz", String.valueOf(e.getMessage()));
        }
    }

    public static int violations(BacktestPath path, int level) {
        return (int) path.made().filter(i -> violated(path, level, i)).count();
    }

    private static boolean violated(BacktestPath path, int level, int i) {
        return path.outcomes[i] < path.valueAtRisk[level][i];
    }

    public static double quantileLoss(BacktestPath path, int level) {
        return path.made()
                .mapToDouble(i -> (path.levels[level] - (violated(path, level, i) ? 1 : 0))
                        * (path.outcomes[i] - path.valueAtRisk[level][i]))
                .average()
                .orElse(Double.NaN);
    }

    /** Kupiec's test of the rate, Christoffersen's of independence and of both, and Du and Escanciano's of the shortfall. */
    public static List<Statistic> atLevel(BacktestPath path, int level) {
        double p = path.levels[level];
        long n = path.made().count();
        int hits = violations(path, level);
        double coverage = Math.max(0, 2 * (best(hits, n - hits) - hits * Math.log(p) - (n - hits) * Math.log1p(-p)));

        long[][] moves = new long[2][2];
        path.made()
                .filter(i -> i > 0 && !Double.isNaN(path.means[i - 1]))
                .forEach(i -> moves[violated(path, level, i - 1) ? 1 : 0][violated(path, level, i) ? 1 : 0]++);
        double pooled = best(moves[0][1] + moves[1][1], moves[0][0] + moves[1][0]);
        double independence =
                Math.max(0, 2 * (best(moves[0][1], moves[0][0]) + best(moves[1][1], moves[1][0]) - pooled));

        // The cumulative violation (p - u)/p, where positive, has mean p/2 and variance p (1/3 - p/4).
        double depth = path.made()
                .mapToDouble(i -> Math.max(0, 1 - path.transforms[i] / p))
                .average()
                .orElse(Double.NaN);
        String rare = n * p < 5 ? "fewer than 5 violations are expected, so the p-value is rough" : null;
        return List.of(
                Statistic.chiSquared("kupiec", coverage, 1).noting(rare),
                Statistic.chiSquared("independence", independence, 1)
                        .noting(hits == 0 ? "there are no violations to depend on each other" : rare),
                Statistic.chiSquared("christoffersen", coverage + independence, 2)
                        .noting(rare),
                Statistic.normal("shortfall", (depth - p / 2) / Math.sqrt(p * (1.0 / 3 - p / 4) / n))
                        .noting(rare));
    }

    /** The highest Bernoulli log-likelihood of these counts, with 0 ln 0 = 0. */
    private static double best(long hits, long misses) {
        double n = (double) hits + misses;
        return (hits == 0 ? 0 : hits * Math.log(hits / n)) + (misses == 0 ? 0 : misses * Math.log(misses / n));
    }
}
