package org.tailfit.internal.estimate;

import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.variance.VarianceModel;

/** The two ways in which a likelihood can grow without limit: the density narrows to a spike, or the variance collapses. */
final class Degeneracy {
    /** A conditional variance this far below the sample's has collapsed onto repeated values. */
    private static final double COLLAPSED = 1e-7;

    /** Outliers inflate the sample variance, so the squared mean absolute value stands for it, down to this share of it. */
    private static final double LEAST_BULK = 0.01;

    /** More collapsed variances than this come from repeated values. */
    private static final int FEW = 3;

    private Degeneracy() {}

    /** Whether an estimated shape has run to the end of its range at which the density is a spike. */
    static boolean spiked(Problem problem, double[] theta) {
        Specification specification = problem.likelihood.specification();
        int at = specification.shapeAt();
        return !specification.shape().varies()
                && specification.family().spiked(theta, at)
                && Double.isNaN(problem.fixed[at]);
    }

    /**
     * Whether the negative weights of a model with components have driven a variance or two to 0. Its likelihood can grow without limit in
     * this way on any data, so that shows nothing about them.
     */
    static boolean cancelled(Problem problem, Optimum optimum) {
        int count = problem.likelihood.specification().step().states() > 1
                ? collapsed(problem, problem.theta(optimum.point))
                : 0;
        return count > 0 && count <= FEW;
    }

    /** The count of observations at which an estimated variance has collapsed. */
    static int collapsed(Problem problem, double[] theta) {
        Specification specification = problem.likelihood.specification();
        // A variance that only adds to its intercept stays above that.
        boolean guarded = specification.step().scale().isVariance()
                && specification.step().states() == 1
                && specification.variance().intercept() != VarianceModel.Intercept.NONE
                && theta[specification.varianceAt()] >= COLLAPSED
                && specification.varianceRegressors().isEmpty();
        double absolute = problem.likelihood.sample().meanAbsolute();
        return guarded || problem.free.length == 0
                ? 0
                : problem.likelihood.variancesBelow(theta, COLLAPSED * Math.max(LEAST_BULK, absolute * absolute));
    }
}
