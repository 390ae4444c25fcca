package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.law.SurrogateLaw;
import org.tailfit.internal.likelihood.Sample;
import org.tailfit.internal.likelihood.SurrogateCoordinates;
import org.tailfit.internal.likelihood.SurrogateLikelihood;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.VariancePart;
import org.tailfit.internal.optimize.Race;
import org.tailfit.internal.variance.FirstOrder;

/**
 * Finds a likelihood's basins of attraction on a cheap surrogate, in rounds of eight starts, and races on the true likelihood from the
 * maxima that could be the highest. Every estimate and verdict therefore still comes from the true likelihood.
 *
 * <p>The surrogate has the model's variance of order (1,1) with nothing fixed, a constant mean of the least-squares residuals, and the
 * normal or the t law. The less it is like the model, the more of its maxima are passed on.
 */
final class SurrogateSearch {
    /** Past this length, sums in single precision are too rough. */
    private static final int LONGEST = 20_000;

    /** With more zeros than this share, the variance may collapse onto them, which single precision cannot follow. */
    private static final double MOST_ZEROS = 0.1;

    /** Tails that fall faster than a power cannot take a standardized value of this size, and look like the t law's with at least so many degrees. */
    private static final double OUTLIER = 7;

    private static final double LEAST_NU = 4;

    /** Shocks do little if the squared spread that they give the variance, summed over the sample, is below this. */
    private static final double LEAST_CLUSTERING = 3;

    private record Size(int coordinates) {}

    private final Problem problem;
    private final Specification specification;
    private final Optima optima;
    private final Starts starts;
    private final FirstOrder variance;
    private final SurrogateLaw law;
    private final SurrogateLikelihood likelihood;
    private final SurrogateStarts rounds;
    private final Race race;
    private final boolean logs;

    /** Whether the surrogate is the model itself. */
    private final boolean exact;

    /** Whether a giant outlier meets a law whose tails cannot take it, or inflates a target. The maxima are then far apart in height. */
    private final boolean distorted;

    /** How far below the highest a maximum may lie and still be passed on. */
    private final double margin;

    /** The maxima that need not be found again, and those that have not been passed on yet. */
    private final List<Race.End> known = new ArrayList<>();

    private final List<Race.End> waiting = new ArrayList<>();

    /** The highest known maximum, and the highest end of a climb among unstable filters. */
    private Race.@Nullable End leading;

    private Race.@Nullable End unstable;

    /** Whether any maximum has come close to the highest without being it. */
    private boolean contested;

    /** The true likelihood at the highest stable maximum that was passed on. */
    private double highestStart = Double.NEGATIVE_INFINITY;

    private SurrogateSearch(Problem problem, Optima optima, Starts starts) {
        this.problem = problem;
        this.optima = optima;
        this.starts = starts;
        specification = problem.likelihood.specification();
        variance = specification.variance().hints().firstOrder().orElseThrow();
        law = specification.family().surrogate();
        logs = variance.form().logs();
        likelihood = problem.likelihood.surrogate(variance, law, starts.level);
        rounds = new SurrogateStarts(likelihood.coordinates, starts.level);
        int size = likelihood.lower().length;
        race = likelihood.scratch.kept(new Size(size), Race.class, () -> new Race(size));
        exact = isExact(problem);
        Sample sample = problem.likelihood.sample();
        distorted = (!law.powerTails() || problem.restricted)
                && sample.hasGiantOutlier()
                && (law.normal() || sample.largest() > OUTLIER);
        margin = exact ? Optima.ROUGHNESS : distorted ? Double.POSITIVE_INFINITY : Optima.NEAR + 1;
    }

    private static boolean suits(Problem problem) {
        Specification specification = problem.likelihood.specification();
        Sample sample = problem.likelihood.sample();
        return !specification.shape().varies()
                && specification.variance().hints().firstOrder().isPresent()
                && sample.size() <= LONGEST
                && sample.zeros() <= MOST_ZEROS * sample.size();
    }

    /** Whether a problem differs from its surrogate in the law at most. */
    static boolean isPlain(Problem problem) {
        Specification specification = problem.likelihood.specification();
        return suits(problem)
                && problem.free.length == problem.fixed.length
                && !problem.restricted
                && specification.meanSlice().size() == (specification.mean().intercept() ? 1 : 0)
                && specification.regressors().isEmpty();
    }

    /** Whether it does not differ at all. */
    static boolean isExact(Problem problem) {
        return problem.likelihood.specification().family().surrogate().exact() && isPlain(problem);
    }

    /** Adds its climbs to a problem's optima; null if the problem does not {@link #suits suit} it. */
    static @Nullable SurrogateSearch run(Problem problem, Optima optima, Starts starts) {
        if (!suits(problem)) {
            return null;
        }
        SurrogateSearch search = new SurrogateSearch(problem, optima, starts);
        if (search.logs) {
            search.searchLogs();
        } else {
            search.searchVariance();
        }
        return search;
    }

    private void searchVariance() {
        race(rounds.usual());
        if (distorted && law.normal()) {
            race(rounds.besideAnOutlier());
        }
        if ((law.normal() || !distorted) && clustersLittle()) {
            race(rounds.withoutClustering());
        }
        passOn();
    }

    private void searchLogs() {
        boolean everyRound = distorted || problem.likelihood.sample().size() <= Evidence.SHORT;
        for (int round = 0;
                round < SurrogateStarts.LOG_ROUNDS
                        && (everyRound || leading == null || contested || besideInstability());
                round++) {
            race(rounds.ofLog(round));
            passOn();
        }
        if (leading != null && variance.form() == FirstOrder.Form.DAMPED_LOG) {
            race(rounds.acrossThresholds(leading.point()));
            passOn();
        }
        if (unstable != null) {
            optima.visit(parameters(unstable.point()));
        }
        if (!exact && besideInstability()) {
            // The true model decides which points beside unstable filters are maxima.
            optima.race(Optima.DISTANT, List.of(starts.usual()));
        }
    }

    /** Whether a climb from a stable maximum of the surrogate ran into unstable filters, and left only lower maxima. A nested model may then be higher. */
    boolean lostItsLead() {
        return optima.settled() && optima.best().value < highestStart;
    }

    /** Whether the surrogate has every basin. Lags and regressors in the mean hardly move them, and nor does another law but for an outlier. */
    boolean trusted() {
        MeanModel mean = specification.mean();
        VariancePart part = specification.variancePart();
        for (int i = part.interceptAt() + (specification.restriction().targeting() ? 1 : 0); i < part.slice.to(); i++) {
            if (!Double.isNaN(problem.fixed[i]) || part.regressors.contains(i)) {
                return false;
            }
        }
        return exact || !(distorted || mean.inMean() || !mean.starts().isEmpty());
    }

    /** With an in-mean term, the likelihood can be highest where a nearly constant variance serves a large premium of either sign. These starts lie there. */
    List<double[]> ofLargePremiums() {
        List<double[]> thetas = new ArrayList<>();
        MeanModel mean = specification.mean();
        for (double[] point : mean.inMean() && mean.intercept() ? rounds.nearlyConstant(logs) : List.<double[]>of()) {
            for (int side = -1; side <= 1; side += 2) {
                double[] theta = parameters(point);
                theta[mean.deltaAt()] = side * (logs ? 4 : 10);
                theta[0] = -theta[mean.deltaAt()] * Math.sqrt(starts.level);
                thetas.add(theta);
            }
        }
        return thetas;
    }

    /** Whether unstable filters come close to the highest maximum, or pass it. */
    private boolean besideInstability() {
        return unstable != null && unstable.value() > lead() - Optima.NEAR;
    }

    /** Whether shocks do so little at the highest maximum that the likelihood is nearly flat, and a constant variance nearly as good. */
    boolean clustersLittle() {
        if (leading == null) {
            return true;
        }
        FirstOrder.Point at =
                likelihood.coordinates.new Position().moveTo(leading.point()).point();
        double weight = Math.hypot(at.middle(), at.asymmetry());
        double size = problem.likelihood.sample().size();
        // The weight over the root of 1 - beta^2 is about the spread of the variance that shocks cause.
        double spreadSquared = weight * weight / (1 - at.beta() * at.beta() + 1 / size);
        return at.beta() == 0 || size * spreadSquared < LEAST_CLUSTERING;
    }

    private void race(List<double[]> points) {
        if (problem.outOfWork()) {
            return;
        }
        // The first, second and fourth steps take the curvature afresh, since they are too long for BFGS to learn from.
        Race.Rules rules = new Race.Rules(0b1011, 3, distorted ? Double.POSITIVE_INFINITY : Math.max(margin, 2), 0.5);
        long before = likelihood.work;
        for (Race.End end : race.run(likelihood, rules, points, 0, known, lead(), !logs)) {
            if (end.stable()) {
                waiting.add(end);
                if (!logs) {
                    accept(end);
                }
            } else if (unstable == null || end.value() > unstable.value()) {
                unstable = end;
            }
        }
        problem.budget.charge(likelihood.work - before);
    }

    /** The value of the leading maximum. */
    private double lead() {
        return leading == null ? Double.NEGATIVE_INFINITY : leading.value();
    }

    private void accept(Race.End end) {
        known.add(end);
        if (end.value() > lead()) {
            leading = end;
        }
    }

    /**
     * Races on the true likelihood from the waiting maxima that are within the margin. For ln h, an end may be on its way to an unstable
     * filter, so it is accepted only once it has led to a better maximum; until then the next ones are passed on too.
     */
    private void passOn() {
        waiting.sort((a, b) -> Double.compare(b.value(), a.value()));
        double leadBefore = lead();
        for (int from = 0, to = 0; from < waiting.size() && waiting.get(from).value() > lead() - margin; from = to) {
            List<double[]> thetas = new ArrayList<>();
            double least = Math.max(lead(), waiting.get(from).value()) - margin;
            // The first always goes, since a log-likelihood can be so far below 0 that taking the margin leaves it as
            // it is.
            for (; to < waiting.size() && (to == from || waiting.get(to).value() > least); to++) {
                thetas.add(parameters(waiting.get(to).point()));
            }
            double best = optima.toBeat();
            if (logs && !exact && !problem.unstable(problem.start(thetas.get(0)))) {
                highestStart = Math.max(highestStart, problem.valueAt(thetas.get(0)));
            }
            if (thetas.size() == 1 && !optima.settled() && !logs) {
                optima.climb(thetas.get(0));
            } else {
                optima.race(Optima.NEARBY, thetas);
            }
            for (Race.End end : waiting.subList(from, to)) {
                if (logs && optima.settled() && (leading == null || optima.toBeat() > best || end.value() <= lead())) {
                    accept(end);
                }
            }
        }
        for (Race.End end : waiting) {
            contested |= contends(end.value() - lead()) || contends(end.value() - leadBefore);
        }
        waiting.clear();
    }

    private static boolean contends(double difference) {
        return Math.abs(difference) < Optima.NEAR && Math.abs(difference) > 2 * Optima.ROUGHNESS;
    }

    /** All standardized parameters of the true likelihood at a point of the surrogate. */
    private double[] parameters(double[] point) {
        SurrogateCoordinates.Position at = likelihood.coordinates.new Position().moveTo(point);
        if (!law.powerTails() && at.nu < LEAST_NU) {
            // The coordinates keep the spread of the bulk as it is, where the variance would follow the tails.
            at.moveTo(Starts.replace(point, point.length - 1, 1 / LEAST_NU));
        }
        double[] theta = new double[problem.fixed.length];
        theta[0] = at.mean;
        theta = specification
                .variancePart()
                .own
                .with(theta, starts.moved(variance.parameters().apply(at.point())));
        return specification.lawPart().slice().with(theta, law.shape().apply(at.nu));
    }
}
