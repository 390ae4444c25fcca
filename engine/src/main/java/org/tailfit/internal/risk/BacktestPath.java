package org.tailfit.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.message.Notice;

/** One-step forecasts along a series, and what came of them. An entry that has no forecast is NaN. */
public final class BacktestPath {
    public final Tail tail;

    public final double[] outcomes;
    public final double[] means;
    public final double[] variances;
    public final double[] transforms;

    /** The normal quantiles of the transforms, which keep their digits in both tails. */
    public final double[] normalScores;

    public final double[] logScores;

    /** The maximum that the refit before an entry reached; NaN where there was none, or it failed. */
    public final double[] windowLogLikelihoods;

    /** A row for each level. */
    public final double[][] valueAtRisk;

    public final double[][] shortfall;

    /** Why an entry has no forecast; null if it has one, or if no refit had succeeded by then. */
    public final @Nullable String[] losses;

    /** The entries that need no forecast, because nothing in a portfolio has a return then. */
    public final boolean[] closed;

    /** What a user should know of the run, beyond what follows from its plan. */
    public final List<Notice> warnings = new ArrayList<>();

    public int refits;
    public int failedRefits;

    /** The reason of the first refit that failed. */
    public @Nullable String firstFailure;

    /** Begins at the observation with the index {@code first}. */
    public BacktestPath(double[] values, int first, Tail tail) {
        this.tail = tail;
        outcomes = Arrays.copyOfRange(values, Math.min(first, values.length), values.length);
        losses = new String[outcomes.length];
        closed = new boolean[outcomes.length];
        means = undefined();
        variances = undefined();
        transforms = undefined();
        normalScores = undefined();
        logScores = undefined();
        windowLogLikelihoods = undefined();
        valueAtRisk = tail.levels().stream().map(level -> undefined()).toArray(double[][]::new);
        shortfall = tail.levels().stream().map(level -> undefined()).toArray(double[][]::new);
    }

    private double[] undefined() {
        double[] values = new double[outcomes.length];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    /** Why the first entry that has no forecast lacks it; nothing if all have one. */
    public Optional<String> firstLoss() {
        return IntStream.range(0, means.length)
                .filter(i -> Double.isNaN(means[i]) && !closed[i])
                .mapToObj(i -> Objects.requireNonNullElse(losses[i], "no refit had succeeded yet"))
                .findFirst();
    }

    /** By how much an outcome lies beyond its value at risk; negative if it does not. */
    double excess(int level, int i) {
        return tail.sign() * (valueAtRisk[level][i] - outcomes[i]);
    }

    /** The entries that have a forecast. */
    public IntStream made() {
        return IntStream.range(0, means.length).filter(i -> !Double.isNaN(means[i]));
    }
}
