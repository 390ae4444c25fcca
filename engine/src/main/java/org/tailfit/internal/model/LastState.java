package org.tailfit.internal.model;

import org.tailfit.internal.recursion.Step;

/**
 * Where a model stands after its sample: the latest values that its equations still reach, each oldest first and in the user's units.
 *
 * @param components the variance's further states at the last observation, such as the long-run variance of component GARCH
 * @param measures a realized measure on the days of the residuals, and 0 where there was none; empty if the model has no measure
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or hashed
public record LastState(
        double[] returns, double[] residuals, double[] variances, double[] components, double[] measures) {
    /** How many residuals a state holds, after so many observations in the likelihood. */
    public static int residualCount(Specification specification, int observations) {
        return Math.min(
                observations,
                Math.max(specification.step().lags(), specification.mean().residualLags()));
    }

    /** How many variances it holds. */
    public static int varianceCount(Specification specification, int observations) {
        Step step = specification.step();
        int lags = step.feedsOnItself() ? step.lags() : 0;
        for (Step.Term term : step.terms()) {
            lags = term.feedsBack() ? Math.max(lags, term.lag()) : lags;
        }
        return Math.min(observations, lags);
    }
}
