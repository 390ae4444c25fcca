package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import org.tailfit.internal.likelihood.Sample;
import org.tailfit.internal.model.Nesting;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.parameter.Slice;
import org.tailfit.internal.variance.VarianceModel;

/**
 * The one multistart policy, for every model.
 *
 * <ol>
 *   <li>A long series or a refit gets one climb first. If that is {@link Evidence#conclusive}, the next step is left out.
 *   <li>The basins of attraction are found cheaply: on the {@link SurrogateSearch surrogate}, or else as the maxima of nested models.
 *   <li>The starts that the model itself declares are tried.
 *   <li>After a failure, or where nothing vouches for those basins, all the variance's starts are tried.
 *   <li>The maxima that no climb sees from afar are looked for: in the law's shape, along a threshold and on cusps.
 *   <li>Wherever chance had a part in the result, the nested models are fitted, so that it does not fall below theirs.
 * </ol>
 *
 * <p>Starts are raced, so that a climb is finished and verified only if it could be the highest.
 */
final class Search {
    /** Past this length, one climb is conclusive often enough to be tried first. */
    static final int LONG = 1500;

    /** The share of all its work after which a search that has found a spike or a collapse looks no further. */
    private static final double PATIENCE = 0.25;

    final Problem problem;
    final Starts starts;
    final Optima optima;
    private final Specification specification;
    private final NestedFits nested;

    /** {@code rival} is a log-likelihood in the user's units, below which this search's result is of no interest. */
    Search(Problem problem, NestedFits nested, double rival) {
        this.problem = problem;
        this.nested = nested;
        specification = problem.likelihood.specification();
        starts = new Starts(problem);
        optima = new Optima(problem, rival - problem.likelihood.toUser(0));
    }

    /** Searches on from any climbs that have been made. */
    void run() {
        if (problem.free.length == 0) {
            optima.climb(starts.usual());
            return;
        }
        if (optima.isEmpty() && problem.likelihood.sample().size() > LONG && Evidence.canConclude(specification)) {
            tryStarts(List.of(starts.usual()));
        }
        Evidence evidence = new Evidence(problem, starts, optima);
        boolean conclusive = evidence.conclusive();
        SurrogateSearch surrogate = conclusive ? null : SurrogateSearch.run(problem, optima, starts);
        tryDeclaredStarts(
                conclusive || surrogate != null
                        ? List.of()
                        : specification.nestings().stream().filter(this::isBase).toList());

        // Among unstable filters, the surrogate has had far more starts than a wider search would try.
        boolean failed = !optima.settled() && !(surrogate != null && optima.guardsStability);
        boolean wide = failed
                || !(conclusive
                        || (surrogate != null && surrogate.trusted())
                        || (optima.hasRival() && !specification.variance().dynamic())
                        || evidence.sufficient());
        List<double[]> cuspStarts = conclusive ? List.of() : starts.ofCusps(optima.bestTheta());
        // Only whole climbs put several residuals on cusps at once, or find how a normal law can explain a giant
        // outlier.
        boolean whole = (!cuspStarts.isEmpty() && specification.meanSlice().size() > 1)
                || (wide
                        && surrogate == null
                        && !specification.family().fatTailed()
                        && problem.likelihood.sample().hasGiantOutlier());
        if (whole) {
            starts.ofVariances(optima.bestTheta()).forEach(optima::climb);
            starts.ofUsualVariances(optima.bestTheta()).forEach(optima::climb);
        }
        if (wide) {
            int count = whole
                    ? 0
                    : evidence.doubtsOnlyAnOutlier()
                            ? specification.variance().hints().startsBesideAnOutlier()
                            : Integer.MAX_VALUE;
            tryStarts(starts.ofVariances(optima.settled() ? optima.bestTheta() : starts.usual()).stream()
                    .limit(count)
                    .toList());
            tryStarts(surrogate == null ? List.of() : surrogate.ofLargePremiums());
            tryStarts(failed || !specification.variance().dynamic() ? starts.ofShapes(optima.bestTheta()) : List.of());
        }

        if (!conclusive) {
            new ShapeSearch(this).run();
        }
        tryThresholds(evidence, conclusive);
        CuspScan.run(problem, optima, cuspStarts);

        boolean lost = failed || (surrogate != null && surrogate.lostItsLead());
        boolean uncertain = (wide || lost || !cuspStarts.isEmpty()) && !optima.hasRival();
        for (Nesting nesting : specification.nestings()) {
            // A climb can leave a maximum of a nested variance for a lower one, so the surrogate never stands for that
            // model.
            boolean ofVariance = surrogate != null
                    && (nesting.smaller().variance().dynamic() ? isBase(nesting) : surrogate.clustersLittle());
            if (ofVariance || (uncertain && nesting.exact() && (lost || !isSimplest(nesting)))) {
                tryNested(nesting);
            }
        }
        finish();
    }

    /** An exact surrogate has been across the threshold already. The commonest models are also spared the scan where one climb stands. */
    private void tryThresholds(Evidence evidence, boolean conclusive) {
        boolean spared = conclusive
                ? SurrogateSearch.isPlain(problem) && !evidence.ignoresThreshold()
                : SurrogateSearch.isExact(problem);
        if (!spared && optima.settled()) {
            optima.race(Optima.NEARBY, starts.ofThresholds(optima.best()));
        }
    }

    /** Gives the rest of the work to a best climb that had to stop, and puts the best point into its simplest form. */
    void finish() {
        if (optima.best().end == Optimum.End.OUT_OF_WORK && !problem.outOfWork() && !chasesSpike()) {
            optima.resumeBest();
        }
        double[] theta = optima.bestTheta();
        Slice own = specification.variancePart().own;
        specification
                .variance()
                .hints()
                .simplest(own.of(theta))
                .ifPresent(values -> optima.climbInstead(own.with(theta, values)));
    }

    /** Races the declared starts, together with the maxima of some nested models, or the usual start if there is no other. */
    private void tryDeclaredStarts(List<Nesting> bases) {
        List<double[]> points = new ArrayList<>();
        bases.forEach(base -> points.addAll(nested.maxima(problem, base, Double.NEGATIVE_INFINITY)));
        if (points.isEmpty() && optima.isEmpty()) {
            points.add(starts.usual());
        }
        points.addAll(starts.declared(points.isEmpty() ? optima.bestTheta() : points.get(0)));
        tryStarts(points);
        bases.forEach(this::tryNested);
        // The coefficients of a shape that varies can creep upward for longer than a race would wait.
        starts.ofVaryingShapes(points.isEmpty() ? optima.bestTheta() : points.get(0))
                .forEach(optima::climb);
    }

    /** Whether a nested model has much the same basins: it has a constant shape, or a simpler variance with the same kind of memory. */
    private boolean isBase(Nesting nesting) {
        return specification.shape().varies()
                ? !nesting.smaller().shape().varies()
                : !nesting.smaller().variance().equals(specification.variance()) && !isSimplest(nesting);
    }

    /** Whether a nested model lacks all of this one's betas or shape. It lies far below as a rule, and starts of this model stand for it. */
    private boolean isSimplest(Nesting nesting) {
        VarianceModel smaller = nesting.smaller().variance();
        return nesting.smaller().family().equals(specification.family())
                ? !smaller.equals(specification.variance())
                        && (!smaller.dynamic()
                                || (smaller.order().q() == 0
                                        && specification.variance().order().q() > 0))
                : nesting.smaller().family().parameters().isEmpty();
    }

    void tryStarts(List<double[]> points) {
        if (!points.isEmpty() && (optima.isEmpty() || !chasesSpike())) {
            optima.race(Optima.DISTANT, points);
        }
    }

    /** Fits a nested model, and sees to it that the result does not fall below that fit, even if it took the last of the work. */
    void tryNested(Nesting nesting) {
        if (!nested.has(nesting) && (problem.outOfWork() || (problem.budget.used() > PATIENCE && unbounded()))) {
            return;
        }
        List<double[]> maxima = nested.maxima(problem, nesting, problem.likelihood.toUser(optima.toBeat()));
        if (!maxima.isEmpty()) {
            double value = problem.valueAt(maxima.get(0));
            optima.require(value);
            // An unstable filter may be higher by chance, and is no reason to pass over a sound maximum.
            if (optima.best().value < value - Optima.SAME || (optima.guardsStability && !optima.settled())) {
                optima.climbAnyway(maxima.get(0));
            }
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
        Sample sample = problem.likelihood.sample();
        if (sample.size() < 2 * LONG || !sample.hasRepeatedZeros()) {
            return problem.budget.used() > PATIENCE && unbounded();
        }
        return unbounded() || (!optima.guardsStability && optima.best().end == Optimum.End.EXHAUSTED);
    }
}
