package org.tailfit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailfit.internal.diagnostics.ConfidenceSet;
import org.tailfit.internal.diagnostics.DieboldMariano;
import org.tailfit.internal.diagnostics.SeriesTests;
import org.tailfit.internal.diagnostics.Statistic;
import org.tailfit.internal.law.Randoms;

/**
 * Which of several models forecasts one series best, by one {@link Loss}. Models go by their place in the list that was given.
 *
 * <p>A model with a loss on fewer than half as many days as the model with most is left out, so that it cannot cut the others' history
 * short. The rest are compared on the days on which all have one, if there are at least 20. What cannot be had is NaN.
 * Models whose losses differ by no more than the precision of their fits count as one, and get the same results.
 */
public final class ForecastComparison {
    private static final int FEWEST_DAYS = 20;

    /** Two fits of one maximum give losses whose differences are below this share of the losses' standard deviation, in root mean square. */
    private static final double SAME = 1e-3;

    private static final Statistic UNTESTED =
            Statistic.undefined(DieboldMariano.NAME, "too few days have a loss under both models");

    /** Each model's test against each other. */
    private final Statistic[][] tests;

    private final double[] pValues;
    private final int days;

    private ForecastComparison(double[][] given, Bootstrap bootstrap, String series) {
        long[] counts = Arrays.stream(given)
                .mapToLong(row -> Arrays.stream(row).filter(Double::isFinite).count())
                .toArray();
        long most = Arrays.stream(counts).max().orElse(0);
        int[] kept = IntStream.range(0, given.length)
                .filter(i -> counts[i] > 0 && 2 * counts[i] >= most)
                .toArray();
        int[] common = IntStream.range(0, kept.length == 0 ? 0 : given[kept[0]].length)
                .filter(t -> Arrays.stream(kept).allMatch(i -> Double.isFinite(given[i][t])))
                .toArray();
        days = common.length;
        tests = new Statistic[given.length][given.length];
        Arrays.stream(tests).forEach(row -> Arrays.fill(row, UNTESTED));
        pValues = new double[given.length];
        Arrays.fill(pValues, Double.NaN);
        if (days >= FEWEST_DAYS) {
            double[][] losses = Arrays.stream(kept)
                    .mapToObj(i ->
                            Arrays.stream(common).mapToDouble(t -> given[i][t]).toArray())
                    .toArray(double[][]::new);
            mergeEqual(losses);
            double[] found = ConfidenceSet.pValues(
                    losses,
                    bootstrap.replications(),
                    bootstrap.blockFor(days),
                    Randoms.seeded(bootstrap.seed(), series.hashCode()));
            for (int k = 0; k < kept.length; k++) {
                pValues[kept[k]] = found[k];
                for (int other = 0; other < kept.length; other++) {
                    tests[kept[k]][kept[other]] = DieboldMariano.test(losses[k], losses[other]);
                }
            }
        }
    }

    /** A t ratio has no scale, and would take the rounding between two equal models for a difference. */
    private static void mergeEqual(double[][] losses) {
        for (int i = 1; i < losses.length; i++) {
            double[] own = losses[i];
            double allowed = SAME * SAME * SeriesTests.moments(own)[1] * own.length;
            losses[i] = Arrays.stream(losses, 0, i)
                    .filter(other -> IntStream.range(0, own.length)
                                    .mapToDouble(t -> (own[t] - other[t]) * (own[t] - other[t]))
                                    .sum()
                            <= allowed)
                    .findFirst()
                    .orElse(own);
        }
    }

    /**
     * Compares backtests.
     *
     * @throws IllegalArgumentException unless they forecast the same outcomes in the same tail, and have the loss's level
     */
    public static ForecastComparison of(List<Backtest> backtests, Loss loss, Bootstrap bootstrap) {
        List<Backtest> made =
                backtests.stream().filter(each -> each.forecasts() > 0).toList();
        for (Backtest each : made) {
            if (!Arrays.equals(each.outcomes(), made.get(0).outcomes())
                    || each.plan().isShortPosition() != made.get(0).plan().isShortPosition()) {
                throw new IllegalArgumentException(
                        "the backtests forecast different outcomes or tails, so their losses cannot be compared");
            }
        }
        return new ForecastComparison(
                backtests.stream().map(each -> each.losses(loss)).toArray(double[][]::new),
                bootstrap,
                made.isEmpty() ? "" : made.get(0).series());
    }

    /**
     * Compares any losses: a row for each model, with NaN for a day that has none.
     *
     * @throws IllegalArgumentException if the rows differ in length
     */
    public static ForecastComparison of(double[][] losses, Bootstrap bootstrap) {
        if (Arrays.stream(losses).anyMatch(row -> row.length != losses[0].length)) {
            throw new IllegalArgumentException("every model needs a loss, or NaN, for each of the same days");
        }
        return new ForecastComparison(losses, bootstrap, "");
    }

    /** Returns the number of days that are compared. */
    public int days() {
        return days;
    }

    /**
     * Returns a model's p-value in Hansen, Lunde and Nason's model confidence set. The models with at least 0.1 make up the 90% set,
     * and the one with the lowest mean loss has 1.
     */
    public double confidenceSetPValue(int model) {
        return pValues[model];
    }

    /** Returns Diebold and Mariano's test of equal expected losses. Its statistic is negative if {@code model} has the lower ones. */
    public TestResult dieboldMariano(int model, int other) {
        return new TestResult(tests[model][other]);
    }
}
