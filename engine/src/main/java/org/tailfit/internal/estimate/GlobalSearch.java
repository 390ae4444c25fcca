package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.likelihood.Sample;
import org.tailfit.internal.model.Nesting;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.VarianceModel;
import org.tailfit.internal.optimize.LocalMaximizer;
import org.tailfit.internal.optimize.Optimum;

/**
 * Looks for the global maximum. One climb is enough when its result is ordinary and the data pin it down; otherwise
 * every kind of start that the variance model and the law know of is tried, and so are the fits of the nested models.
 */
final class GlobalSearch {
    /** Values closer than this are the same maximum. */
    private static final double SAME = 1e-7;

    /** Below this length, the shape too can have several maxima. */
    private static final int SHORT = 300;

    /** A nested fit that is further than this below the best so far is not worth a climb. */
    private static final double NEAR = 3;

    /** A moved window whose old maximum is within this of its new one has not changed much. */
    private static final double CALM = 0.15;

    private static final int MOST_CONTENDERS = 4;

    /** The share of the remaining work that one start may take. */
    private static final double CLIMB_SHARE = 0.25;

    /** The share of all its work after which a search that has found a spike or a collapse looks no further. */
    private static final double PATIENCE = 0.25;

    private final Problem problem;
    private final Specification specification;
    private final Sample sample;
    private final RidgeCrossing ridges;
    private final double level;
    private final List<Optimum> found = new ArrayList<>();
    /** EGARCH's verified maxima at which the filter forgets its start. Elsewhere its likelihood is chaotic, and high by chance. */
    private final List<Optimum> stable = new ArrayList<>();

    /** What a stable maximum must reach to be preferred: the highest nested fit, and anything that is not absurd. */
    private double floor = Double.NEGATIVE_INFINITY;

    /** The nested models that have no maximum. */
    private final Set<Specification> unfitted = new HashSet<>();

    private final List<double[]> varianceStarts;
    private final List<double[]> shapeStarts;

    /** Gives a nested model's estimates as this model's standardized parameters, if it can be fitted. */
    private final Function<Nesting, Optional<double[]>> nested;

    GlobalSearch(Problem problem, Function<Nesting, Optional<double[]>> nested) {
        this.problem = problem;
        this.nested = nested;
        ridges = new RidgeCrossing(problem);
        specification = problem.likelihood.specification();
        sample = problem.likelihood.sample();
        Family family = specification.family();
        shapeStarts = new ArrayList<>(family.starts());
        if (specification.variance().p() == 0 && !family.parameters().isEmpty()) {
            shapeStarts.set(0, family.fromMoments(sample.moment(3), sample.moment(4)));
        }
        // Any law but the normal puts outliers in its tails, so its variance follows the bulk of the data.
        level = family.equals(Normal.FAMILY) ? 1 : Math.min(1, 1.9 * sample.meanAbsolute() * sample.meanAbsolute());
        varianceStarts = specification.variance().starts(level);
    }

    /** Searches from a vector of all standardized parameters, or from the usual start if it is null. */
    Optimum run(double @Nullable [] hint) {
        if (specification.shape().varies() && problem.free.length > 0) {
            tryVaryingStarts(hint);
        } else {
            tryStarts(hint);
        }
        return finish();
    }

    /** Gives all the work that is left to the best climb, if that had to stop. */
    private Optimum finish() {
        Optimum best = best();
        if (best.end == Optimum.End.OUT_OF_WORK && !problem.outOfWork() && !chasesSpike()) {
            found.remove(best);
            keep(ridges.climb(best.point, List.of()));
        }
        return best();
    }

    private void tryStarts(double @Nullable [] hint) {
        double[] first = hint == null ? start(varianceStarts.get(0), shapeStarts.get(0)) : hint;
        if (hint == null && problem.free.length > 0) {
            approach(first);
        } else {
            climb(first);
        }
        if (specification.variance().logarithmic() && stable.isEmpty()) {
            // A filter that has run into the limits of a double also forgets its start, at an absurdly low likelihood.
            floor = Math.max(floor, valueAt(first) - sample.size());
        }
        if (best().end != Optimum.End.MAXIMUM) {
            tryExtraStarts();
        }
        if (problem.free.length == 0 || !suspect(best())) {
            return;
        }
        trySpike();
        for (int v = 0; v < varianceStarts.size() && !chasesSpike(); v++) {
            climb(start(varianceStarts.get(v), shapeStarts.get(0)));
        }
        tryExtraStarts();
        boolean shapeSuspect = shapeSuspect(best());
        if (shapeSuspect) {
            double[] theta = problem.theta(best().point).clone();
            for (double[] shape : shapeStarts.subList(1, shapeStarts.size())) {
                System.arraycopy(shape, 0, theta, specification.shapeAt(), shape.length);
                if (!chasesSpike()) {
                    climb(theta);
                }
            }
        }
        for (Nesting nesting : Nesting.of(specification)) {
            if (nesting.exact() || shapeSuspect) {
                tryNested(nesting);
            }
        }
    }

    private void tryNested(Nesting nesting) {
        if (!problem.outOfWork() && !(problem.budget.used() > PATIENCE && unbounded())) {
            Optional<double[]> theta = nested.apply(nesting);
            if (theta.isPresent()) {
                double best = best().value;
                double value = valueAt(theta.get());
                floor = Math.max(floor, value);
                if (value > best - NEAR) {
                    // Even if the nested fit took the last of the work, the result must not fall below it.
                    climbAnyway(theta.get());
                }
            } else if (nesting.smaller().variance().higherOrder() && unfitted.add(nesting.smaller())) {
                // That model has no fit to stand for the orders below it.
                Nesting.of(nesting.smaller()).stream()
                        .filter(Nesting::exact)
                        .map(nesting::then)
                        .forEach(this::tryNested);
            }
        }
    }

    /** Whether the best point so far shows the likelihood to have no maximum. */
    private boolean unbounded() {
        return ConvergenceCheck.spiked(problem, best())
                || (!specification.variance().logarithmic()
                        && ConvergenceCheck.collapsed(problem, problem.theta(best().point)) > 0);
    }

    /**
     * Whether further starts would only climb the same spike again. A long series with many zeros shows that at once; any other
     * gets some work first.
     */
    private boolean chasesSpike() {
        if (sample.size() < 10 * SHORT || sample.zeros() < sample.size() / 50) {
            return problem.budget.used() > PATIENCE && unbounded();
        }
        return unbounded() || (!specification.variance().logarithmic() && best().end == Optimum.End.EXHAUSTED);
    }

    /**
     * Repeated zeros can make the likelihood highest with a spike exactly on them, which a climb finds only by chance. With the mean
     * and any skew held there, the rest is smooth.
     */
    private void trySpike() {
        double[] spike = specification.family().spike();
        if (spike.length == 0 || sample.zeros() < Math.max(2, sample.size() / 50) || !problem.kinked(best().point)) {
            return;
        }
        double[] held = problem.fixed.clone();
        for (int i : problem.free) {
            held[i] = i < specification.varianceAt()
                    ? 0
                    : i <= specification.shapeAt() ? Double.NaN : spike[i - specification.shapeAt()];
        }
        Problem rest = new Problem(problem.likelihood, held, problem.budget);
        double[] shape = shapeStarts.get(0).clone();
        shape[0] = spike[0];
        double[] start = rest.start(start(varianceStarts.get(0), shape));
        double[] theta = rest.theta(problem.budget.withShare(
                        CLIMB_SHARE, () -> LocalMaximizer.from(start, rest, rest.lower, rest.upper, List.of()))
                .point);
        if (valueAt(theta) > best().value) {
            climb(theta);
        }
    }

    private void tryExtraStarts() {
        for (double extra : specification.variance().extraStarts()) {
            if (chasesSpike()) {
                return;
            }
            double[] theta = problem.theta(best().point).clone();
            theta[specification.varianceRegressorsAt() - 1] = extra;
            approach(theta);
        }
    }

    /**
     * Follows the maxima of a window that has just moved. Where a fresh fit would try every start, this tries two of them, in
     * turn; but if the move has changed the likelihood much, it searches in full.
     */
    Optimum follow(List<double[]> maxima, int turn) {
        double change = 0;
        for (double[] maximum : maxima) {
            double before = valueAt(maximum);
            climb(maximum);
            change = Math.max(change, found.get(found.size() - 1).value - before);
        }
        if (maxima.isEmpty() || !(change < CALM) || !best().verified()) {
            return run(null);
        }
        if (problem.free.length > 0 && !specification.shape().varies() && suspect(best())) {
            for (int k = 2 * turn; k < 2 * turn + 2; k++) {
                climb(start(varianceStarts.get(k % varianceStarts.size()), shapeStarts.get(0)));
            }
        }
        return finish();
    }

    /** How far above the best optimum the highest climb ended. It is 0 unless that one was passed over for an unstable filter. */
    double passedOver() {
        return found.stream().mapToDouble(optimum -> optimum.value).max().orElseThrow() - best().value;
    }

    /** The best optimum, and the other distinct maxima that could overtake it. */
    List<Optimum> contenders() {
        List<Optimum> contenders = new ArrayList<>(List.of(best()));
        found.stream()
                .filter(optimum -> optimum.verified() && optimum.value > best().value - 3 * NEAR)
                .sorted(Comparator.comparingDouble(optimum -> -optimum.value))
                .forEach(optimum -> {
                    if (contenders.size() < MOST_CONTENDERS
                            && contenders.stream()
                                    .noneMatch(other -> Math.abs(other.value - optimum.value)
                                            < (problem.kinked(optimum.point) ? 1e-2 : 1e-5))) {
                        contenders.add(optimum);
                    }
                });
        return contenders;
    }

    /** From the constant-shape fit, as it is and with each response to the last residual switched on either way. */
    private void tryVaryingStarts(double @Nullable [] hint) {
        if (hint != null) {
            climb(hint);
        }
        List<Nesting> nestings = Nesting.of(specification);
        double[] constant = nested.apply(nestings.get(0))
                .orElseGet(() -> start(
                        varianceStarts.get(0),
                        specification.shape().constantAt(specification.family(), shapeStarts.get(0))));
        climb(constant);
        for (String name : specification.shape().varying().keySet()) {
            int at = specification.names().indexOf(name + "_const");
            for (double[] change : new double[][] {{0, -1, 0}, {0, 1, 0}, {0.5, 0, -0.5}, {-0.5, 0, 1}}) {
                double[] theta = constant.clone();
                theta[at] = Math.max(-3, Math.min(2, theta[at]));
                for (int k = 0; k < change.length; k++) {
                    theta[at + k] += change[k];
                }
                climb(theta);
            }
        }
        if (sample.size() < 10 * SHORT) {
            nestings.subList(1, nestings.size()).forEach(this::tryNested);
        }
    }

    private double valueAt(double[] theta) {
        double[] point = problem.point(theta);
        return problem.evaluate(point, new double[point.length]);
    }

    private double[] start(double[] variance, double[] shape) {
        double[] theta = new double[problem.parameters.size()];
        System.arraycopy(variance, 0, theta, specification.varianceAt(), variance.length);
        System.arraycopy(shape, 0, theta, specification.shapeAt(), shape.length);
        return theta;
    }

    private void climb(double[] theta) {
        if (found.isEmpty() || !problem.outOfWork()) {
            climbAnyway(theta);
        }
    }

    private void climbAnyway(double[] theta) {
        double[] start = problem.start(theta);
        keep(problem.budget.withShare(CLIMB_SHARE, () -> ridges.climb(start, found)));
    }

    /** A quicker climb. Its long steps can leave a start's own hill, so the starts that are there to find other hills do without it. */
    private void approach(double[] theta) {
        if (found.isEmpty() || !problem.outOfWork()) {
            double[] start = problem.start(theta);
            keep(problem.budget.withShare(
                    CLIMB_SHARE, () -> ridges.complete(ScoringStart.climb(problem, start, found))));
        }
    }

    private void keep(Optimum optimum) {
        found.add(optimum);
        if (specification.variance().logarithmic()
                && optimum.verified()
                && !problem.likelihood.unstable(problem.theta(optimum.point))) {
            stable.add(optimum);
        }
    }

    private Optimum best() {
        // A stable maximum that is far below a stable point on a ridge is not the estimate, wherever the ridge leads.
        double least = Math.max(floor - SAME, ridges.highestStable() - NEAR);
        List<Optimum> preferred =
                stable.stream().filter(optimum -> optimum.value >= least).toList();
        List<Optimum> candidates = preferred.isEmpty() ? found : preferred;
        Optimum best = candidates.get(0);
        for (Optimum optimum : candidates) {
            if (merit(optimum) > merit(best) + SAME) {
                best = optimum;
            }
        }
        return best;
    }

    /** An unfinished climb wins only if it is clearly higher than every verified one. */
    private static double merit(Optimum optimum) {
        return optimum.value - (optimum.verified() ? 0 : 1e-4);
    }

    /**
     * On real series, a first climb misses the best maximum only when it ends on a bound or among cusps, at an unusual
     * persistence, or with a gain over a constant variance that is small or that one observation could account for.
     */
    private boolean suspect(Optimum optimum) {
        VarianceModel variance = specification.variance();
        boolean settled = variance.logarithmic()
                ? stable.contains(optimum) && (optimum.end == Optimum.End.MAXIMUM || variance.extraStarts().length > 0)
                : optimum.end == Optimum.End.MAXIMUM;
        if (!settled || onBound(optimum, 0) || problem.cusped(optimum.point) || variance.higherOrder()) {
            return true;
        }
        double[] theta = problem.theta(optimum.point).clone();
        int at = specification.varianceAt();
        // The limits below were tuned with falls counted as half.
        double persistence = variance.persistence(theta, at, () -> 0.5);
        if (nearAnEdge(optimum, theta)) {
            return true;
        }
        if (Double.isNaN(persistence)) {
            return sample.size() < SHORT;
        }
        if (persistence < 0.9 || persistence > 1.05) {
            return true;
        }
        double worst = -problem.likelihood.logDensityOfLargestShock(theta);
        double[] flat = variance.flat(level);
        System.arraycopy(flat, 0, theta, at, flat.length);
        Arrays.fill(theta, specification.varianceRegressorsAt(), specification.shapeAt(), 0);
        return optimum.value - problem.likelihood.evaluate(theta, new double[theta.length]) < 50 + 1.5 * worst;
    }

    /** Whether a law at the edge of this one's range fits nearly as well: there may be a second maximum there. */
    private boolean nearAnEdge(Optimum optimum, double[] theta) {
        return specification.family().specialCases().stream()
                .anyMatch(special -> special.exact()
                        && special.onBound()
                        && problem.likelihood.valueUnder(special.family(), theta) > optimum.value - 2 * NEAR);
    }

    private boolean onBound(Optimum optimum, int firstParameter) {
        for (int k = 0; k < problem.free.length; k++) {
            if (problem.free[k] >= firstParameter && problem.onBound(optimum.point, k)) {
                return true;
            }
        }
        return false;
    }

    private boolean shapeSuspect(Optimum optimum) {
        return optimum.end != Optimum.End.MAXIMUM || onBound(optimum, specification.shapeAt()) || sample.size() < SHORT;
    }
}
