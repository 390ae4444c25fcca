package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.distribution.Family;
import org.tailfit.internal.distribution.Normal;
import org.tailfit.internal.model.Nesting;
import org.tailfit.internal.model.Sample;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.VarianceModel;
import org.tailfit.internal.optimize.Climb;
import org.tailfit.internal.optimize.Summit;

/**
 * Looks for the global maximum. One climb is enough when its result is ordinary and the data pin it down; otherwise
 * every kind of start that the variance model and the law know of is tried, and so are the fits of the nested models.
 */
final class Search {
    /** Values closer than this are the same maximum. */
    private static final double SAME = 1e-7;

    /** Below this length, the shape too can have several maxima. */
    private static final int SHORT = 300;

    /** A nested fit that is further than this below the best so far is not worth a climb. */
    private static final double NEAR = 3;

    /** A moved window whose old maximum is within this of its new one has not changed much. */
    private static final double CALM = 0.15;

    private static final int MOST_CONTENDERS = 4;
    private static final int MOST_EVALUATIONS = 1500;

    private final Problem problem;
    private final Specification specification;
    private final Sample sample;
    private final double level;
    private final List<Summit> found = new ArrayList<>();
    /** EGARCH's verified maxima at which the filter forgets its start. Elsewhere its likelihood is chaotic, and high by chance. */
    private final List<Summit> stable = new ArrayList<>();

    /** The highest nested fit, which the result must not fall below. */
    private double floor = Double.NEGATIVE_INFINITY;

    private final List<double[]> varianceStarts;
    private final List<double[]> shapeStarts;

    /** Gives a nested model's estimates as this model's standardized parameters, if it can be fitted. */
    private final Function<Nesting, Optional<double[]>> nested;

    Search(Problem problem, Function<Nesting, Optional<double[]>> nested) {
        this.problem = problem;
        this.nested = nested;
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
    Summit run(double @Nullable [] hint) {
        if (specification.shape().varies() && problem.free.length > 0) {
            return runVarying(hint);
        }
        double[] first = hint == null ? start(varianceStarts.get(0), shapeStarts.get(0)) : hint;
        if (hint == null && problem.free.length > 0) {
            approach(first);
        } else {
            climb(first);
        }
        if (best().end != Summit.End.MAXIMUM) {
            tryExtraStarts();
        }
        if (problem.free.length == 0 || !suspect(best())) {
            return best();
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
                nested.apply(nesting).filter(this::near).ifPresent(this::climb);
            }
        }
        return best();
    }

    /** Whether a long series with many zeros has shown that it has no maximum, or has used up its share of work. */
    private boolean chasesSpike() {
        return sample.size() >= 10 * SHORT
                && sample.zeros() >= sample.size() / 50
                && (problem.evaluations > MOST_EVALUATIONS
                        || Review.spiked(problem, best())
                        || (!specification.variance().logarithmic()
                                && (best().end == Summit.End.EXHAUSTED
                                        || Review.collapsed(problem, problem.theta(best().point)) > 0)));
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
        Problem rest = new Problem(problem.likelihood, held);
        double[] shape = shapeStarts.get(0).clone();
        shape[0] = spike[0];
        double[] start = rest.start(start(varianceStarts.get(0), shape));
        double[] theta = rest.theta(Climb.from(start, rest, rest.lower, rest.upper, List.of()).point);
        double[] point = problem.point(theta);
        if (problem.evaluate(point, new double[point.length]) > best().value) {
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
    Summit follow(List<double[]> maxima, int turn) {
        double change = 0;
        for (double[] maximum : maxima) {
            double[] point = problem.point(maximum);
            double before = problem.evaluate(point, new double[point.length]);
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
        return best();
    }

    /** The best summit, and the other distinct maxima that could overtake it. */
    List<Summit> contenders() {
        List<Summit> contenders = new ArrayList<>(List.of(best()));
        found.stream()
                .filter(summit -> summit.verified() && summit.value > best().value - 3 * NEAR)
                .sorted(Comparator.comparingDouble(summit -> -summit.value))
                .forEach(summit -> {
                    if (contenders.size() < MOST_CONTENDERS
                            && contenders.stream()
                                    .noneMatch(other -> Math.abs(other.value - summit.value)
                                            < (problem.kinked(summit.point) ? 1e-2 : 1e-5))) {
                        contenders.add(summit);
                    }
                });
        return contenders;
    }

    /** From the constant-shape fit, as it is and with each response to the last residual switched on either way. */
    private Summit runVarying(double @Nullable [] hint) {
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
            nestings.subList(1, nestings.size())
                    .forEach(nesting -> nested.apply(nesting).filter(this::near).ifPresent(this::climb));
        }
        return best();
    }

    private boolean near(double[] theta) {
        double[] point = problem.point(theta);
        double value = problem.evaluate(point, new double[point.length]);
        boolean near = value > best().value - NEAR;
        floor = Math.max(floor, value);
        return near;
    }

    private double[] start(double[] variance, double[] shape) {
        double[] theta = new double[problem.parameters.size()];
        System.arraycopy(variance, 0, theta, specification.varianceAt(), variance.length);
        System.arraycopy(shape, 0, theta, specification.shapeAt(), shape.length);
        return theta;
    }

    private void climb(double[] theta) {
        keep(Climb.from(problem.start(theta), problem, problem.lower, problem.upper, found));
    }

    /** A quicker climb. Its long steps can leave a start's own hill, so the starts that are there to find other hills do without it. */
    private void approach(double[] theta) {
        keep(Approach.climb(problem, problem.start(theta), found));
    }

    private void keep(Summit summit) {
        found.add(summit);
        if (specification.variance().logarithmic()
                && summit.verified()
                && !problem.likelihood.unstable(problem.theta(summit.point))) {
            stable.add(summit);
        }
    }

    private Summit best() {
        List<Summit> preferred =
                stable.stream().filter(summit -> summit.value >= floor - SAME).toList();
        List<Summit> candidates = preferred.isEmpty() ? found : preferred;
        Summit best = candidates.get(0);
        for (Summit summit : candidates) {
            if (merit(summit) > merit(best) + SAME) {
                best = summit;
            }
        }
        return best;
    }

    /** An unfinished climb wins only if it is clearly higher than every verified one. */
    private static double merit(Summit summit) {
        return summit.value - (summit.verified() ? 0 : 1e-4);
    }

    /**
     * On real series, a first climb misses the best maximum only when it ends on a bound or among cusps, at an unusual
     * persistence, or with a gain over a constant variance that is small or that one observation could account for.
     */
    private boolean suspect(Summit summit) {
        VarianceModel variance = specification.variance();
        boolean settled = variance.logarithmic()
                ? stable.contains(summit) && (summit.end == Summit.End.MAXIMUM || variance.extraStarts().length > 0)
                : summit.end == Summit.End.MAXIMUM;
        if (!settled || onBound(summit, 0) || problem.cusped(summit.point) || variance.p() + variance.q() > 2) {
            return true;
        }
        double[] theta = problem.theta(summit.point).clone();
        int at = specification.varianceAt();
        double persistence = variance.persistence(theta, at);
        if (nearAnEdge(summit, theta)) {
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
        return summit.value - problem.likelihood.evaluate(theta, new double[theta.length]) < 50 + 1.5 * worst;
    }

    /** Whether a law at the edge of this one's range fits nearly as well: there may be a second maximum there. */
    private boolean nearAnEdge(Summit summit, double[] theta) {
        return specification.family().specialCases().stream()
                .anyMatch(special -> special.exact()
                        && special.onBound()
                        && problem.likelihood.valueUnder(special.family(), theta) > summit.value - 2 * NEAR);
    }

    private boolean onBound(Summit summit, int firstParameter) {
        for (int k = 0; k < problem.free.length; k++) {
            if (problem.free[k] >= firstParameter && problem.onBound(summit.point, k)) {
                return true;
            }
        }
        return false;
    }

    private boolean shapeSuspect(Summit summit) {
        return summit.end != Summit.End.MAXIMUM || onBound(summit, specification.shapeAt()) || sample.size() < SHORT;
    }
}
