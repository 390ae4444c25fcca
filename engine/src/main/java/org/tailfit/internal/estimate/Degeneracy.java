package org.tailfit.internal.estimate;

import org.tailfit.internal.model.Specification;
import org.tailfit.internal.variance.VarianceModel;

/** The two ways in which a likelihood can grow without limit: the density narrows to a spike, or the variance collapses. */
final class Degeneracy {
    /** A conditional variance this far below the sample's has collapsed onto repeated values. */
    private static final double COLLAPSED = 1e-7;

    /** Outliers inflate the sample variance, so the squared mean absolute value stands for it, down to this share of it. */
    private static final double LEAST_BULK = 0.01;

    private Degeneracy() {}

    /** Whether an estimated shape has run to the end of its range at which the density is a spike. */
    static boolean spiked(Problem problem, double[] theta) {
        Specification specification = problem.likelihood.specification();
        int at = specification.shapeAt();
        return !specification.shape().varies()
                && specification.family().spiked(theta, at)
                && Double.isNaN(problem.fixed[at]);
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
