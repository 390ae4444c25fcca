package org.tailfit;

import java.util.List;
import org.tailfit.internal.risk.Backtester;
import org.tailfit.internal.risk.Tail;

/** How to backtest one-step forecasts. By default the model is refitted at every step, and the levels are 0.01 and 0.05. */
public final class BacktestPlan {
    final Backtester.Schedule schedule;
    final Tail tail;

    private BacktestPlan(int window, boolean expanding, int refitEvery, Tail tail) {
        if (window < 10 || refitEvery < 1) {
            throw new IllegalArgumentException(
                    "a window has at least 10 observations, and refits are at least 1 step apart");
        }
        schedule = new Backtester.Schedule(window, expanding, refitEvery);
        this.tail = tail;
    }

    /** Returns a plan that fits the latest {@code window} observations. */
    public static BacktestPlan rolling(int window) {
        return new BacktestPlan(window, false, 1, Tail.of(Levels.USUAL));
    }

    /** Returns a plan that fits all observations so far, at first {@code window} of them. */
    public static BacktestPlan expanding(int window) {
        return new BacktestPlan(window, true, 1, Tail.of(Levels.USUAL));
    }

    /** Returns this plan with so many steps between refits. The variance is still updated at every step. */
    public BacktestPlan withRefitEvery(int steps) {
        return new BacktestPlan(schedule.window(), schedule.expanding(), steps, tail);
    }

    /** Returns this plan with other tail probabilities. */
    public BacktestPlan withLevels(double... levels) {
        return with(tail.withLevels(Levels.of(levels)));
    }

    private BacktestPlan with(Tail other) {
        return new BacktestPlan(window(), isExpanding(), refitEvery(), other);
    }

    /** Returns this plan by filtered historical simulation: shocks follow the standardized residuals of each refit's window. */
    public BacktestPlan historical() {
        return with(tail.fromResiduals());
    }

    /**
     * Returns this plan by McNeil and Frey's method: historical, with a generalized Pareto law fitted to this share of the standardized
     * residuals at each end. They take 0.1.
     *
     * @throws IllegalArgumentException unless the share is above 0 and below 0.5
     */
    public BacktestPlan withParetoTail(double share) {
        return with(tail.withPareto(share));
    }

    /** Returns this plan for a short position: the value at risk is the quantile at 1 less the level, and the shortfall the mean above it. */
    public BacktestPlan shortPosition() {
        return with(tail.inUpper());
    }

    /** Returns the share of the residuals that a Pareto law stands for at each end; 0 for none. */
    public double paretoShare() {
        return tail.paretoShare();
    }

    /** Returns whether the upper tail is measured. */
    public boolean isShortPosition() {
        return tail.upper();
    }

    /** Returns whether shocks follow the standardized residuals. */
    public boolean isHistorical() {
        return tail.historical();
    }

    /** Returns the window's length, which is also the index of the first observation that is forecast. */
    public int window() {
        return schedule.window();
    }

    /** Returns whether the window grows. */
    public boolean isExpanding() {
        return schedule.expanding();
    }

    /** Returns the number of refits in a backtest on so many observations. */
    public int refits(int observations) {
        return schedule.refits(observations);
    }

    /** Returns the steps between refits. */
    public int refitEvery() {
        return schedule.refitEvery();
    }

    /** Returns the tail probabilities. */
    public List<Double> levels() {
        return tail.levels();
    }
}
