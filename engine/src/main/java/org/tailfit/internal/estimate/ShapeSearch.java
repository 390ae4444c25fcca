package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.model.Nesting;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.parameter.Slice;

/** Looks for the maxima that a law's shape can have besides the usual one. */
record ShapeSearch(Search search, Problem problem, Optima optima, Specification specification) {
    /** A law that fits within this of the best is as good as chosen, and could be higher in another basin. */
    private static final double CLOSE = 0.5;

    /** Below this power, a law's mode is sharp enough to make small maxima. */
    private static final double SHARP = 1.1;

    ShapeSearch(Search search) {
        this(search, search.problem, search.optima, search.problem.likelihood.specification());
    }

    void run() {
        Family family = specification.family();
        if (family.surrogate().exact() || specification.shape().varies()) {
            return;
        }
        trySpike(family.spike());
        boolean sharp = family.kinkMoves()
                && optima.settled()
                && specification.lawPart().slice().of(optima.bestTheta())[0] < SHARP;
        if (sharp) {
            tryOtherSkews();
        }
        for (Nesting nesting : specification.nestings()) {
            Family smaller = nesting.smaller().family();
            if (!smaller.equals(family) && smaller.parameters().isEmpty()) {
                tryLimit(nesting);
            } else if (!smaller.equals(family) && sharp && nesting.exact()) {
                search.tryNested(nesting);
            }
        }
    }

    /** How far the best point falls under another law, which has no parameters. */
    static double drop(Problem problem, Optima optima, Family other) {
        return optima.best().value - problem.likelihood.valueUnder(other, optima.bestTheta());
    }

    /** Where a law at the end of this one's range fits nearly as well, there may be a second maximum on that bound. */
    private void tryLimit(Nesting nesting) {
        double drop = drop(problem, optima, nesting.smaller().family());
        if (nesting.onBound() && drop < 2 * Optima.NEAR && drop > Optima.SAME) {
            // A shape has no units, so the standardized parameters can pass for the user's.
            optima.race(
                    Optima.NEARBY,
                    List.of(nesting.lift()
                            .apply(Arrays.copyOf(
                                    optima.bestTheta(),
                                    nesting.smaller().names().size()))));
        }
        if (drop < CLOSE && nesting.onBound()) {
            search.tryStarts(search.starts.ofShapes(optima.bestTheta()));
        }
        if (drop < CLOSE && nesting.exact() && (nesting.onBound() || optima.guardsStability)) {
            search.tryNested(nesting);
        }
    }

    /** A skew moves a sharp mode across the residuals. The small maxima that this leaves are sampled from about a standard error to either side. */
    private void tryOtherSkews() {
        double[] theta = optima.bestTheta();
        int skew = specification.lawPart().slice().to() - 1;
        for (int side = -1; side <= 1; side += 2) {
            optima.climbApart(Starts.replace(
                    theta,
                    skew,
                    theta[skew] + side / Math.sqrt(problem.likelihood.sample().size())));
        }
    }

    /**
     * Repeated zeros can make the likelihood highest with a spike exactly on them, which a climb finds only by chance. With the mean
     * and any skew held there, the rest is smooth.
     */
    private void trySpike(double[] spike) {
        if (spike.length == 0
                || !problem.likelihood.sample().hasRepeatedZeros()
                || !problem.kinked(optima.best().point)) {
            return;
        }
        Slice law = specification.lawPart().slice();
        double[] held = problem.fixed.clone();
        for (int i : problem.free) {
            held[i] = specification.meanSlice().contains(i) ? 0 : i <= law.from() ? Double.NaN : spike[i - law.from()];
        }
        Problem rest = new Problem(problem.likelihood, held, problem.budget);
        double[] start = rest.start(law.with(search.starts.usual(), spike[0]));
        double best = optima.best().value;
        for (Optimum end : new Optima(rest, best).approach(Optima.DISTANT, List.of(start), 0, best)) {
            if (end.value > best) {
                optima.climb(rest.theta(end.point));
            }
        }
    }
}
