package org.tailfit;

import java.util.List;
import org.tailfit.internal.risk.Backtester;

/** How to backtest one-step forecasts. By default the model is refitted at every step, and the levels are 0.01 and 0.05. */
public final class BacktestPlan {
    final Backtester.Schedule schedule;
    private final List<Double> levels;

    private BacktestPlan(int window, boolean expanding, int refitEvery, List<Double> levels) {
        if (window < 10 || refitEvery < 1) {
            throw new IllegalArgumentException(
                    "a window has at least 10 observations, and refits are at least 1 step apart");
        }
        schedule = new Backtester.Schedule(window, expanding, refitEvery);
        this.levels = levels;
    }

    /** Returns a plan that fits the latest {@code window} observations. */
    public static BacktestPlan rolling(int window) {
        return new BacktestPlan(window, false, 1, Levels.USUAL);
    }

    /** Returns a plan that fits all observations so far, at first {@code window} of them. */
    public static BacktestPlan expanding(int window) {
        return new BacktestPlan(window, true, 1, Levels.USUAL);
    }

    /** Returns this plan with so many steps between refits. The variance is still updated at every step. */
    public BacktestPlan withRefitEvery(int steps) {
        return new BacktestPlan(schedule.window(), schedule.expanding(), steps, levels);
    }

    /** Returns this plan with other tail probabilities. */
    public BacktestPlan withLevels(double... levels) {
        return new BacktestPlan(schedule.window(), schedule.expanding(), schedule.refitEvery(), Levels.of(levels));
    }

    /** Returns the window's length, which is also the index of the first observation that is forecast. */
    public int window() {
        return schedule.window();
    }

    /** Returns whether the window grows. */
    public boolean isExpanding() {
        return schedule.expanding();
    }

    /** Returns the steps between refits. */
    public int refitEvery() {
        return schedule.refitEvery();
    }

    /** Returns the tail probabilities. */
    public List<Double> levels() {
        return levels;
    }
}
