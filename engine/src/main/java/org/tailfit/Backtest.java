package org.tailfit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.tailfit.internal.diagnostics.Statistic;
import org.tailfit.internal.model.Resources;
import org.tailfit.internal.risk.Backtester;
import org.tailfit.internal.risk.Refitter;
import org.tailfit.internal.risk.Track;
import org.tailfit.internal.risk.TrackTests;

/**
 * One model's out-of-sample forecasts of one series, and their tests. Entry i of an array is about observation {@link
 * BacktestPlan#window} + i, and is NaN if no fit had succeeded by then.
 */
public final class Backtest {
    private final String series;
    private final ReturnModel model;
    private final BacktestPlan plan;
    private final Track track;
    private final Statistic berkowitz;

    private Backtest(Series series, ReturnModel model, BacktestPlan plan, Track track, Resources resources) {
        this.series = series.name();
        this.model = model;
        this.plan = plan;
        this.track = track;
        berkowitz = TrackTests.berkowitz(track, resources);
    }

    static Backtest of(Series series, ReturnModel model, BacktestPlan plan, Resources resources) {
        double[] levels =
                plan.levels().stream().mapToDouble(Double::doubleValue).toArray();
        Supplier<Refitter> refitters = () -> model instanceof Model dynamic
                ? Refitter.of(dynamic.specification(), dynamic.fixedValues(), resources)
                : ((MixtureModel) model).refitter(resources);
        return new Backtest(
                series,
                model,
                plan,
                Attempt.orElse(
                        () -> Backtester.run(series.data(), refitters, plan.schedule, levels, resources), reason -> {
                            Track none = new Track(new double[0], plan.window(), levels);
                            none.firstFailure = reason;
                            return none;
                        }),
                resources);
    }

    /** Returns the series' name. */
    public String series() {
        return series;
    }

    /** Returns the model. */
    public ReturnModel model() {
        return model;
    }

    /** Returns {@link Status#FAILED} if there is no forecast, {@link Status#NOT_CONVERGED} if some refit failed, else converged. */
    public Status status() {
        return forecasts() == 0 ? Status.FAILED : track.failedRefits > 0 ? Status.NOT_CONVERGED : Status.CONVERGED;
    }

    /** Returns why the status is not a success, or nothing if it is one. */
    public Optional<String> reason() {
        if (status().isSuccess()) {
            return Optional.empty();
        }
        String first = Objects.requireNonNullElse(track.firstFailure, "no forecast has a positive, finite variance");
        return Optional.of(
                track.failedRefits == 0
                        ? first
                        : track.failedRefits + " of " + track.refits
                                + " refits failed, and kept any earlier parameters; the first because " + first);
    }

    /** Returns the number of forecasts made. */
    public int forecasts() {
        return (int) track.made().count();
    }

    /** Returns the number of refits tried. */
    public int refits() {
        return track.refits;
    }

    /** Returns how many refits were not a success. */
    public int failedRefits() {
        return track.failedRefits;
    }

    /** Returns the returns that were forecast. */
    public double[] outcomes() {
        return track.outcomes.clone();
    }

    /** Returns the forecast means. */
    public double[] means() {
        return track.means.clone();
    }

    /** Returns the forecast variances. */
    public double[] variances() {
        return track.variances.clone();
    }

    /** Returns the forecast quantiles at one of the plan's levels. */
    public double[] valueAtRisk(double level) {
        return track.valueAtRisk[index(level)].clone();
    }

    /** Returns the forecast means below those quantiles. */
    public double[] expectedShortfall(double level) {
        return track.shortfall[index(level)].clone();
    }

    /** Returns the outcomes' probability integral transforms. */
    public double[] transforms() {
        return track.transforms.clone();
    }

    /** Returns the log-likelihood of the window that was refitted for each forecast; NaN where none was, or the refit failed. */
    public double[] windowLogLikelihoods() {
        return track.windowLogLikelihoods.clone();
    }

    /** Returns the mean log density of the outcomes; more is better. */
    public double logScore() {
        return track.made().mapToDouble(i -> track.logScores[i]).average().orElse(Double.NaN);
    }

    /** Returns Berkowitz's test of the whole forecast density, against the skewed exponential power law. */
    public TestResult berkowitz() {
        return new TestResult(berkowitz);
    }

    /** Returns how many outcomes fell below the value at risk. */
    public int violations(double level) {
        return TrackTests.violations(track, index(level));
    }

    /** Returns the mean quantile (pinball) loss; less is better. */
    public double quantileLoss(double level) {
        return TrackTests.quantileLoss(track, index(level));
    }

    /**
     * Returns the tests at a level, or none without forecasts: {@code kupiec} of the violations' rate, {@code independence} and
     * {@code christoffersen} of their clustering alone and with the rate, and {@code shortfall} of their depth.
     */
    public List<TestResult> tests(double level) {
        int index = index(level);
        return forecasts() == 0 ? List.of() : TestResult.all(TrackTests.atLevel(track, index));
    }

    private int index(double level) {
        return Levels.indexOf(plan.levels(), level);
    }

    @Override
    public String toString() {
        return series + ": " + model + ", " + forecasts() + " forecasts, log score " + logScore() + ", " + berkowitz()
                + reason().map(reason -> "; " + reason).orElse("");
    }
}
