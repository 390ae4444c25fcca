package org.tailfit.internal.estimate;

import java.util.function.Supplier;
import org.tailfit.internal.likelihood.Likelihood;
import org.tailfit.internal.model.Specification;

/**
 * The work that one fit may do, in the units of {@link Likelihood#work}. It is a count and never a time, so a fit that runs out
 * of it ends at the same point on every machine, kernel and number of threads.
 */
final class Budget {
    /** Tuned so that the slowest fit of {@code scripts/study slowest-degenerate} stays well under a second. */
    private static final double USUAL = 4e8;

    /** The length and the number of parameters up to which that is all that a fit gets. */
    private static final double USUAL_LENGTH = 12_000;

    private static final double USUAL_PARAMETERS = 12;

    /** Higher orders have more starts, and flatter maxima. */
    private static final double HIGHER_ORDER_FACTOR = 4;

    private final double total;
    private double limit;
    private long spent;

    Budget(Likelihood likelihood) {
        Specification specification = likelihood.specification();
        double parameters = Math.max(1, specification.parameters().size() / USUAL_PARAMETERS);
        total = USUAL
                * Math.max(1, likelihood.sample().size() / USUAL_LENGTH)
                * parameters
                * parameters
                * parameters
                * (specification.variance().order().higher() ? HIGHER_ORDER_FACTOR : 1);
        limit = total;
    }

    void charge(long work) {
        spent += work;
    }

    /** Whether the step under way has used up its share, or the fit all its work. */
    boolean exhausted() {
        return spent >= limit;
    }

    /** How much of the whole has been used, from 0 to about 1. */
    double used() {
        return spent / total;
    }

    /** Runs one step of a search on a share of what is left, so that it cannot starve the steps after it. */
    <T> T withShare(double share, Supplier<T> step) {
        double whole = limit;
        limit = spent + share * (whole - spent);
        T result = step.get();
        limit = whole;
        return result;
    }
}
