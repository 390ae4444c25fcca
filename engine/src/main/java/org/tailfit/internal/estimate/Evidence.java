package org.tailfit.internal.estimate;

import java.util.stream.Stream;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.law.SpecialCase;
import org.tailfit.internal.likelihood.Sample;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.Slice;

/**
 * How well the data pin down the best maximum found. The limits were tuned on daily returns of stocks and currencies, against searches
 * from many starts.
 */
record Evidence(Problem problem, Starts starts, Optima optima) {
    /** Up to this length a model for ln h has many maxima, and up to half of it a law's shape has several. */
    static final int SHORT = 600;

    /** The {@link #gain} that makes one climb conclusive, and that below which the likelihood counts as flat. */
    private static final double STRONG = 50;

    private static final double WEAK = 10;

    /** The persistences, under the normal law, of a conclusive climb. */
    private static final double LEAST_PERSISTENCE = 0.9;

    private static final double MOST_PERSISTENCE = 1.05;

    /** A shape that varies, and a higher order, give several maxima on any data. */
    static boolean canConclude(Specification specification) {
        return !specification.shape().varies()
                && !specification.variance().order().higher();
    }

    /** Whether the best point is so ordinary that only the model's declared starts can lead to a higher one. */
    boolean conclusive() {
        Specification specification = problem.likelihood.specification();
        if (!optima.settled() || !canConclude(specification)) {
            return false;
        }
        double[] point = optima.best().point;
        double[] theta = problem.theta(point);
        // A variance that declares starts often ends on a bound. For it, a giant outlier is the sign instead.
        boolean declares = !starts.ofUsualVariances(theta).isEmpty();
        Slice watched = declares ? specification.lawPart().slice() : new Slice(0, theta.length);
        if (problem.cusped(point)
                || Indexes.where(point.length, k -> watched.contains(problem.free[k]) && problem.onBound(point, k))
                                .length
                        > 0
                || (declares && problem.likelihood.sample().hasGiantOutlier())) {
            return false;
        }
        for (SpecialCase special : specification.family().specialCases()) {
            if (special.exact()
                    && special.onBound()
                    && ShapeSearch.drop(problem, optima, special.family()) < 2 * Optima.NEAR) {
                return false;
            }
        }
        if (!specification.variance().dynamic()) {
            return problem.likelihood.sample().size() > SHORT / 2;
        }
        double persistence = specification
                .variancePart()
                .persistence(theta, () -> Stream.of(new ShockMoments(Normal.FAMILY, new double[0])));
        return persistence >= LEAST_PERSISTENCE && persistence <= MOST_PERSISTENCE && gain() >= STRONG;
    }

    /** Whether the basins that were found will do. They do not where the likelihood is flat, or a giant outlier rules it. */
    boolean sufficient() {
        Specification specification = problem.likelihood.specification();
        Sample sample = problem.likelihood.sample();
        if (specification.shape().varies()) {
            return sample.size() > Search.LONG;
        }
        return specification.variance().dynamic()
                ? specification.variance().order().q() <= 1 && !sample.hasGiantOutlier() && !flat()
                : conclusive();
    }

    /** Whether there is a sound maximum of a model of the first order, under a law that can take up the giant outlier of a series that is not short. */
    boolean doubtsOnlyAnOutlier() {
        Specification specification = problem.likelihood.specification();
        Sample sample = problem.likelihood.sample();
        return optima.settled()
                && canConclude(specification)
                && specification.family().fatTailed()
                && sample.size() > SHORT
                && sample.hasGiantOutlier();
    }

    /** Whether the variance's movements explain so little that any memory fits nearly as well. */
    boolean flat() {
        Specification specification = problem.likelihood.specification();
        return specification.variance().dynamic() && !specification.shape().varies() && gain() < WEAK;
    }

    /** Whether no shock passes some threshold at the best point. Its standard error is then over 10, twice its whole range. */
    boolean ignoresThreshold() {
        return Indexes.where(problem.free.length, k -> problem.bumpy(k) && !(optima.best().curvature[k][k] > 0.01))
                        .length
                > 0;
    }

    /** The best point's gain over a constant variance, less one and a half times what its largest shock costs. */
    private double gain() {
        double[] theta = optima.bestTheta();
        return optima.best().value
                - problem.likelihood.valueAtVariance(starts.level, theta)
                + 1.5 * problem.likelihood.logDensityOfLargestShock(theta);
    }
}
