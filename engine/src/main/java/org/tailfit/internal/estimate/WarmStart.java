package org.tailfit.internal.estimate;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.model.Specification;

/**
 * Follows the maxima of a moving window from one fit to the next. They take the place of a search's first climb, and of the whole
 * search for as long as they have hardly moved.
 */
public final class WarmStart {
    /** Once the best maximum has gained this much in all, the likelihood has changed enough for a new one to have risen. */
    private static final double MOST_DRIFT = 0.15;

    /** Between full searches, each window tries the mean's starts, and so many of the variance's in turn. */
    private static final int STARTS_A_TURN = 2;

    /** The local maxima that the last successful fit knew, best first, in the units of the data that were searched. */
    private List<double[]> maxima = List.of();

    /** Minus the Hessian at the first of them. */
    private double[][] curvature = {};

    private double drift;
    private int turn;
    private @Nullable UnitFreeData units;

    /** The units of the first window serve for all, so that the maxima carry over. */
    UnitFreeData units(Specification specification, Observations window) {
        units = units == null ? new UnitFreeData(specification, window) : units;
        return units;
    }

    /** Keeps the maxima of a search that succeeded, for the next window. */
    void remember(Search search) {
        maxima = search.optima.contenders();
        curvature = search.optima.best().curvature;
    }

    /** Searches the next window. */
    void follow(Search search) {
        Problem problem = search.problem;
        Optima optima = search.optima;
        if (!maxima.isEmpty() && problem.free.length > 0) {
            List<double[]> thetas = maxima.stream().map(problem::toStandardized).toList();
            double[] point = problem.start(thetas.get(0));
            double before = problem.evaluate(point, new double[point.length]);
            optima.climbFrom(point, curvature);
            optima.race(Optima.NEARBY, thetas.subList(1, thetas.size()));
            drift += optima.best().value - before;
            // Where the surrogate is the model itself, a full search costs little more than these climbs.
            if (drift < MOST_DRIFT
                    && optima.settled()
                    && !SurrogateSearch.isExact(problem)
                    && !new Evidence(problem, search.starts, optima).flat()) {
                double[] best = optima.bestTheta();
                List<double[]> variances = search.starts.ofUsualVariances(best);
                Collections.rotate(variances, STARTS_A_TURN * turn++);
                search.tryStarts(variances.subList(0, Math.min(STARTS_A_TURN, variances.size())));
                search.tryStarts(search.starts.ofMeans(best));
                CuspScan.run(problem, optima, List.of());
                search.finish();
                return;
            }
        }
        drift = 0;
        search.run();
    }
}
