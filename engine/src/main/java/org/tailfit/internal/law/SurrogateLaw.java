package org.tailfit.internal.law;

import java.util.List;
import java.util.function.DoubleFunction;
import org.tailfit.internal.parameter.Parameter;

/**
 * The law under which a search first looks for another law's maxima: the normal, or Student's t.
 *
 * @param exact whether it is that other law itself
 * @param powerTails whether the other law's tails fall as a power, so that it takes an outlier as the t law does
 * @param shape the other law's shape, from the t law's degrees of freedom
 */
public record SurrogateLaw(boolean normal, boolean exact, boolean powerTails, DoubleFunction<double[]> shape) {
    static final SurrogateLaw NORMAL = new SurrogateLaw(true, true, false, nu -> new double[0]);
    static final SurrogateLaw STUDENT = new SurrogateLaw(false, true, true, nu -> new double[] {nu});

    /** The t law, for a law with lighter tails whose shape follows from the degrees of freedom. */
    public static SurrogateLaw near(DoubleFunction<double[]> shape) {
        return new SurrogateLaw(false, false, false, shape);
    }

    /** The t law, for any law. That has its usual shape, but for any degrees of freedom of its own. */
    static SurrogateLaw of(Family family) {
        List<Parameter> parameters = family.parameters();
        double[] usual = family.starts().get(0);
        for (int i = 0; i < usual.length; i++) {
            if (parameters.get(i).countsDegreesOfFreedom()) {
                int at = i;
                return new SurrogateLaw(false, false, true, nu -> {
                    double[] shape = usual.clone();
                    shape[at] = nu;
                    return shape;
                });
            }
        }
        return near(nu -> usual);
    }
}
