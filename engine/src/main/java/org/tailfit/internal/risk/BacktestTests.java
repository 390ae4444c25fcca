package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.diagnostics.Projection;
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
    private static final int QUANTILE_LAGS = 4;

    /** With fewer than this expected, two violations in a row are enough for the dynamic quantile test to reject. */
    private static final int FEW_VIOLATIONS = 50;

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
        return path.excess(level, i) > 0;
    }

    /** The pinball loss of a day's value at risk. */
    public static double quantileLoss(BacktestPath path, int level, int i) {
        return ((violated(path, level, i) ? 1 : 0) - path.tail.levels().get(level)) * path.excess(level, i);
    }

    /** Fissler and Ziegel's loss in the form FZ0 of Patton, Ziegel and Chen; NaN unless the expected shortfall is a finite loss. */
    public static double jointLoss(BacktestPath path, int level, int i) {
        double shortfall = -path.tail.sign() * path.shortfall[level][i];
        double quantile = -path.tail.sign() * path.valueAtRisk[level][i];
        double expected = quantile
                + Math.max(0, path.excess(level, i)) / path.tail.levels().get(level);
        return shortfall > 0 && Double.isFinite(shortfall)
                ? expected / shortfall + Math.log(shortfall) - 1
                : Double.NaN;
    }

    /** The probability of at most as many violations as the latest forecasts had, up to so many of them; 0 if they had none. */
    public static double violationRank(BacktestPath path, int level, int latest) {
        long all = path.made().count();
        long n = Math.min(all, latest);
        long hits =
                path.made().skip(all - n).filter(i -> violated(path, level, i)).count();
        return hits == 0
                ? 0
                : hits == n
                        ? 1
                        : RegularizedBeta.complement(path.tail.levels().get(level), hits + 1.0, (double) (n - hits));
    }

    /** Engle and Manganelli's regression of the violations, less their probability, on 1, their own lags and the value at risk. */
    private static Statistic dynamicQuantile(BacktestPath path, int level) {
        double p = path.tail.levels().get(level);
        int[] days = path.made()
                .filter(i -> i >= QUANTILE_LAGS
                        && Arrays.stream(path.means, i - QUANTILE_LAGS, i).noneMatch(Double::isNaN))
                .toArray();
        IntFunction<double[]> hits = lag -> Arrays.stream(days)
                .mapToDouble(i -> (violated(path, level, i - lag) ? 1 : 0) - p)
                .toArray();
        Projection regression = new Projection(hits.apply(0));
        double explained =
                Math.pow(regression.add(Arrays.stream(days).mapToDouble(i -> 1).toArray()), 2);
        for (int lag = 1; lag <= QUANTILE_LAGS; lag++) {
            explained += Math.pow(regression.add(hits.apply(lag)), 2);
        }
        explained += Math.pow(
                regression.add(Arrays.stream(days)
                        .mapToDouble(i -> path.valueAtRisk[level][i])
                        .toArray()),
                2);
        return days.length <= QUANTILE_LAGS + 2
                ? Statistic.undefined("dynamic_quantile", "there are too few forecasts in a row")
                : Statistic.chiSquared("dynamic_quantile", explained / (p * (1 - p)), regression.rank())
                        .noting(
                                days.length * p < FEW_VIOLATIONS
                                        ? "fewer than " + FEW_VIOLATIONS
                                                + " violations are expected, so the p-value is too small"
                                        : null);
    }

    /** Kupiec's test of the rate, Christoffersen's of independence and of both, Du and Escanciano's of the shortfall, and the dynamic quantile test. */
    public static List<Statistic> atLevel(BacktestPath path, int level) {
        double p = path.tail.levels().get(level);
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
                .mapToDouble(i ->
                        Math.max(0, 1 - (path.tail.upper() ? 1 - path.transforms[i] : path.transforms[i]) / p))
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
                        .noting(rare),
                dynamicQuantile(path, level));
    }

    /** The highest Bernoulli log-likelihood of these counts, with 0 ln 0 = 0. */
    private static double best(long hits, long misses) {
        double n = (double) hits + misses;
        return (hits == 0 ? 0 : hits * Math.log(hits / n)) + (misses == 0 ? 0 : misses * Math.log(misses / n));
    }
}
