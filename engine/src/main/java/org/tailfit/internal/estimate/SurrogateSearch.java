package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.estimate.Race.Hill;
import org.tailfit.internal.law.SurrogateLaw;
import org.tailfit.internal.likelihood.Sample;
import org.tailfit.internal.likelihood.SurrogateCoordinates;
import org.tailfit.internal.likelihood.SurrogateLikelihood;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.variance.FirstOrder;

/**
 * Finds a likelihood's hills on a cheap surrogate, eight starts at a time, and climbs the true likelihood only from the tops of those
 * that could be the highest. Every estimate and verdict therefore still comes from the true likelihood.
 */
final class SurrogateSearch {
    /** Past this length, sums in single precision are too rough. */
    private static final int LONGEST = 20_000;

    /** With more zeros than this share, the variance may collapse onto them, which single precision cannot follow. */
    private static final double MOST_ZEROS = 0.1;

    /** How far below the best a hill may lie and still be climbed: under the true law, and under another. */
    private static final double MARGIN = 0.02;

    private static final double MARGIN_OF_ANOTHER_LAW = 5;

    /** Up to this length, a model for ln h has many maxima, and gets every heat. */
    private static final int RUGGED = 600;

    /** How far below the best a climb must be bound to end, to be given up. */
    private static final double REACH = 2;

    /** Hills closer in height than this contend with each other, unless they are so close as to be the same. */
    private static final double CONTENDING = 3;

    private static final double SAME = 0.05;

    /** Shocks do little if the squared spread that they give the variance, summed over the sample, is below this. */
    private static final double LEAST_CLUSTERING = 3;

    private final Problem problem;
    private final Optima optima;
    private final FirstOrder variance;
    private final SurrogateLaw law;
    private final SurrogateCoordinates coordinates;
    private final SurrogateStarts starts;
    private final Race race;
    private final boolean logs;

    /** Whether a giant outlier meets a law whose tails cannot take it. The hills are then far apart in height, and steep. */
    private final boolean strained;

    /** The hills that led to a sound maximum, and among them the one that led to the best. */
    private final List<Hill> climbed = new ArrayList<>();

    private @Nullable Hill leading;

    /** The highest end of a climb among unstable filters. */
    private @Nullable Hill unstable;

    /** Whether any hill has come close to the best without being it. */
    private boolean contested;

    private SurrogateSearch(Problem problem, Optima optima, FirstOrder variance, SurrogateLaw law, double level) {
        this.problem = problem;
        this.optima = optima;
        this.variance = variance;
        this.law = law;
        logs = variance.form().logs();
        SurrogateLikelihood likelihood = problem.likelihood.surrogate(variance, law, level);
        coordinates = likelihood.coordinates;
        starts = new SurrogateStarts(coordinates, level);
        race = new Race(likelihood, problem.budget);
        Sample sample = problem.likelihood.sample();
        strained = (law.normal() || !law.exact()) && sample.hasGiantOutlier();
    }

    /** Whether a problem has a surrogate: order (1,1), a mean that is constant or 0, no regressors, and nothing fixed or restricted. */
    static boolean suits(Problem problem) {
        Specification specification = problem.likelihood.specification();
        Sample sample = problem.likelihood.sample();
        return problem.free.length == problem.fixed.length
                && !problem.restricted
                && specification.varianceAt() == (specification.mean().intercept() ? 1 : 0)
                && specification.regressors().isEmpty()
                && !specification.shape().varies()
                && specification.variance().firstOrder().isPresent()
                && specification.family().surrogate().isPresent()
                && sample.size() <= LONGEST
                && sample.zeros() <= MOST_ZEROS * sample.size();
    }

    /** Adds its climbs to the optima of a problem that it {@link #suits}. {@code level} is a typical variance. */
    static SurrogateSearch run(Problem problem, Optima optima, double level) {
        Specification specification = problem.likelihood.specification();
        SurrogateSearch search = new SurrogateSearch(
                problem,
                optima,
                specification.variance().firstOrder().orElseThrow(),
                specification.family().surrogate().orElseThrow(),
                level);
        if (search.logs) {
            search.runLogHeats();
        } else {
            search.runVarianceHeats();
        }
        return search;
    }

    private void runVarianceHeats() {
        runHeat(starts.usual());
        if (strained) {
            runHeat(starts.besideAnOutlier());
        }
        if (clustersLittle()) {
            runHeat(starts.withoutClustering());
        }
    }

    private void runLogHeats() {
        for (int heat = 0; heat < SurrogateStarts.LOG_HEATS && inDoubt(); heat++) {
            runHeat(starts.ofLog(heat));
        }
        if (leading != null && variance.form() == FirstOrder.Form.DAMPED_LOG) {
            runHeat(starts.acrossThresholds(leading.point()));
        }
        if (unstable != null) {
            optima.visit(parameters(unstable));
        }
    }

    private boolean inDoubt() {
        return leading == null
                || strained
                || contested
                || besideChaos()
                || problem.likelihood.sample().size() <= RUGGED;
    }

    private boolean besideChaos() {
        return unstable != null && (leading == null || unstable.value() > leading.value() - CONTENDING);
    }

    /** Whether shocks do so little at the best hill that the likelihood is nearly flat, and a constant variance nearly as good. */
    boolean clustersLittle() {
        if (leading == null) {
            return true;
        }
        FirstOrder.Point at = coordinates.new Position().moveTo(leading.point()).point();
        double weight = Math.hypot(at.middle(), at.lean());
        double size = problem.likelihood.sample().size();
        // The weight over the root of 1 - beta^2 is about the spread of the variance that shocks cause.
        double spreadSquared = weight * weight / (1 - at.beta() * at.beta() + 1 / size);
        return at.beta() == 0 || size * spreadSquared < LEAST_CLUSTERING;
    }

    /**
     * Whether the true law is not the surrogate's, and may well have hills that this one lacks. It decides which tops beside unstable filters
     * are maxima, and where an outlier leaves the top of a flat likelihood.
     */
    boolean dependsOnLaw() {
        return !law.exact() && (leading == null || (logs ? besideChaos() : strained && clustersLittle()));
    }

    private void runHeat(List<double[]> points) {
        if (problem.outOfWork()) {
            return;
        }
        double margin = law.exact() ? MARGIN : strained ? Double.POSITIVE_INFINITY : MARGIN_OF_ANOTHER_LAW;
        double reach = strained ? Double.POSITIVE_INFINITY : Math.max(margin, REACH);
        for (Hill hill : race.run(points, climbed, reach, !logs)) {
            if (!hill.stable()) {
                unstable = unstable == null || hill.value() > unstable.value() ? hill : unstable;
                continue;
            }
            double lead = leading == null ? Double.NEGATIVE_INFINITY : leading.value();
            contested |= Math.abs(hill.value() - lead) < CONTENDING && Math.abs(hill.value() - lead) > SAME;
            if (hill.value() > lead - margin) {
                climb(hill);
            }
        }
    }

    private void climb(Hill hill) {
        double[] theta = parameters(hill);
        if (leading != null && !law.exact()) {
            int shapeAt = problem.likelihood.specification().shapeAt();
            System.arraycopy(optima.bestTheta(), shapeAt, theta, shapeAt, theta.length - shapeAt);
        }
        Optimum end = optima.challenge(theta);
        if (optima.sound(end) || end.end == Optimum.End.KNOWN || end.end == Optimum.End.OUTRUN) {
            climbed.add(hill);
            leading = leading == null || end.equals(optima.best()) ? hill : leading;
        }
    }

    /** All standardized parameters of the true likelihood at a hill. */
    private double[] parameters(Hill hill) {
        Specification specification = problem.likelihood.specification();
        SurrogateCoordinates.Position at = coordinates.new Position().moveTo(hill.point());
        double[] theta = new double[problem.fixed.length];
        theta[0] = at.mean;
        theta = Starts.replace(
                theta, specification.varianceAt(), variance.parameters().apply(at.point()));
        return Starts.replace(theta, specification.shapeAt(), law.shape().apply(at.nu));
    }
}
