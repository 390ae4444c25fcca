package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.RealizedMeasure;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.estimate.Estimation.Verdict;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.likelihood.FilterState;
import org.tailfit.internal.likelihood.Sample;
import org.tailfit.internal.likelihood.Trajectory;
import org.tailfit.internal.message.MessageNumbers;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.VariancePart;
import org.tailfit.internal.optimize.Matrices;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Smoothness;

/** Judges the best point of a search: whether it is a maximum that means something, and what a user should know. */
final class ConvergenceCheck {

    private static final double MANY_ZEROS = 0.1;

    /** With fewer degrees of freedom than this, the variance rests on tails that no sample shows. */
    private static final double FEW_DEGREES = 2.1;

    /** A standardized coefficient past this turns a logistic link into a step. */
    private static final double SATURATED = 12;

    /**
     * Delta's standard error is about 1 over the spread of the volatility times the root of n. Below this product it passes 5, and
     * a climb follows the ridge on which mu and delta grow without limit and cancel.
     */
    private static final double LEAST_VOLATILITY_SPREAD = 0.2;

    /** A volatility whose spread is below this is constant but for rounding. */
    private static final double LEVEL = 1e-6;

    /** A search that has used this share of its work has had to cut its later climbs short. */
    private static final double HURRIED = 0.9;

    /** A difference of log-likelihoods that is no matter of rounding or of kinks. */
    private static final double CLEARLY_HIGHER = 0.1;

    private final Problem problem;
    private final Optimum optimum;
    private final Specification specification;
    private final double[] theta;
    private final double[] estimates;
    private final boolean[] onBound;
    private final List<Notice> warnings = new ArrayList<>();

    ConvergenceCheck(Problem problem, Optimum optimum) {
        this.problem = problem;
        this.optimum = optimum;
        specification = problem.likelihood.specification();
        theta = problem.theta(optimum.point);
        estimates = problem.estimates(optimum.point);
        onBound = new boolean[theta.length];
    }

    /** The verdict and the estimates alone, for a refit. */
    Estimation concludeBriefly() {
        return conclude(null, 0);
    }

    /** The whole result for these data, with {@link Optima#passedOver}. Without the data it is the brief one. */
    Estimation conclude(@Nullable Observations data, double passedOver) {
        boolean withErrors = data != null;
        if (optimum.end == Optimum.End.UNDEFINED) {
            return Estimation.none(
                    theta.length,
                    Verdict.FAILED,
                    "the likelihood is zero or undefined at every start; check the fixed parameters");
        }
        String reason = objection();
        boolean measured =
                reason == null && problem.free.length > 0 && (withErrors || singular(optimum.curvature, offBounds()));
        double[][] outer = new double[problem.free.length][problem.free.length];
        if (measured) {
            problem.guessCurvature(optimum.point, outer);
        }
        int[] interior =
                classify(k -> measured && outer[k][k] == 0 && (problem.bumpy(k) || optimum.curvature[k][k] == 0));
        // Among kinks the Hessian can be singular by an accident of measurement, so the scores must agree.
        if (measured
                && singular(optimum.curvature, interior)
                && (!problem.kinked(optimum.point) || singular(outer, interior))) {
            reason =
                    "the parameters are not identified: the likelihood is flat in some direction, so other values fit as well";
        }
        FilterState state = data == null ? null : stateOn(data);
        LongRunFigures longRun = data == null || state == null
                ? LongRunFigures.NONE
                : LongRunFigures.of(problem, theta, estimates, onBound, () -> laws(data, state));
        warnings.addAll(specification.warnings(estimates, longRun.persistence()));
        warnings.addAll(reason == null ? longRun.warnings() : List.of());
        warnOfData();
        Optional.ofNullable(problem.likelihood.sample().measure)
                .flatMap(RealizedMeasure::warning)
                .ifPresent(warnings::add);
        if (reason == null && passedOver > CLEARLY_HIGHER) {
            warn(
                    Notice.Code.HIGHER_POINT,
                    "this is the best maximum found "
                            + (specification.step().states() > 1
                                    ? "at which no variance collapses to zero"
                                    : "with a stable variance filter")
                            + "; elsewhere the log-likelihood is higher by " + MessageNumbers.number(passedOver)
                            + ", with no such maximum");
        }
        if (reason == null && problem.budget.used() > HURRIED) {
            warn(
                    Notice.Code.WORK_LIMIT,
                    "the search reached its limit of work before it had followed every start, so a higher maximum may exist");
        }
        Covariances covariances = reason == null && measured && withErrors
                ? Covariances.at(problem, optimum, outer, interior)
                : new Covariances(theta.length);
        warnings.addAll(covariances.warnings());
        Verdict success = anyOnBound() ? Verdict.BOUNDARY : Verdict.CONVERGED;
        double logLikelihood = problem.likelihood.toUser(optimum.value);
        return new Estimation(
                reason == null ? success : Verdict.NOT_CONVERGED,
                reason,
                warnings,
                logLikelihood,
                problem.likelihood.ofMeasure(theta),
                longRun,
                estimates,
                onBound,
                covariances,
                reason == null ? state : null);
    }

    private FilterState stateOn(Observations data) {
        try {
            return problem.likelihood.stateAt(theta, estimates, data);
        } catch (UnusableSeriesException e) {
            throw new IllegalStateException("a series that was fitted cannot be filtered", e);
        }
    }

    /** The law of the shocks, or that of each observation if the shape varies. */
    private Stream<ShockMoments> laws(Observations data, FilterState state) {
        if (!specification.shape().varies()) {
            return Stream.of(specification.lawPart().moments(estimates));
        }
        try {
            return Trajectory.of(specification, estimates, data, state.startUp())
                    .laws(specification.family());
        } catch (UnusableSeriesException e) {
            throw new IllegalStateException("a series that was fitted cannot be filtered", e);
        }
    }

    private int[] offBounds() {
        return Indexes.where(problem.free.length, k -> !problem.onBound(optimum.point, k));
    }

    private static boolean singular(double[][] matrix, int[] coordinates) {
        return coordinates.length > 0 && Matrices.invert(Matrices.select(matrix, coordinates)) == null;
    }

    /** Notes the parameters that have no standard error, and returns the coordinates of the others. */
    private int[] classify(IntPredicate scoreless) {
        VariancePart variance = specification.variancePart();
        // A targeted variance that no shock moves stays where it starts, whatever its memory.
        boolean level = specification.restriction().targeting()
                && offBounds().length < problem.free.length
                && problem.likelihood.volatilitySpread(theta) < LEVEL;
        int[] interior = new int[problem.free.length];
        int count = 0;
        for (int k = 0; k < problem.free.length; k++) {
            int i = problem.free[k];
            Parameter parameter = problem.parameters.get(i);
            boolean bound = problem.onBound(optimum.point, k);
            boolean idle = (level && variance.own.contains(i)) || variance.unidentified(theta, i);
            if (((scoreless.test(k) || idle) && !bound)
                    || specification.lawPart().unidentified(theta, i)) {
                warn(
                        Notice.Code.NO_EFFECT,
                        parameter.name() + " has no effect at these estimates, and so no standard error");
            } else if (bound && problem.coordinates.boundary(i, theta).isPresent()) {
                onBound[i] = true;
                warn(
                        Notice.Code.ON_BOUND,
                        problem.coordinates.boundary(i, theta).orElseThrow() + ", and so " + parameter.name()
                                + " has no standard error");
            } else if (bound) {
                onBound[i] = true;
                String side = theta[i] <= parameter.lower()
                                || (optimum.point[k] <= problem.lower[k] && theta[i] < parameter.upper())
                        ? "lower"
                        : "upper";
                warn(
                        Notice.Code.ON_BOUND,
                        parameter.name() + " is on its " + side + " bound, and so has no standard error");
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

    /** Why the point is not a maximum to rely on; null if it is one. */
    private @Nullable String objection() {
        if (problem.free.length > 0 && problem.likelihood.unstable(theta)) {
            return "the likelihood rises only toward parameters at which the variance filter is unstable; the series may be too short or too calm for this model";
        }
        int collapsed = Degeneracy.collapsed(problem, theta);
        if (collapsed > 0) {
            return "the likelihood has no maximum to rely on: the variance collapses to zero, or the density narrows to a spike, at "
                    + collapsed + (collapsed == 1 ? " observation" : " observations")
                    + ", as repeated values or extreme outliers make it do";
        }
        if (Degeneracy.spiked(problem, theta)) {
            return "the likelihood has no maximum: it keeps rising as the density narrows to a spike on repeated values";
        }
        if (confoundsMuAndDelta()) {
            return "mu and delta are not identified: the conditional variance hardly moves, so the two cannot be told apart; leave out the in-mean term or the intercept";
        }
        return switch (optimum.end) {
            case STALLED -> "the optimizer stalled at a point whose gradient is not zero";
            case EXHAUSTED -> "the likelihood was still rising at the iteration limit";
            case OUT_OF_WORK -> "the search reached its limit of work without finding a maximum";
            default -> null;
        };
    }

    private boolean confoundsMuAndDelta() {
        MeanModel mean = specification.mean();
        return mean.inMean()
                && mean.intercept()
                && Double.isNaN(problem.fixed[0])
                && Double.isNaN(problem.fixed[mean.deltaAt()])
                && problem.likelihood.volatilitySpread(theta)
                                * Math.sqrt(problem.likelihood.sample().size())
                        < LEAST_VOLATILITY_SPREAD;
    }

    private void warnOfData() {
        for (int i : problem.free) {
            Parameter parameter = problem.parameters.get(i);
            if (parameter.countsDegreesOfFreedom() && theta[i] < FEW_DEGREES) {
                warn(
                        Notice.Code.HEAVY_TAILS,
                        parameter.name() + " is near 2: the tails are too heavy for the variance to be estimated");
            }
        }
        for (String name : specification.shape().varying().keySet()) {
            int at = specification.names().indexOf(name + "_const");
            if (Arrays.stream(theta, at, at + specification.shape().terms())
                    .anyMatch(coefficient -> Math.abs(coefficient) > SATURATED)) {
                warn(
                        Notice.Code.SATURATED_SHAPE,
                        name + " sits at its bounds or jumps between them, so its coefficients are poorly determined");
            }
        }
        if (problem.cusped(optimum.point)) {
            warn(
                    Notice.Code.CUSP,
                    (specification.lawPart().smoothness(theta) == Smoothness.CUSPED
                                    ? "the density"
                                    : "the variance's response to a shock")
                            + " has a cusp, so the likelihood has many small local maxima and the standard errors are rough");
        }
        Sample sample = problem.likelihood.sample();
        if (sample.zeros() >= MANY_ZEROS * sample.size()) {
            warn(
                    Notice.Code.MANY_ZEROS,
                    sample.zeros() + " of " + sample.size()
                            + " values are exactly zero; repeated zeros, as from stale prices, can drive the likelihood");
        }
    }

    private void warn(Notice.Code code, String message) {
        warnings.add(code.with(message));
    }
}
