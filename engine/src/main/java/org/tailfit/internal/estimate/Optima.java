package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.optimize.LocalMaximizer;
import org.tailfit.internal.optimize.Optimum;

/** Runs the local maximizations of one search, each on a share of its work, and knows which of their ends is the best. */
final class Optima {
    /** A log-likelihood that is further than this below the best is out of the running. */
    static final double NEAR = 3;

    /** The share of the remaining work that one start may take. */
    static final double CLIMB_SHARE = 0.25;

    /** Values closer than this are the same maximum. */
    private static final double SAME = 1e-7;

    /** An unfinished climb wins only if it is this much higher than every verified one. */
    private static final double UNVERIFIED_HANDICAP = 1e-4;

    /** Whether the filter can be unstable. Where it is, the likelihood is chaotic, and high by chance. */
    final boolean guardsStability;

    private final Problem problem;
    private final RidgeCrossing ridges;
    private final List<Optimum> found = new ArrayList<>();

    /** If stability is guarded: the verified maxima at which the filter forgets its start. */
    private final List<Optimum> stable = new ArrayList<>();

    /** The ends at which {@link Degeneracy#cancelled} holds. Any proper maximum is preferred to them. */
    private final List<Optimum> cancelled = new ArrayList<>();

    /** What a stable maximum must reach to be preferred. */
    private double floor = Double.NEGATIVE_INFINITY;

    Optima(Problem problem) {
        this.problem = problem;
        ridges = new RidgeCrossing(problem);
        guardsStability = problem.likelihood.specification().step().scale().standardizesShocks();
    }

    /** Climbs from a vector of all standardized parameters, unless the work has run out and there is a result. */
    void climb(double[] theta) {
        if (found.isEmpty() || !problem.outOfWork()) {
            climbAnyway(theta);
        }
    }

    void climbAnyway(double[] theta) {
        climbAgainst(Double.NEGATIVE_INFINITY, theta);
    }

    /** Climbs from near a top, for as long as that could beat the best sound maximum, and returns the end. */
    Optimum challenge(double[] theta) {
        return climbAgainst(settled() ? best().value : Double.NEGATIVE_INFINITY, theta);
    }

    private Optimum climbAgainst(double rival, double[] theta) {
        double[] start = problem.start(theta);
        Optimum end = problem.budget.withShare(CLIMB_SHARE, () -> ridges.climb(start, found, rival));
        keep(end);
        return end;
    }

    /** Climbs from the end of a climb on nearly the same likelihood, with the curvature that was measured there. */
    void refine(Optimum near) {
        boolean measured =
                near.end == Optimum.End.MAXIMUM && !problem.kinked(near.point) && !ridges.onRidge(near.point);
        keep(
                measured
                        ? ridges.complete(LocalMaximizer.from(
                                near.point, near.curvature, problem, problem.lower, problem.upper, List.of()))
                        : ridges.climb(near.point, List.of()));
    }

    /** Notes the value at a point where no climb would find a maximum. */
    void visit(double[] theta) {
        double[] point = problem.start(theta);
        for (int k = 0; k < point.length; k++) {
            point[k] = Math.max(problem.lower[k], Math.min(problem.upper[k], point[k]));
        }
        keep(Optimum.unfinished(point, problem.evaluate(point, new double[point.length])));
    }

    /** Whether there is a result, and it is {@link #sound}. */
    boolean settled() {
        return !found.isEmpty() && sound(best());
    }

    /** A quicker climb. Its long steps can leave a start's own hill, so the starts that are there to find other hills do without it. */
    void climbByScoring(double[] theta) {
        if (found.isEmpty() || !problem.outOfWork()) {
            double[] start = problem.start(theta);
            keep(problem.budget.withShare(
                    CLIMB_SHARE, () -> ridges.complete(ScoringStart.climb(problem, start, found))));
        }
    }

    /** Climbs from another form of the best point, and prefers that end to any that is no higher. */
    void climbInstead(double[] theta) {
        found.add(0, ridges.climb(problem.start(theta), List.of()));
    }

    /** Gives all the work that is left to the best climb, which had to stop. */
    void resumeBest() {
        Optimum best = best();
        found.remove(best);
        keep(ridges.climb(best.point, List.of()));
    }

    private void keep(Optimum optimum) {
        found.add(optimum);
        if (Degeneracy.cancelled(problem, optimum)) {
            cancelled.add(optimum);
        }
        if (guardsStability && optimum.verified() && !problem.likelihood.unstable(problem.theta(optimum.point))) {
            stable.add(optimum);
        }
    }

    /** Notes a log-likelihood that the estimate must reach, such as a nested model's. */
    void require(double value) {
        floor = Math.max(floor, value);
    }

    /** Whether this is a verified maximum, and its filter stable if that is in doubt. */
    boolean sound(Optimum optimum) {
        return guardsStability ? stable.contains(optimum) : optimum.verified();
    }

    /** The ends of all climbs, in order. */
    List<Optimum> all() {
        return Collections.unmodifiableList(found);
    }

    Optimum best() {
        // A stable maximum that is far below a stable point on a ridge is not the estimate, wherever the ridge leads.
        double least = Math.max(floor - SAME, ridges.highestStable() - NEAR);
        Optimum best = highest(
                cancelled.isEmpty()
                        ? stable
                        : found.stream()
                                .filter(each -> each.verified() && !cancelled.contains(each))
                                .toList(),
                least);
        return best != null ? best : Objects.requireNonNull(highest(found, Double.NEGATIVE_INFINITY));
    }

    private static @Nullable Optimum highest(List<Optimum> candidates, double least) {
        Optimum best = null;
        for (Optimum optimum : candidates) {
            if (!(optimum.value < least) && (best == null || merit(optimum) > merit(best) + SAME)) {
                best = optimum;
            }
        }
        return best;
    }

    /** All standardized parameters at the best optimum. */
    double[] bestTheta() {
        return problem.theta(best().point);
    }

    private static double merit(Optimum optimum) {
        return optimum.value - (optimum.verified() ? 0 : UNVERIFIED_HANDICAP);
    }

    /** How far above the best optimum the highest climb ended. It is 0 unless that one was passed over as unstable or degenerate. */
    double passedOver() {
        double highest = Double.NEGATIVE_INFINITY;
        for (Optimum optimum : found) {
            highest = Math.max(highest, optimum.value);
        }
        return highest - best().value;
    }
}
