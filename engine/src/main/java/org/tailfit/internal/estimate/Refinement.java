package org.tailfit.internal.estimate;

import java.util.Comparator;
import java.util.List;
import org.tailfit.internal.optimize.Optimum;

/** Finishes on the true likelihood a search that ran on a rough version of the law, which has the same coordinates. */
final class Refinement {
    private Refinement() {}

    /** Climbs from the rough search's best; if that finds no maximum, from the next best of its sound maxima. */
    static Optima of(Optima rough, Problem problem) {
        Optima exact = new Optima(problem);
        Optimum best = rough.best();
        if (problem.likelihood.unstable(problem.theta(best.point))) {
            exact.visit(problem.theta(best.point));
            return exact;
        }
        exact.refine(best);
        if (exact.settled() || !rough.sound(best)) {
            return exact;
        }
        List<Optimum> others = rough.all().stream()
                .filter(each -> !each.equals(best) && rough.sound(each) && each.value > best.value - Optima.NEAR)
                .sorted(Comparator.comparingDouble(each -> -each.value))
                .toList();
        for (int k = 0; k < others.size() && !exact.settled(); k++) {
            exact.refine(others.get(k));
        }
        return exact;
    }
}
