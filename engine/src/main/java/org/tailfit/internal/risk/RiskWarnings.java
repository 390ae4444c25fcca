package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.diagnostics.SeriesTests;
import org.tailfit.internal.likelihood.Trajectory;
import org.tailfit.internal.message.MessageNumbers;
import org.tailfit.internal.message.Notice;

/** The warnings about risk numbers that are computed as asked, and are probably not what the user meant. */
public final class RiskWarnings {
    /** Below this length, a GARCH fit says little and its filter has not forgotten its start. */
    private static final int SHORT = 100;

    /** With fewer simulated paths than this beyond a quantile, its standard error is itself unreliable: with one path it is about a fifth of the true one. */
    private static final int FEW_PATHS = 20;

    /** Residuals contradict the variance 1 if their mean square is off by this factor, and by so many of its standard errors. */
    private static final double CONTRADICTING_FACTOR = 1.5;

    private static final double CONTRADICTING_ERRORS = 4;

    /** A volatility can plausibly be so many times the largest residual or volatility before it. */
    private static final double LARGEST_JUMP = 4;

    private RiskWarnings() {}

    /** Of levels above one half. */
    public static List<Notice> ofLevels(Tail tail) {
        return tail.levels().stream()
                .filter(level -> level > 0.5)
                .map(level -> "the level " + MessageNumbers.plain(level)
                        + " is above one half, and a level is the probability of a worse return: for the losses at "
                        + MessageNumbers.number(100 * level) + "% confidence use " + MessageNumbers.plain(1 - level)
                        + ". This VaR is in the " + (tail.upper() ? "lower" : "upper")
                        + " tail, and this ES is the mean of all returns " + (tail.upper() ? "above" : "below") + " it")
                .map(Notice.Code.UPPER_TAIL::with)
                .toList();
    }

    /** Of a short sample, which {@code what} names. */
    public static List<Notice> ofLength(String what, int length) {
        return length >= SHORT
                ? List.of()
                : List.of(Notice.Code.SHORT_SAMPLE.with("the " + what + " has only " + length
                        + " observations; forecasts from fewer than " + SHORT + " can be far off"));
    }

    /** Of a next variance far beyond all that the series has shown, as where a model of ln h exponentiates a giant last shock. */
    static List<Notice> ofJump(double next, Trajectory past) {
        double largest = 0;
        for (int t = 0; t < past.shocks.length; t++) {
            largest = Math.max(largest, past.variances[t] * Math.max(1, past.shocks[t] * past.shocks[t]));
        }
        double ratio = Math.sqrt(next / largest);
        return largest > 0 && ratio > LARGEST_JUMP
                ? List.of(
                        Notice.Code.RUNAWAY_VARIANCE.with(
                                "the next volatility is " + MessageNumbers.number(ratio)
                                        + " times the largest residual or volatility in these data, so the model is far outside what it was fitted to"))
                : List.of();
    }

    /** Of levels that so many historical residuals do not reach. */
    public static List<Notice> ofResiduals(Tail tail, int count) {
        return tail.levels().stream()
                .filter(level -> tail.historical() && tail.paretoShare() == 0 && beyond(level, count) <= 1)
                .map(
                        level -> "the level " + MessageNumbers.plain(level) + " lies beyond the " + count
                                + " residuals, so its VaR at step 1 is only the most extreme of them; use a fitted law, or a longer series")
                .map(Notice.Code.FEW_DRAWS::with)
                .toList();
    }

    /** Of a Pareto tail's shape. Only a simulation gives the variance of such shocks. */
    static List<Notice> ofPareto(double shape, boolean simulated) {
        return shape < (simulated ? 0.5 : 1)
                ? List.of()
                : List.of(Notice.Code.MISSING_MOMENTS.with("a Pareto tail has the shape " + MessageNumbers.number(shape)
                        + ", so its " + (shape < 1 ? "variance" : "expected shortfall") + " does not exist"
                        + (simulated ? ", and the simulated one means nothing" : "") + ". The value at risk stands"));
    }

    /** Of levels that few of so many simulated paths pass. */
    static List<Notice> ofPaths(List<Double> levels, int count) {
        return levels.stream()
                .filter(level -> beyond(level, count) < FEW_PATHS)
                .map(level -> "only about " + MessageNumbers.number(beyond(level, count)) + " of the " + count
                        + " simulated paths lie beyond the level " + MessageNumbers.plain(level)
                        + ", so its simulated VaR and ES are rough and their stated errors can be much too small; use at least "
                        + Math.round(FEW_PATHS / Math.min(level, 1 - level)) + " simulations")
                .map(Notice.Code.FEW_DRAWS::with)
                .toList();
    }

    /** Of paths on which the variance had to be held in range. */
    static List<Notice> ofBrokenPaths(int broken, int count) {
        return broken == 0
                ? List.of()
                : List.of(
                        Notice.Code.BROKEN_PATHS.with(
                                "on " + broken + " of the " + count
                                        + " simulated paths the variance turns negative or overflows; it is then taken as practically 0, or as huge, and the path goes on"));
    }

    /** Of variances that the shocks' tails keep a simulation from giving in full. */
    static List<Notice> ofSimulated(SimulatedVariances variances) {
        return variances.measurable
                ? List.of()
                : List.of(Notice.Code.MISSING_MOMENTS.with("the shocks' tails are too heavy for a simulation to give "
                        + (variances.reachable
                                ? "the errors of the later variances, which may be too low"
                                : "the later variances")
                        + ". The value at risk stands"));
    }

    /** Of a portfolio's standardized residuals, which the model takes to have the variance 1. */
    static List<Notice> ofSpread(double[] residuals, Tail tail) {
        double[] moments =
                SeriesTests.moments(Arrays.stream(residuals).map(z -> z * z).toArray());
        double factor = Math.max(moments[0], 1 / moments[0]);
        // The squares of n normal values have this relative error, and a few of them can show less by chance.
        double error = Math.sqrt(Math.max(2, moments[1] / (moments[0] * moments[0])) / residuals.length);
        return factor > CONTRADICTING_FACTOR && Math.log(factor) > CONTRADICTING_ERRORS * error
                ? List.of(
                        Notice.Code.CONTRADICTED_RISK.with(
                                "the portfolio's own residuals contradict the model: their mean square is "
                                        + MessageNumbers.number(moments[0])
                                        + " and not 1, so its variance is about " + MessageNumbers.number(factor)
                                        + " times too " + (moments[0] < 1 ? "large" : "small")
                                        + (tail.historical()
                                                ? ". The VaR and ES come from those residuals, and allow for that"
                                                : ", and its VaR and ES are off too; historical simulation takes the residuals as they are")))
                : List.of();
    }

    /** How many of a sample lie in the nearer tail, rounded so that 100 times 0.01 is 1. */
    private static double beyond(double level, int count) {
        return Math.rint(1e6 * count * Math.min(level, 1 - level)) / 1e6;
    }
}
