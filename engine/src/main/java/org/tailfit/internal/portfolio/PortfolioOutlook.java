package org.tailfit.internal.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Parallel;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.risk.FittedShocks;
import org.tailfit.internal.risk.PredictiveSummary;
import org.tailfit.internal.risk.Refitter;
import org.tailfit.internal.risk.Tail;

/** One portfolio's forecasts. One that has no weights has NaN for every number, and one that has no law for its tails. */
public final class PortfolioOutlook {
    public final List<Notice> warnings = new ArrayList<>();
    private final PanelForecaster forecaster;
    private final Tail tail;
    private double @Nullable [] weights;
    private @Nullable PortfolioPath path;
    private @Nullable FittedShocks shocks;
    private @Nullable String reason;

    private PortfolioOutlook(PanelForecaster forecaster, Allocation allocation, Tail tail) {
        this.forecaster = forecaster;
        this.tail = tail;
        try {
            Allocation.Holdings holdings =
                    allocation.among(forecaster.roster, () -> forecaster.next, forecaster.variances(1));
            weights = holdings.weights();
            warnings.addAll(holdings.warnings());
        } catch (UnusableSeriesException e) {
            reason = e.getMessage();
        }
    }

    /** The portfolios share their passes over the days. */
    public static List<PortfolioOutlook> of(
            PanelForecaster forecaster,
            List<Allocation> allocations,
            Supplier<Refitter> laws,
            Tail tail,
            Resources resources) {
        List<PortfolioOutlook> all = allocations.stream()
                .map(allocation -> new PortfolioOutlook(forecaster, allocation, tail))
                .toList();
        List<PortfolioOutlook> held =
                all.stream().filter(PortfolioOutlook::hasWeights).toList();
        List<PortfolioPath> paths = PortfolioPath.of(
                forecaster.panel,
                forecaster.dcc,
                held.stream().map(PortfolioOutlook::weights).toList(),
                resources);
        Parallel.forEach(held.size(), resources, k -> held.get(k).fitLaw(paths.get(k), laws.get()));
        return all;
    }

    private void fitLaw(PortfolioPath past, Refitter law) {
        path = past;
        try {
            shocks = past.shocks(past.means.length, law, tail);
            warnings.addAll(shocks.warnings);
        } catch (UnusableSeriesException e) {
            reason = e.getMessage();
        }
    }

    public boolean hasWeights() {
        return weights != null;
    }

    /** Why it has no weights or no law. */
    public Optional<String> reason() {
        return Optional.ofNullable(reason);
    }

    public double[] weights() {
        return weights == null ? undefined(forecaster.next.length) : weights.clone();
    }

    /** The tails are known at step 1 alone. */
    public PredictiveSummary summary(int step) {
        double[] held = weights();
        double[] means = forecaster.means(step);
        double[] variances = forecaster.variances(step);
        double mean = IntStream.range(0, held.length)
                .mapToDouble(i -> held[i] == 0 ? 0 : held[i] * means[i])
                .sum();
        boolean infinite = hasWeights()
                && IntStream.range(0, held.length).anyMatch(i -> held[i] != 0 && Double.isInfinite(variances[i]));
        double variance = infinite
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(forecaster.contributions(held, step)).sum();
        return step == 1 && shocks != null
                ? shocks.at(mean, variance)
                : PredictiveSummary.ofMoments(mean, variance, tail);
    }

    public double[] shares(int step) {
        double[] contributions = forecaster.contributions(weights(), step);
        double variance = Arrays.stream(contributions).sum();
        return Arrays.stream(contributions)
                .map(contribution -> contribution / variance)
                .toArray();
    }

    public double[] pastReturns() {
        return past((known, t) -> known.means[t] + known.errors[t]);
    }

    public double[] pastVariances() {
        return past((known, t) -> known.variances[t]);
    }

    /** At the level with this index. */
    public double[] pastValueAtRisk(int level) {
        double quantile = shocks == null
                ? Double.NaN
                : shocks.at(0, 1).valueAtRisk.get(level).value();
        return past((known, t) -> known.means[t] + quantile * Math.sqrt(known.variances[t]));
    }

    /** NaN on a day when nothing in the portfolio has a return. */
    private double[] past(ToDoubleBiFunction<PortfolioPath, Integer> value) {
        PortfolioPath known = path;
        return IntStream.range(0, forecaster.panel.days.length)
                .mapToDouble(t -> known != null && known.variances[t] > 0 ? value.applyAsDouble(known, t) : Double.NaN)
                .toArray();
    }

    private static double[] undefined(int length) {
        return DoubleStream.generate(() -> Double.NaN).limit(length).toArray();
    }
}
