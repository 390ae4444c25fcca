package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.distribution.Parameter;
import org.tailfit.internal.estimate.Estimation.Verdict;
import org.tailfit.internal.model.Sample;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Summit;

/** Judges the best point of a search: whether it is a maximum that means something, and what a user should know. */
final class Review {
    /** A conditional variance this far below the sample's has collapsed onto repeated values. */
    private static final double COLLAPSED = 1e-7;

    private static final double MANY_ZEROS = 0.1;

    /** A standardized coefficient past this turns a logistic link into a step. */
    private static final double SATURATED = 12;

    private final Problem problem;
    private final Summit summit;
    private final Specification specification;
    private final double[] theta;
    private final double[] estimates;
    private final boolean[] onBound;
    private final List<String> warnings = new ArrayList<>();

    Review(Problem problem, Summit summit) {
        this.problem = problem;
        this.summit = summit;
        specification = problem.likelihood.specification();
        theta = problem.theta(summit.point).clone();
        estimates = estimates(problem, summit);
        onBound = new boolean[theta.length];
    }

    /** All parameters in the user's units, the fixed ones exactly as given. */
    static double[] estimates(Problem problem, Summit summit) {
        double[] theta = problem.theta(summit.point);
        double[] estimates = problem.fixed.clone();
        for (int i : problem.free) {
            estimates[i] = problem.likelihood.units().toUser(i, theta);
        }
        return estimates;
    }

    Estimation conclude(boolean withErrors) {
        if (summit.end == Summit.End.UNDEFINED) {
            return Estimation.failed(
                    theta.length, "the likelihood is zero or undefined at every start; check the fixed parameters");
        }
        String reason = objection();
        boolean errors = reason == null && withErrors && problem.free.length > 0;
        double[][] outer = new double[problem.free.length][problem.free.length];
        if (errors) {
            problem.guessCurvature(summit.point, outer);
        }
        int[] interior = classify(k -> errors && outer[k][k] == 0 && (problem.bumpy(k) || summit.curvature[k][k] == 0));
        warnOfData();
        Covariances covariances =
                errors ? Covariances.at(problem, summit, outer, interior) : new Covariances(theta.length);
        warnings.addAll(covariances.warnings());
        Verdict success = anyOnBound() ? Verdict.BOUNDARY : Verdict.CONVERGED;
        double logLikelihood = problem.likelihood.toUser(summit.value);
        return new Estimation(
                reason == null ? success : Verdict.NOT_CONVERGED,
                reason,
                warnings,
                logLikelihood,
                estimates,
                onBound,
                covariances);
    }

    /** Notes the parameters that have no standard error, and returns the coordinates of the others. */
    private int[] classify(IntPredicate scoreless) {
        int shapeAt = specification.shapeAt();
        double[] shape = Arrays.copyOfRange(theta, shapeAt, theta.length);
        int[] interior = new int[problem.free.length];
        int count = 0;
        for (int k = 0; k < problem.free.length; k++) {
            int i = problem.free[k];
            Parameter parameter = problem.parameters.get(i);
            boolean bound = problem.onBound(summit.point, k);
            if ((scoreless.test(k) && !bound)
                    || (i >= shapeAt && specification.family().unidentified(shape, i - shapeAt))) {
                warnings.add(parameter.name() + " has no effect at these estimates, and so no standard error");
            } else if (bound) {
                onBound[i] = true;
                String side = theta[i] <= parameter.lower()
                                || (summit.point[k] <= problem.lower[k] && theta[i] < parameter.upper())
                        ? "lower"
                        : "upper";
                warnings.add(parameter.name() + " is on its " + side + " bound, and so has no standard error");
            } else {
                interior[count++] = k;
            }
        }
        return Arrays.copyOf(interior, count);
    }

    private boolean anyOnBound() {
        for (boolean bound : onBound) {
            if (bound) {
                return true;
            }
        }
        return false;
    }

    /** Whether an estimated shape has run to the end of its range at which the density is a spike. */
    static boolean spiked(Problem problem, Summit summit) {
        Specification specification = problem.likelihood.specification();
        int at = specification.shapeAt();
        double[] theta = problem.theta(summit.point);
        boolean spiked =
                !specification.shape().varies() && specification.family().spiked(theta, at);
        return spiked && Double.isNaN(problem.fixed[at]);
    }

    /** The count of observations at which an estimated variance has collapsed. */
    static int collapsed(Problem problem, double[] theta) {
        Specification specification = problem.likelihood.specification();
        boolean guarded = theta[specification.varianceAt()] >= COLLAPSED
                && !specification.variance().logarithmic()
                && specification.varianceRegressors().isEmpty();
        double absolute = problem.likelihood.sample().meanAbsolute();
        return guarded || problem.free.length == 0
                ? 0
                : problem.likelihood.variancesBelow(theta, COLLAPSED * Math.max(0.01, absolute * absolute));
    }

    /** Why the point is not a maximum to rely on; null if it is one. */
    private @Nullable String objection() {
        if (problem.free.length > 0 && problem.likelihood.unstable(theta)) {
            return "the likelihood rises only toward parameters at which the variance filter is unstable; the series may be too short or too calm for this model";
        }
        int collapsed = collapsed(problem, theta);
        if (collapsed > 0) {
            return "the likelihood has no maximum: it grows without limit as the variance collapses to zero at "
                    + collapsed + " observations, as repeated values or extreme outliers make it do";
        }
        if (spiked(problem, summit)) {
            return "the likelihood has no maximum: it keeps rising as the density narrows to a spike on repeated values";
        }
        return switch (summit.end) {
            case STALLED -> "the optimizer stalled at a point whose gradient is not zero";
            case EXHAUSTED -> "the likelihood was still rising at the iteration limit";
            default -> null;
        };
    }

    private void warnOfData() {
        double persistence = specification.variance().persistence(theta, specification.varianceAt());
        if (persistence >= 1) {
            warnings.add("persistence is " + Words.number(persistence)
                    + ", not below 1: the unconditional variance is infinite");
        }
        for (int i : problem.free) {
            Parameter parameter = problem.parameters.get(i);
            if (parameter.coordinate() == Parameter.Coordinate.RECIPROCAL && theta[i] < 2.1) {
                warnings.add(parameter.name() + " is near 2: the tails are too heavy for the variance to be estimated");
            }
        }
        for (String name : specification.shape().varying().keySet()) {
            int at = specification.names().indexOf(name + "_const");
            if (Arrays.stream(theta, at, at + specification.shape().terms())
                    .anyMatch(coefficient -> Math.abs(coefficient) > SATURATED)) {
                warnings.add(
                        name + " sits at its bounds or jumps between them, so its coefficients are poorly determined");
            }
        }
        if (problem.cusped(summit.point)) {
            warnings.add(
                    "the density has a cusp, so the likelihood has many small local maxima and the standard errors are rough");
        }
        Sample sample = problem.likelihood.sample();
        if (sample.zeros() >= MANY_ZEROS * sample.size()) {
            warnings.add(sample.zeros() + " of " + sample.size()
                    + " values are exactly zero; repeated zeros, as from stale prices, can drive the likelihood");
        }
    }
}
