package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.likelihood.Sample;
import org.tailfit.internal.model.Nesting;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.LocalMaximizer;
import org.tailfit.internal.optimize.Optimum;

/**
 * Chooses which starts to climb from. One climb is enough when its result is ordinary and the data pin it down; otherwise
 * every kind of start that the parts of the model know of is tried, and so are the fits of the nested models.
 */
final class GlobalSearch {
    /** The share of all its work after which a search that has found a spike or a collapse looks no further. */
    private static final double PATIENCE = 0.25;

    /** From this length on, a series shows at once what a shorter one needs a search for. */
    private static final int LONG = 10 * MultimodalityCheck.SHORT;

    /** Up to this length, most first climbs on daily returns end where a wider search is called for. */
    private static final int USUALLY_SUSPECT = 1500;

    /** After a search by a surrogate, which has tried the starts nearby, a nested fit must come this close to be climbed from. */
    private static final double CLOSE = 0.1;

    /** If one value in this many is 0, the likelihood may be highest with a spike on them. */
    private static final int ZEROS_EVERY = 50;

    final Problem problem;
    final Starts starts;
    final Optima optima;
    final MultimodalityCheck check;

    private final Specification specification;
    private final Sample sample;

    /** Gives a nested model's estimates as this model's standardized parameters, if it can be fitted. */
    private final Function<Nesting, Optional<double[]>> nested;

    /** The nested models that have no maximum. */
    private final Set<Specification> unfitted = new HashSet<>();

    GlobalSearch(Problem problem, Function<Nesting, Optional<double[]>> nested) {
        this.problem = problem;
        this.nested = nested;
        specification = problem.likelihood.specification();
        sample = problem.likelihood.sample();
        starts = new Starts(problem);
        optima = new Optima(problem);
        check = new MultimodalityCheck(problem, starts, optima);
    }

    /** Searches from a vector of all standardized parameters, or from the usual start if it is null. */
    Optimum run(double @Nullable [] hint) {
        if (specification.shape().varies() && problem.free.length > 0) {
            tryVaryingStarts(hint);
        } else if (hint == null && sample.size() <= USUALLY_SUSPECT && SurrogateSearch.suits(problem)) {
            searchBySurrogate();
        } else {
            tryStarts(hint);
        }
        return finish();
    }

    /** The best optimum, once any climb to it that had to stop has had the rest of the work. */
    Optimum finish() {
        if (optima.best().end == Optimum.End.OUT_OF_WORK && !problem.outOfWork() && !chasesSpike()) {
            optima.resumeBest();
        }
        double[] theta = optima.bestTheta();
        int at = specification.varianceAt();
        specification
                .variance()
                .simplest(Arrays.copyOfRange(theta, at, specification.varianceRegressorsAt()))
                .ifPresent(values -> optima.climbInstead(Starts.replace(theta, at, values)));
        return optima.best();
    }

    private void tryStarts(double @Nullable [] hint) {
        double[] first = hint == null ? starts.usual() : hint;
        if (hint == null && problem.free.length > 0) {
            optima.climbByScoring(first);
        } else {
            optima.climb(first);
        }
        if (optima.guardsStability && optima.all().stream().noneMatch(optima::sound)) {
            // A filter that has run into the limits of a double also forgets its start, at an absurdly low likelihood.
            optima.require(problem.valueAt(first) - sample.size());
        }
        if (problem.free.length > 0 && specification.variance().usualStarts() > 1) {
            starts.ofOtherUsualVariances(optima.bestTheta()).forEach(optima::climbByScoring);
        }
        if (optima.best().end != Optimum.End.MAXIMUM) {
            tryRestarts();
        }
        boolean suspect = problem.free.length > 0 && check.suspect();
        if (suspect && SurrogateSearch.suits(problem)) {
            searchBySurrogate();
        } else {
            if (suspect) {
                searchWidely();
            }
            // A climb stops on the nearest of a threshold's ripples. The scan takes several times as long as a fit
            // whose first result stands, so the commonest models have it only where no shock passes the threshold.
            if (SurrogateSearch.suits(problem)) {
                ThresholdScan.runIfLevel(problem, optima);
            } else {
                ThresholdScan.run(problem, optima);
            }
        }
        if (problem.free.length > 0) {
            climbFrom(starts.ofMeans(optima.bestTheta()));
            if (!specification.mean().starts().isEmpty() && check.suspect()) {
                // The variance's starts were tried at least squares, and other residuals can favour another of them.
                climbFrom(starts.ofVariances(optima.bestTheta()));
            }
        }
    }

    /** The surrogate's starts take the place of the variance's own. A nested model is fitted only if it could come close. */
    void searchBySurrogate() {
        SurrogateSearch surrogate = SurrogateSearch.run(problem, optima, starts.level);
        if (optima.all().isEmpty() || !(optima.settled() || optima.guardsStability)) {
            // The likelihood is degenerate in some way that the surrogate cannot follow.
            optima.climb(starts.usual());
            searchWidely();
            return;
        }
        if (surrogate.dependsOnLaw()) {
            List<double[]> variances = starts.ofVariances();
            climbFrom(optima.settled() && optima.guardsStability ? variances.subList(0, 1) : variances);
        }
        if (optima.settled()
                && !specification.family().surrogate().orElseThrow().exact()) {
            // A threshold's ripples are too small for one law to stand in for another.
            tryRestarts();
            ThresholdScan.run(problem, optima);
        }
        boolean nearAnEdge = check.nearAnEdge();
        if (nearAnEdge) {
            climbFrom(starts.ofShapes(optima.bestTheta()));
        }
        for (Nesting nesting : specification.nestings()) {
            Specification smaller = nesting.smaller();
            if (!smaller.family().equals(specification.family())
                    ? nearAnEdge
                    : smaller.variance().dynamic() || surrogate.clustersLittle()) {
                tryNested(nesting, CLOSE);
            }
        }
    }

    private void searchWidely() {
        trySpike();
        climbFrom(starts.ofVariances());
        tryRestarts();
        boolean shapeSuspect = check.shapeSuspect();
        if (shapeSuspect) {
            climbFrom(starts.ofShapes(optima.bestTheta()));
        }
        for (Nesting nesting : specification.nestings()) {
            if (nesting.exact() || shapeSuspect) {
                tryNested(nesting);
            }
        }
    }

    private void climbFrom(List<double[]> points) {
        for (double[] point : points) {
            if (!chasesSpike()) {
                optima.climb(point);
            }
        }
    }

    /** From the best point, with each of a threshold's other values. */
    private void tryRestarts() {
        for (int i = 0; i < problem.parameters.size(); i++) {
            for (double value : problem.parameters.get(i).restarts()) {
                if (!chasesSpike()) {
                    optima.climbByScoring(Starts.replace(optima.bestTheta(), i, value));
                }
            }
        }
    }

    /** From the constant-shape fit, as it is and with each response to the last residual switched on either way. */
    private void tryVaryingStarts(double @Nullable [] hint) {
        if (hint != null) {
            optima.climb(hint);
        }
        List<Nesting> nestings = specification.nestings();
        double[] constant = nested.apply(nestings.get(0)).orElseGet(starts::usual);
        optima.climb(constant);
        starts.ofVaryingShapes(constant).forEach(optima::climb);
        if (sample.size() < LONG) {
            nestings.subList(1, nestings.size()).forEach(this::tryNested);
        }
    }

    private void tryNested(Nesting nesting) {
        tryNested(nesting, Optima.NEAR);
    }

    /** Fits a nested model, and climbs from there unless it lies further than {@code reach} below the best. */
    private void tryNested(Nesting nesting, double reach) {
        if (problem.outOfWork() || (problem.budget.used() > PATIENCE && unbounded())) {
            return;
        }
        Optional<double[]> theta = nested.apply(nesting);
        if (theta.isPresent()) {
            double best = optima.best().value;
            double value = problem.valueAt(theta.get());
            optima.require(value);
            if (value > best - reach) {
                // Even if the nested fit took the last of the work, the result must not fall below it.
                optima.climbAnyway(theta.get());
            }
        } else if (nesting.smaller().variance().order().higher() && unfitted.add(nesting.smaller())) {
            // That model has no fit to stand for the orders below it.
            nesting.smaller().nestings().stream()
                    .filter(Nesting::exact)
                    .map(nesting::then)
                    .forEach(this::tryNested);
        }
    }

    /**
     * Repeated zeros can make the likelihood highest with a spike exactly on them, which a climb finds only by chance. With the mean
     * and any skew held there, the rest is smooth.
     */
    private void trySpike() {
        double[] spike = specification.family().spike();
        if (spike.length == 0
                || sample.zeros() < Math.max(2, sample.size() / ZEROS_EVERY)
                || !problem.kinked(optima.best().point)) {
            return;
        }
        double[] held = problem.fixed.clone();
        for (int i : problem.free) {
            held[i] = i < specification.varianceAt()
                    ? 0
                    : i <= specification.shapeAt() ? Double.NaN : spike[i - specification.shapeAt()];
        }
        Problem rest = new Problem(problem.likelihood, held, problem.budget);
        double[] start = rest.start(Starts.replace(starts.usual(), specification.shapeAt(), spike[0]));
        Optimum top = problem.budget.withShare(
                Optima.CLIMB_SHARE, () -> LocalMaximizer.from(start, rest, rest.lower, rest.upper, List.of()));
        double[] theta = rest.theta(top.point);
        if (problem.valueAt(theta) > optima.best().value) {
            optima.climb(theta);
        }
    }

    /** Whether the best point so far shows the likelihood to have no maximum. An unstable filter's collapse shows nothing. */
    private boolean unbounded() {
        double[] theta = optima.bestTheta();
        return Degeneracy.spiked(problem, theta)
                || (!optima.guardsStability && Degeneracy.collapsed(problem, theta) > 0);
    }

    /** Whether further starts would only climb the same spike again. A long series with many zeros shows that at once; any other gets some work first. */
    private boolean chasesSpike() {
        if (sample.size() < LONG || sample.zeros() < sample.size() / ZEROS_EVERY) {
            return problem.budget.used() > PATIENCE && unbounded();
        }
        return unbounded() || (!optima.guardsStability && optima.best().end == Optimum.End.EXHAUSTED);
    }
}
