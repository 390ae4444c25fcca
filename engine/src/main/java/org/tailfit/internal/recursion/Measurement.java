package org.tailfit.internal.recursion;

import java.util.List;
import org.tailfit.internal.parameter.Expression;

/**
 * The equation of a realized measure, {@code ln measure = intercept + slope x + leverage + deviation N}, as {@link StepBuilder#measure} recorded it.
 *
 * <p>The step's shock is the leverage plus the error. What the intercept and the slope pass on stands among the step's intercept and feedback, so
 * the long run follows as for any model of ln h.
 *
 * @param observed today's ln measure; 0 on a day without one
 * @param seen 1, or 0 on a day without a measure
 * @param error today's {@code deviation N}; 0 on a day without a measure
 * @param weights the places of the parameters that weigh past measures
 */
public record Measurement(
        Expression intercept,
        Expression slope,
        Expression deviation,
        Expression observed,
        Expression seen,
        Expression error,
        List<Integer> weights) {
    /** Today's term of the log-likelihood. */
    Expression logDensity() {
        return error.over(deviation)
                .square()
                .plus(seen.times(deviation.square().times(2 * Math.PI).log()))
                .times(-0.5);
    }
}
