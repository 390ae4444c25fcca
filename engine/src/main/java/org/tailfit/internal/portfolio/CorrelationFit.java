package org.tailfit.internal.portfolio;

import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.correlation.CorrelationLikelihood;
import org.tailfit.internal.correlation.Dcc;
import org.tailfit.internal.correlation.DccSearch;
import org.tailfit.internal.correlation.Residuals;
import org.tailfit.internal.correlation.Target;
import org.tailfit.internal.data.UnusableSeriesException;

/** The second step of a fit: the target, a and b, from the residuals of the series' own models. */
public record CorrelationFit(Dcc dcc, DccSearch.Result result, Residuals residuals) {
    /** How to take that step. */
    public record Method(boolean dynamic, boolean shrunk, boolean full) {}

    /** Fits the members that pass the roster's screening. */
    public static CorrelationFit of(Roster roster, Method method, Resources resources) throws UnusableSeriesException {
        roster.screenForFit();
        return of(
                FilteredPanel.of(roster, roster.to, (member, history, past) -> past, resources)
                        .panel()
                        .residuals,
                method,
                resources);
    }

    static CorrelationFit of(Residuals residuals, Method method, Resources resources) throws UnusableSeriesException {
        CorrelationLikelihood.requireFeasible(residuals.series(), method.full);
        double[][] target = Target.of(residuals, method.shrunk, resources);
        CorrelationLikelihood likelihood = CorrelationLikelihood.of(residuals, target, method.full, resources);
        DccSearch.Result result = method.dynamic ? DccSearch.run(likelihood) : DccSearch.constant(likelihood);
        return new CorrelationFit(new Dcc(target, result.a(), result.b()), result, residuals);
    }
}
