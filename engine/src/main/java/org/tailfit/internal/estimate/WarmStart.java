package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.optimize.Optimum;

/**
 * Follows the maxima of a moving window from one fit to the next. Where a fresh fit would try every start, it tries two of them, in
 * turn, or all of them on a surrogate; but if the move has changed the likelihood much, it searches in full.
 */
public final class WarmStart {
    /** A moved window whose old maximum is within this of its new one has not changed much. */
    private static final double CALM = 0.15;

    /** How many maxima are followed, and how far below the best they may lie. */
    private static final int MOST_MAXIMA = 4;

    private static final double FARTHEST = 3 * Optima.NEAR;

    /** Maxima whose values are closer than this count as one: on a smooth likelihood, and among kinks. */
    private static final double SAME = 1e-5;

    private static final double SAME_AMONG_KINKS = 1e-2;

    private static final int STARTS_A_TURN = 2;

    /** The local maxima that the last successful fit knew, best first, in the units of the data that were searched. */
    private List<double[]> maxima = List.of();

    private int turn;
    private @Nullable UnitFreeData units;

    /** The units of the first window serve for all, so that the maxima carry over. */
    UnitFreeData units(Observations window) {
        units = units == null ? new UnitFreeData(window) : units;
        return units;
    }

    /** Keeps the maxima of a search that succeeded, for the next window. */
    void remember(GlobalSearch search) {
        maxima = contenders(search.problem, search.optima).stream()
                .map(each -> search.problem.estimates(each.point))
                .toList();
    }

    /** Searches the next window. */
    void follow(GlobalSearch search) {
        int firstStart = STARTS_A_TURN * turn++;
        Problem problem = search.problem;
        Optima optima = search.optima;
        double change = 0;
        for (double[] maximum : maxima) {
            double[] theta = problem.toStandardized(maximum);
            double before = problem.valueAt(theta);
            optima.climb(theta);
            change = Math.max(change, optima.all().get(optima.all().size() - 1).value - before);
        }
        if (maxima.isEmpty() || !(change < CALM) || !optima.best().verified()) {
            search.run(null);
            return;
        }
        if (SurrogateSearch.suits(problem)) {
            if (search.check.suspect()) {
                search.searchBySurrogate();
            }
        } else if (problem.free.length > 0
                && !problem.likelihood.specification().shape().varies()) {
            List<double[]> starts = new ArrayList<>(search.check.suspect() ? search.starts.ofVariances() : List.of());
            starts.addAll(search.starts.ofMeans(optima.bestTheta()));
            for (int k = firstStart; !starts.isEmpty() && k < firstStart + STARTS_A_TURN; k++) {
                optima.climb(starts.get(k % starts.size()));
            }
        }
        search.finish();
    }

    /** The best optimum, and the other distinct maxima that could overtake it. */
    private static List<Optimum> contenders(Problem problem, Optima optima) {
        Optimum best = optima.best();
        List<Optimum> contenders = new ArrayList<>(List.of(best));
        optima.all().stream()
                .filter(optimum -> optimum.verified() && optimum.value > best.value - FARTHEST)
                .sorted(Comparator.comparingDouble(optimum -> -optimum.value))
                .forEach(optimum -> {
                    double same = problem.kinked(optimum.point) ? SAME_AMONG_KINKS : SAME;
                    if (contenders.size() < MOST_MAXIMA
                            && contenders.stream().noneMatch(other -> Math.abs(other.value - optimum.value) < same)) {
                        contenders.add(optimum);
                    }
                });
        return contenders;
    }
}
