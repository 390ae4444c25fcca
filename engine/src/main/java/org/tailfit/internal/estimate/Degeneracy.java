package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.Map;
import org.tailfit.internal.likelihood.Sample;
import org.tailfit.internal.model.LawPart;
import org.tailfit.internal.optimize.Optimum;

/**
 * Recognizes a fit that has collapsed. The likelihood can grow without limit on a few observations, or on repeated ones, as the variance
 * falls to zero there or the law narrows to a spike. Either way the fitted density on those days is far higher than the changes of the series
 * around them allow. So the rule looks at that density alone, and holds for every law, variance and option.
 */
final class Degeneracy {
    /** A density has collapsed if its height times the typical change nearby passes this. For a law that fits, that product is about a half. */
    private static final double COLLAPSED = 10;

    /** The typical change is the median of so many successive changes that are not 0: the least of a day's own group and its two neighbours. */
    private static final int NEARBY = 20;

    /**
     * It counts as at least this share of the series' standard deviation. Where outliers inflate that deviation so far, the
     * variance comes near the least value that estimation tries, and can no longer follow the data.
     */
    private static final double LEAST_CHANGE = 0.01;

    /** More collapsed observations than this come from repeated values. */
    private static final int FEW = 3;

    private Degeneracy() {}

    /** The count of observations at which the fitted density has collapsed. */
    static int collapsed(Problem problem, double[] theta) {
        Sample sample = problem.likelihood.sample();
        // About the root mean square of the changes that are not 0. No typical change counts for more, so most fits
        // need no look at them.
        double most = Math.sqrt(2.0 * sample.size() / Math.max(1, sample.changeCount()));
        Map<Integer, Double> high = problem.likelihood.termsAbove(theta, Math.log(COLLAPSED / most));
        if (high.isEmpty()) {
            return 0;
        }
        double[] typical = typicalChanges(sample.changes());
        return (int) high.entrySet().stream()
                .filter(term -> Math.exp(term.getValue()) * typical[term.getKey()] > COLLAPSED)
                .count();
    }

    private static double[] typicalChanges(double[] changes) {
        int[] moves = Indexes.where(changes.length, t -> changes[t] > 0);
        int groups = Math.max(1, moves.length / NEARBY);
        double[] medians = new double[groups];
        Arrays.setAll(medians, group -> {
            double[] sorted = Arrays.stream(
                            moves, group * NEARBY, group == groups - 1 ? moves.length : (group + 1) * NEARBY)
                    .mapToDouble(t -> changes[t])
                    .sorted()
                    .toArray();
            return sorted.length == 0 ? 1 : Math.max(LEAST_CHANGE, sorted[sorted.length / 2]);
        });
        double[] typical = new double[changes.length];
        for (int t = 0, group = 0; t < typical.length; t++) {
            group += group < groups - 1 && t == moves[(group + 1) * NEARBY] ? 1 : 0;
            typical[t] = Math.min(
                    medians[group],
                    Math.min(medians[Math.max(0, group - 1)], medians[Math.min(groups - 1, group + 1)]));
        }
        return typical;
    }

    /** Whether an estimated shape is on its way to a spike, and only the end of its range has stopped it short of a collapse. */
    static boolean spiked(Problem problem, double[] theta) {
        LawPart law = problem.likelihood.specification().lawPart();
        return law.spiked(theta) && Double.isNaN(problem.fixed[law.slice().from()]);
    }

    /**
     * Whether the negative weights of a model with components have driven a variance or two to 0. Its likelihood can grow without limit in
     * this way on any data, so that shows nothing about them.
     */
    static boolean cancelled(Problem problem, Optimum optimum) {
        int count = problem.likelihood.specification().step().states() > 1
                ? collapsed(problem, problem.theta(optimum.point))
                : 0;
        return count > 0 && count <= FEW;
    }
}
