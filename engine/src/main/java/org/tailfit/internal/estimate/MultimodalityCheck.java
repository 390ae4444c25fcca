package org.tailfit.internal.estimate;

import java.util.stream.Stream;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.law.SpecialCase;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.parameter.Smoothness;

/**
 * Says whether a likelihood may have a higher maximum than the best one found. On real series, a first climb misses the best
 * only when it ends on a bound or among the law's cusps, at an unusual persistence, or with a gain over a constant variance that is small or
 * that one observation could account for. The limits were tuned on daily returns of stocks and currencies, against searches from many starts.
 */
record MultimodalityCheck(Problem problem, Starts starts, Optima optima) {
    /** Below this length, the shape too can have several maxima. */
    static final int SHORT = 300;

    /** The range of ordinary persistences, under the normal law. */
    private static final double LEAST_PERSISTENCE = 0.9;

    private static final double MOST_PERSISTENCE = 1.05;

    /** The gain over a constant variance must pass this, plus a multiple of what the largest shock costs. */
    private static final double LEAST_GAIN = 50;

    private static final double OUTLIER_FACTOR = 1.5;

    boolean suspect() {
        Specification specification = problem.likelihood.specification();
        Optimum best = optima.best();
        // A threshold that no shock passes leaves a flat direction, which is no sign of another maximum.
        boolean settled = optima.sound(best)
                && (best.end == Optimum.End.MAXIMUM
                        || problem.parameters.stream()
                                .anyMatch(each -> !each.restarts().isEmpty()));
        double[] theta = problem.theta(best.point);
        // A variance with several usual starts often ends on a bound. For it, a giant outlier is the sign instead.
        boolean exempt = specification.variance().usualStarts() > 1;
        if (exempt && problem.likelihood.sample().hasGiantOutlier()) {
            return true;
        }
        if (!settled
                || onBound(best, exempt ? specification.shapeAt() : 0)
                || specification.smoothnessOfLaw(theta) == Smoothness.CUSPED
                || specification.variance().order().higher()) {
            return true;
        }
        if (nearAnEdge()) {
            return true;
        }
        if (!specification.variance().dynamic()) {
            return problem.likelihood.sample().size() < SHORT;
        }
        double persistence =
                specification.persistence(theta, () -> Stream.of(new ShockMoments(Normal.FAMILY, new double[0])));
        if (persistence < LEAST_PERSISTENCE || persistence > MOST_PERSISTENCE) {
            return true;
        }
        double worst = -problem.likelihood.logDensityOfLargestShock(theta);
        double gain = best.value - problem.likelihood.valueAtVariance(starts.level, theta);
        return gain < LEAST_GAIN + OUTLIER_FACTOR * worst;
    }

    /** Whether the law's other starts are worth trying too. */
    boolean shapeSuspect() {
        Optimum best = optima.best();
        return best.end != Optimum.End.MAXIMUM
                || onBound(best, problem.likelihood.specification().shapeAt())
                || problem.likelihood.sample().size() < SHORT;
    }

    /** Whether a law at the edge of this one's range fits nearly as well: there may be a second maximum there. */
    boolean nearAnEdge() {
        Optimum best = optima.best();
        for (SpecialCase special : problem.likelihood.specification().family().specialCases()) {
            if (special.exact()
                    && special.onBound()
                    && problem.likelihood.valueUnder(special.family(), problem.theta(best.point))
                            > best.value - 2 * Optima.NEAR) {
                return true;
            }
        }
        return false;
    }

    private boolean onBound(Optimum optimum, int firstParameter) {
        for (int k = 0; k < problem.free.length; k++) {
            if (problem.free[k] >= firstParameter && problem.onBound(optimum.point, k)) {
                return true;
            }
        }
        return false;
    }
}
