package org.tailfit.internal.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.SeriesChecks;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.message.Notice;

/** The law of shocks that some standardized residuals show: a fitted one of mean 0 and variance 1, or their own if the tail is historical. */
public final class FittedShocks {
    public final double[] shape;
    public final List<Notice> warnings = new ArrayList<>();
    private final Tail tail;
    private final Family family;
    private final @Nullable ResidualLaw historical;
    private final PredictiveSummary standard;

    public FittedShocks(double[] residuals, Refitter law, Tail tail) throws UnusableSeriesException {
        this.tail = tail;
        SeriesChecks.requireLength(residuals.length, 0);
        warnings.addAll(RiskWarnings.ofSpread(residuals, tail));
        if (tail.historical()) {
            family = Normal.FAMILY;
            shape = new double[0];
            historical = new ResidualLaw(residuals, tail);
            standard = historical.summary();
            warnings.addAll(RiskWarnings.ofResiduals(tail, residuals.length));
            warnings.addAll(RiskWarnings.ofPareto(historical.paretoShape(false), false));
        } else {
            Dynamics fitted = law.refit(new Observations(residuals, Map.of())).dynamics();
            family = fitted.specification.family();
            shape = fitted.specification.lawPart().slice().of(fitted.theta);
            historical = null;
            standard = PredictiveSummary.of(family.density(shape), tail);
        }
    }

    /** The law of a return with this mean and variance. */
    public PredictiveSummary at(double mean, double variance) {
        return standard.scaled(mean, variance).knowing(mean, PredictiveSummary.Figure.exact(variance), true, tail);
    }

    public ForecastScorer scorer(BacktestPath path) {
        return new ForecastScorer(family, historical, path);
    }
}
