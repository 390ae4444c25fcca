package org.tailfit;

import java.util.List;
import java.util.Optional;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.portfolio.PortfolioOutlook;
import org.tailfit.internal.risk.PredictiveSummary;

/**
 * The forecasts of one portfolio, whose weights stay as they are over all steps. Get one from {@link PanelForecast#portfolio}. Check its
 * {@link #status} before using its numbers.
 */
public final class PortfolioForecast {
    private final String name;
    private final PortfolioOutlook outlook;
    private final ForecastPlan plan;

    PortfolioForecast(String name, PortfolioOutlook outlook, ForecastPlan plan) {
        this.name = name;
        this.outlook = outlook;
        this.plan = plan;
    }

    /** Returns the portfolio's name. */
    public String name() {
        return name;
    }

    /**
     * Returns {@link Status#FAILED} if it has no numbers, as when it holds a series that is left out; {@link Status#NOT_CONVERGED} if no law
     * could be fitted to its residuals, so that it has no value at risk or shortfall; and otherwise {@link Status#CONVERGED}.
     */
    public Status status() {
        return reason().isEmpty() ? Status.CONVERGED : outlook.hasWeights() ? Status.NOT_CONVERGED : Status.FAILED;
    }

    /** Returns why the status is not a success, or nothing if it is one. */
    public Optional<String> reason() {
        return outlook.reason();
    }

    /** Returns what a user should know of this portfolio, beyond the {@link PanelForecast#warnings}. */
    public List<String> warnings() {
        return Notice.messages(outlook.warnings);
    }

    /** Returns the same warnings with their codes. */
    public List<Warning> codedWarnings() {
        return Warning.all(outlook.warnings);
    }

    /** Returns the weights, in the order of {@link PanelForecast#series}. */
    public double[] weights() {
        return outlook.weights();
    }

    /** Returns the forecast of its return at a step, from 1. The value at risk and the shortfall are NaN beyond step 1. */
    public Risk step(int step) {
        return new Risk(outlook.summary(plan.checked(step)), plan.levels(), PredictiveSummary.Figure::value);
    }

    /** Returns each series' share {@code w_i (H w)_i / w'H w} of the variance at a step. They add up to 1, and that of a hedge is negative. */
    public double[] contributions(int step) {
        return outlook.shares(plan.checked(step));
    }

    /** Returns what these weights would have returned on each of the {@link PanelForecast#dates}; NaN if none of its series has a return then. */
    public double[] pastReturns() {
        return outlook.pastReturns();
    }

    /** Returns the conditional variances of those returns. */
    public double[] pastVariances() {
        return outlook.pastVariances();
    }

    /** Returns their value at risk at one of the plan's levels. It is in sample, and so no backtest. */
    public double[] pastValueAtRisk(double level) {
        return outlook.pastValueAtRisk(Levels.indexOf(plan.levels(), level));
    }

    @Override
    public String toString() {
        return name + ": " + step(1) + reason().map(reason -> "; " + reason).orElse("");
    }
}
