package org.tailfit.internal.law;

import java.util.function.DoubleFunction;

/**
 * The law under which a search first looks for another law's maxima: the normal, or Student's t.
 *
 * @param exact whether it is that other law itself
 * @param shape the other law's shape, from the t law's degrees of freedom
 */
public record SurrogateLaw(boolean normal, boolean exact, DoubleFunction<double[]> shape) {
    static final SurrogateLaw NORMAL = new SurrogateLaw(true, true, nu -> new double[0]);
    static final SurrogateLaw STUDENT = new SurrogateLaw(false, true, nu -> new double[] {nu});

    /** The t law, for a law whose tails are much like its own. */
    public static SurrogateLaw near(DoubleFunction<double[]> shape) {
        return new SurrogateLaw(false, false, shape);
    }
}
