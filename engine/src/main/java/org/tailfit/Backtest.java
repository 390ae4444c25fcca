package org.tailfit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.RealizedMeasure;
import org.tailfit.internal.diagnostics.SeriesTests;
import org.tailfit.internal.diagnostics.Statistic;
import org.tailfit.internal.estimate.Estimation.Verdict;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.portfolio.Allocation;
import org.tailfit.internal.portfolio.PortfolioBacktester;
import org.tailfit.internal.risk.BacktestPath;
import org.tailfit.internal.risk.BacktestTests;
import org.tailfit.internal.risk.Backtester;
import org.tailfit.internal.risk.Refitter;
import org.tailfit.internal.risk.RiskWarnings;

/**
 * One model's out-of-sample forecasts of one series, and their tests. Entry i of an array is about observation {@link
 * BacktestPlan#window} + i, and is NaN if that day has no forecast.
 */
public final class Backtest {
    private final String series;
    private final ReturnModel model;
    private final BacktestPlan plan;
    private final BacktestPath path;
    private final Statistic berkowitz;

    /** By level. A record reads them many times, on the one thread that writes. */
    private final List<List<TestResult>> tests;

    /** The observations after the first window that call for a forecast. */
    private final int days;

    private final boolean fault;

    private Backtest(
            String series,
            int size,
            ReturnModel model,
            BacktestPlan plan,
            BacktestPath path,
            boolean fault,
            Resources resources) {
        this.series = series;
        this.model = model;
        this.plan = plan;
        this.path = path;
        this.fault = fault;
        days = Math.max(0, size - plan.window())
                - (int) IntStream.range(0, path.closed.length)
                        .filter(i -> path.closed[i])
                        .count();
        berkowitz = BacktestTests.berkowitz(path, resources);
        tests = IntStream.range(0, plan.levels().size())
                .mapToObj(level ->
                        forecasts() == 0 ? List.<TestResult>of() : TestResult.all(BacktestTests.atLevel(path, level)))
                .toList();
    }

    static Backtest of(Series series, ReturnModel model, BacktestPlan plan, Resources resources) {
        return all(List.of(series.name()), series.size(), model, plan, resources, () -> {
                    RealizedMeasure measure = model instanceof Model dynamic
                            ? dynamic.specification().measureIn(series.data())
                            : null;
                    BacktestPath path = Backtester.run(
                            series.data(), () -> refitter(model, resources), plan.schedule, plan.tail, resources);
                    Optional.ofNullable(measure)
                            .flatMap(RealizedMeasure::warning)
                            .ifPresent(path.warnings::add);
                    return List.of(path);
                })
                .get(0);
    }

    static List<Backtest> of(
            ReturnPanel panel,
            PortfolioModel model,
            List<Weights> portfolios,
            BacktestPlan plan,
            Runnable progress,
            Resources resources) {
        List<Allocation> allocations = Weights.on(panel, portfolios);
        PortfolioBacktester.Setup setup = new PortfolioBacktester.Setup(
                panel.assets,
                model.method(),
                () -> refitter(model.seriesModel(), resources),
                () -> model.lawFitter(resources),
                plan.schedule,
                plan.tail);
        return all(
                portfolios.stream().map(Weights::name).toList(),
                panel.dates().size(),
                model.seriesModel(),
                plan,
                resources,
                () -> PortfolioBacktester.run(setup, allocations, progress, resources));
    }

    /** The results of a run over so many observations, which gives a path for each name. */
    private static List<Backtest> all(
            List<String> names,
            int size,
            ReturnModel model,
            BacktestPlan plan,
            Resources resources,
            Attempt<List<BacktestPath>> run) {
        return Attempt.orElse(
                () -> {
                    List<BacktestPath> paths = run.run();
                    return IntStream.range(0, names.size())
                            .mapToObj(
                                    k -> new Backtest(names.get(k), size, model, plan, paths.get(k), false, resources))
                            .toList();
                },
                (verdict, reason) -> {
                    BacktestPath none = new BacktestPath(new double[0], plan.window(), plan.tail);
                    none.firstFailure = reason;
                    return names.stream()
                            .map(name ->
                                    new Backtest(name, size, model, plan, none, verdict == Verdict.FAULT, resources))
                            .toList();
                });
    }

    static Refitter refitter(ReturnModel model, Resources resources) {
        return model instanceof Model dynamic
                ? Refitter.of(dynamic.specification(), dynamic.fixedValues(), resources)
                : ((MixtureModel) model).refitter(resources);
    }

    /** Returns the name of the series, or of the portfolio. */
    public String series() {
        return series;
    }

    /** Returns the model. */
    public ReturnModel model() {
        return model;
    }

    /**
     * Returns {@link Status#CONVERGED} if every refit succeeded and every day has a forecast, {@link Status#FAILED} if no day has
     * one, and otherwise {@link Status#NOT_CONVERGED}; or {@link Status#FAULT}.
     */
    public Status status() {
        if (forecasts() == 0) {
            return fault ? Status.FAULT : Status.FAILED;
        }
        return path.failedRefits > 0 || lostDays() > 0 ? Status.NOT_CONVERGED : Status.CONVERGED;
    }

    /** Returns why the status is not a success, or nothing if it is one. */
    public Optional<String> reason() {
        StringJoiner reasons = new StringJoiner("; ");
        if (path.failedRefits > 0) {
            reasons.add(path.failedRefits + " of " + path.refits
                    + " refits failed, and kept any earlier parameters; the first because " + path.firstFailure);
        } else if (path.firstFailure != null) {
            reasons.add(path.firstFailure);
        }
        path.firstLoss()
                .ifPresent(cause -> reasons.add(lostDays() + " of " + days
                        + " days have no forecast and are left out of the tests; the first because " + cause));
        return Optional.of(reasons.toString()).filter(text -> !text.isEmpty());
    }

    /** Returns what else a user should know, such as that a level is above one half. */
    public List<String> warnings() {
        return Notice.messages(notices());
    }

    /** Returns the same warnings with their codes. */
    public List<Warning> codedWarnings() {
        return Warning.all(notices());
    }

    private List<Notice> notices() {
        return Stream.of(
                        RiskWarnings.ofLength(plan.isExpanding() ? "first window" : "window", plan.window()),
                        RiskWarnings.ofLevels(plan.tail),
                        RiskWarnings.ofResiduals(plan.tail, plan.window()),
                        path.warnings)
                .flatMap(List::stream)
                .toList();
    }

    /** Returns how many days after the first window have no forecast. With {@link #forecasts}, they make up all of them, but for those on which nothing in a portfolio has a return. */
    public int lostDays() {
        return days - forecasts();
    }

    /** Returns the number of forecasts made. */
    public int forecasts() {
        return (int) path.made().count();
    }

    /** Returns the number of refits tried. */
    public int refits() {
        return path.refits;
    }

    /** Returns how many refits were not a success. */
    public int failedRefits() {
        return path.failedRefits;
    }

    /** Returns the returns that were forecast. */
    public double[] outcomes() {
        return path.outcomes.clone();
    }

    /** Returns the standard deviation of the outcomes that have a forecast, with their number as the divisor. */
    public double realizedVolatility() {
        return forecasts() == 0
                ? Double.NaN
                : Math.sqrt(
                        SeriesTests.moments(
                                path.made().mapToDouble(i -> path.outcomes[i]).toArray())[1]);
    }

    /** Returns the forecast means. */
    public double[] means() {
        return path.means.clone();
    }

    /** Returns the forecast variances. */
    public double[] variances() {
        return path.variances.clone();
    }

    /** Returns the forecast quantiles at one of the plan's levels. */
    public double[] valueAtRisk(double level) {
        return path.valueAtRisk[index(level)].clone();
    }

    /** Returns the forecast means beyond those quantiles. */
    public double[] expectedShortfall(double level) {
        return path.shortfall[index(level)].clone();
    }

    /** Returns the outcomes' probability integral transforms. */
    public double[] transforms() {
        return path.transforms.clone();
    }

    /** Returns the log-likelihood of the window that was refitted for each forecast; NaN where none was, or the refit failed. */
    public double[] windowLogLikelihoods() {
        return path.windowLogLikelihoods.clone();
    }

    /** Returns the mean log density of the outcomes; more is better. A historical forecast has no density, and gives NaN. */
    public double logScore() {
        return path.made().mapToDouble(i -> path.logScores[i]).average().orElse(Double.NaN);
    }

    /** Returns Berkowitz's test of the whole forecast density, against the skewed exponential power law. */
    public TestResult berkowitz() {
        return new TestResult(berkowitz);
    }

    /** Returns how many outcomes fell below the value at risk, or for a short position above it. */
    public int violations(double level) {
        return BacktestTests.violations(path, index(level));
    }

    /** Returns the mean quantile (pinball) loss; less is better. */
    public double quantileLoss(double level) {
        return meanLoss(Loss.quantile(level));
    }

    /**
     * Returns the mean Fissler-Ziegel loss of the value at risk and the expected shortfall together; less is better. It is NaN if some
     * day's expected shortfall is not a finite loss.
     */
    public double fisslerZiegelLoss(double level) {
        return meanLoss(Loss.fisslerZiegel(level));
    }

    private double meanLoss(Loss loss) {
        double[] losses = losses(loss);
        return path.made().mapToDouble(i -> losses[i]).average().orElse(Double.NaN);
    }

    /** Returns each day's loss; NaN where it has none. */
    public double[] losses(Loss loss) {
        double[] losses = new double[path.outcomes.length];
        Arrays.setAll(losses, loss.along(path));
        return losses;
    }

    /** Returns the Basel traffic light of all the forecasts; nothing if there are none. */
    public Optional<BaselZone> baselZone(double level) {
        return baselZone(level, Math.max(1, forecasts()));
    }

    /** Returns that of the latest forecasts alone; nothing if there are fewer. The Basel rules take 250, at the level 0.01. */
    public Optional<BaselZone> baselZone(double level, int latest) {
        if (latest < 1) {
            throw new IllegalArgumentException("a traffic light needs at least 1 forecast, not " + latest);
        }
        return Optional.of(BaselZone.of(BacktestTests.violationRank(path, index(level), latest)))
                .filter(zone -> latest <= forecasts());
    }

    /**
     * Returns the tests at a level, or none without forecasts: {@code kupiec} of the violations' rate, {@code independence} and
     * {@code christoffersen} of their clustering alone and with the rate, {@code shortfall} of their depth, and {@code dynamic_quantile}
     * of whether they can be predicted.
     */
    public List<TestResult> tests(double level) {
        return tests.get(index(level));
    }

    BacktestPlan plan() {
        return plan;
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
