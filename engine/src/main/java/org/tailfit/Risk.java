package org.tailfit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.tailfit.internal.risk.PredictiveSummary;

/**
 * The forecast of one return, or of a sum of returns. Value at risk and expected shortfall are quantities of the return, so
 * a loss is negative, and for a short position positive. A moment that does not exist is infinite.
 */
public final class Risk {
    private final PredictiveSummary summary;
    private final List<Double> levels;
    private final ToDoubleFunction<PredictiveSummary.Figure> part;

    Risk(PredictiveSummary summary, List<Double> levels, ToDoubleFunction<PredictiveSummary.Figure> part) {
        this.summary = summary;
        this.levels = levels;
        this.part = part;
    }

    /** Returns the mean. */
    public double mean() {
        return part.applyAsDouble(summary.mean);
    }

    /** Returns the variance. */
    public double variance() {
        return part.applyAsDouble(summary.variance);
    }

    /** Returns the quantile at one of the plan's levels. */
    public double valueAtRisk(double level) {
        return part.applyAsDouble(summary.valueAtRisk.get(Levels.indexOf(levels, level)));
    }

    /** Returns the mean below that quantile, or for a short position above it. */
    public double expectedShortfall(double level) {
        return part.applyAsDouble(summary.shortfall.get(Levels.indexOf(levels, level)));
    }

    /** Returns the standard error that simulation leaves in each of these numbers; 0 for one that is exact. */
    public Risk simulationErrors() {
        return new Risk(summary, levels, PredictiveSummary.Figure::error);
    }

    @Override
    public String toString() {
        return "mean " + mean() + ", variance " + variance()
                + levels.stream()
                        .map(level -> ", at " + level + " " + valueAtRisk(level) + " and " + expectedShortfall(level))
                        .collect(Collectors.joining());
    }
}
