package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.optimize.LocalMaximizer;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.optimize.Race;

/** Runs the local maximizations of one search, each on a share of its work, and knows which of their ends is the best. */
final class Optima {
    /** A log-likelihood that is further than this below the best is out of the running. */
    static final double NEAR = 3;

    /** Values closer than this are the same maximum. */
    static final double SAME = 1e-7;

    /** The rules for starts that lie near maxima already, and for any others. */
    static final Race.Rules NEARBY = new Race.Rules(1, 0, NEAR, 0.5);

    static final Race.Rules DISTANT = new Race.Rules(1, 5, 1, 0.2);

    /** The most by which the end of a race falls short of its maximum. */
    static final double ROUGHNESS = 0.03;

    /** The share of the remaining work that one climb or race may take. */
    private static final double CLIMB_SHARE = 0.25;

    /** An unfinished climb wins only if it is this much higher than every verified one. */
    private static final double UNVERIFIED_HANDICAP = 1e-4;

    private static final int MOST_CONTENDERS = 4;

    /** Whether the filter can be unstable. Where it is, the likelihood is chaotic, and high by chance. */
    final boolean guardsStability;

    /** The ends of races that were too low to be worth finishing. */
    final List<Optimum> unfinished = new ArrayList<>();

    private final Problem problem;
    private final List<Optimum> found = new ArrayList<>();

    /** The verified maxima at which the filter forgets its start, and no variance has been {@link Degeneracy#cancelled}. */
    private final List<Optimum> sound = new ArrayList<>();

    /** Whether some end was degenerate in one of those ways, so that any sound maximum is preferred to it. */
    private boolean prefersSound;

    /** What a sound maximum must reach to be preferred. */
    private double floor = Double.NEGATIVE_INFINITY;

    /** The value of a larger model's best, below which no maximum is worth finishing. */
    private final double rival;

    private @Nullable LikelihoodRace race;

    Optima(Problem problem, double rival) {
        this.rival = rival;
        this.problem = problem;
        guardsStability = problem.likelihood.specification().step().feedsOnItself();
        prefersSound = guardsStability;
    }

    /** Climbs from a vector of all standardized parameters, unless the work has run out and there is a result. */
    void climb(double[] theta) {
        if (found.isEmpty() || !problem.outOfWork()) {
            climbAnyway(theta);
        }
    }

    void climbAnyway(double[] theta) {
        climbFrom(problem.start(theta), null);
    }

    /** Climbs from a point of the problem, and from a model of the curvature there unless that is null. */
    void climbFrom(double[] point, double @Nullable [][] curvature) {
        keepShare(() -> maximize(point, curvature, found));
    }

    /** Climbs all the way, even near a known maximum. */
    void climbApart(double[] theta) {
        keepShare(() -> maximize(problem.start(theta), null, List.of()));
    }

    /** Climbs from another form of the best point, and prefers that end to any that is no higher. */
    void climbInstead(double[] theta) {
        keep(maximize(problem.start(theta), null, List.of()));
        Collections.rotate(found, 1);
    }

    /** Gives all the work that is left to the best climb, which had to stop. */
    void resumeBest() {
        Optimum best = best();
        found.remove(best);
        keep(maximize(best.point, null, List.of()));
    }

    private Optimum maximize(double[] start, double @Nullable [][] curvature, List<Optimum> known) {
        return LocalMaximizer.from(start, curvature, problem, problem.lower, problem.upper, known);
    }

    /** Races from vectors of all standardized parameters, and finishes the climbs that could be the highest. */
    void race(Race.Rules rules, List<double[]> thetas) {
        if (thetas.isEmpty()) {
            return;
        }
        List<double[]> points = new ArrayList<>();
        thetas.forEach(theta -> points.add(problem.start(theta)));
        for (Optimum end : approach(rules, points, 0, toBeat())) {
            if (end.end != Optimum.End.NEAR) {
                keep(end);
            } else if (end.value > toBeat() - ROUGHNESS) {
                finish(end);
            } else {
                unfinished.add(end);
            }
        }
        if (found.isEmpty()) {
            climb(thetas.get(0));
        }
    }

    /** Races from points of the problem, and returns the ends, the highest first. The other arguments are as for {@link Race#run}. */
    List<Optimum> approach(Race.Rules rules, List<double[]> points, long held, double toBeat) {
        LikelihoodRace own = race == null ? new LikelihoodRace(problem) : race;
        race = own;
        List<Optimum> ends = new ArrayList<>();
        for (int from = 0; from < points.size() && !problem.outOfWork(); from += Race.LANES) {
            List<double[]> some = points.subList(from, Math.min(points.size(), from + Race.LANES));
            ends.addAll(problem.budget.withShare(
                    2 * CLIMB_SHARE,
                    () -> own.run(
                            rules,
                            some,
                            held,
                            held == 0 ? sound : List.of(),
                            toBeat,
                            found.isEmpty() && points.size() == 1)));
        }
        ends.sort((a, b) -> Double.compare(b.value, a.value));
        return ends;
    }

    /** Climbs on from the end of a race. Among cusps a constant mean stays where it is, since {@link CuspScan} places it. */
    void finish(Optimum end) {
        int held = CuspScan.heldAt(problem, end.point);
        keepShare(() -> held == 1
                ? LocalMaximizer.fromCusp(end, problem, problem.lower, problem.upper)
                : maximize(end.point, end.curvature, found));
    }

    /** Notes the value at a point where no climb would find a maximum. */
    void visit(double[] theta) {
        double[] point = problem.start(theta);
        for (int k = 0; k < point.length; k++) {
            point[k] = Math.max(problem.lower[k], Math.min(problem.upper[k], point[k]));
        }
        keep(Optimum.unfinished(point, problem.evaluate(point, new double[point.length])));
    }

    private void keepShare(Supplier<Optimum> climb) {
        keep(problem.budget.withShare(CLIMB_SHARE, climb));
    }

    private void keep(Optimum optimum) {
        found.add(optimum);
        if (Degeneracy.cancelled(problem, optimum)) {
            prefersSound = true;
        } else if (optimum.verified() && !problem.unstable(optimum.point)) {
            sound.add(optimum);
        }
    }

    /** Notes a log-likelihood that the estimate must reach, such as a nested model's. */
    void require(double value) {
        floor = Math.max(floor, value);
    }

    boolean hasRival() {
        return rival > Double.NEGATIVE_INFINITY;
    }

    boolean isEmpty() {
        return found.isEmpty();
    }

    /** Whether there is a result, and it is a sound maximum. */
    boolean settled() {
        return !sound.isEmpty() && sound.contains(best());
    }

    /** The value of that maximum, or a higher rival's; minus infinity if there is no such maximum. */
    double toBeat() {
        return settled() ? Math.max(best().value, rival) : Double.NEGATIVE_INFINITY;
    }

    Optimum best() {
        Optimum best = prefersSound ? highest(true) : null;
        return best != null ? best : Objects.requireNonNull(highest(false));
    }

    private @Nullable Optimum highest(boolean soundOnly) {
        Optimum best = null;
        for (Optimum optimum : found) {
            if ((!soundOnly || (sound.contains(optimum) && !(optimum.value < floor - SAME)))
                    && (best == null || merit(optimum) > merit(best) + SAME)) {
                best = optimum;
            }
        }
        return best;
    }

    private static double merit(Optimum optimum) {
        return optimum.value - (optimum.verified() ? 0 : UNVERIFIED_HANDICAP);
    }

    /** All standardized parameters at the best optimum. */
    double[] bestTheta() {
        return problem.theta(best().point);
    }

    /** How far above the best optimum the highest climb ended. It is 0 unless that one was passed over as unstable or degenerate. */
    double passedOver() {
        double highest = Double.NEGATIVE_INFINITY;
        for (Optimum optimum : found) {
            highest = Math.max(highest, optimum.value);
        }
        return highest - best().value;
    }

    /** A sound best maximum and the next few below it, in the user's units. On other data, or in a larger model, those could overtake it. */
    List<double[]> contenders() {
        if (!settled()) {
            return List.of();
        }
        List<Optimum> others = new ArrayList<>(sound);
        others.addAll(unfinished);
        others.sort((a, b) -> Double.compare(b.value, a.value));
        Optimum last = best();
        List<double[]> contenders = new ArrayList<>(List.of(problem.estimates(last.point)));
        for (Optimum other : others) {
            if (contenders.size() < MOST_CONTENDERS
                    && other.value < last.value - ROUGHNESS / 3
                    && other.value > best().value - 3 * NEAR) {
                contenders.add(problem.estimates(other.point));
                last = other;
            }
        }
        return contenders;
    }

    /**
     * Finishes on the true likelihood a search that ran on a rough version of the law, which has the same coordinates. It climbs from
     * the best point, and while that finds no maximum, from the next.
     */
    Optima refinedOn(Problem other) {
        Optima exact = new Optima(other, rival);
        Optimum best = best();
        if (other.unstable(best.point)) {
            exact.visit(other.theta(best.point));
            return exact;
        }
        boolean measured = best.end == Optimum.End.MAXIMUM && !other.kinked(best.point);
        exact.keep(exact.maximize(best.point, measured ? best.curvature : null, List.of()));
        if (!exact.settled()) {
            contenders().stream().skip(1).forEach(each -> exact.climb(other.toStandardized(each)));
        }
        return exact;
    }
}
