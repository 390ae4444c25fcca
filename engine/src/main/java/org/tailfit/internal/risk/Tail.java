package org.tailfit.internal.risk;

import java.util.List;

/**
 * Which tail of the returns is measured, and where its shocks come from.
 *
 * @param levels the tail probabilities
 * @param upper whether it is the upper tail, in which a short position loses
 * @param historical whether shocks follow the standardized residuals and not the fitted law
 * @param paretoShare the share of those residuals at each end that a generalized Pareto law replaces; 0 for none
 */
public record Tail(List<Double> levels, boolean upper, boolean historical, double paretoShare) {
    /** The lower tail of the fitted law. */
    public static Tail of(List<Double> levels) {
        return new Tail(levels, false, false, 0);
    }

    public Tail withLevels(List<Double> other) {
        return new Tail(other, upper, historical, paretoShare);
    }

    public Tail inUpper() {
        return new Tail(levels, true, historical, paretoShare);
    }

    public Tail fromResiduals() {
        return new Tail(levels, upper, true, paretoShare);
    }

    public Tail withPareto(double share) {
        if (!(share > 0 && share < 0.5)) {
            throw new IllegalArgumentException(
                    "a Pareto tail takes a share above 0 and below 0.5, as 0.1 is; not " + share);
        }
        return new Tail(levels, upper, true, share);
    }

    /** What turns a return into one whose lower tail is measured, and back. */
    int sign() {
        return upper ? -1 : 1;
    }
}
