package org.tailfit.internal.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Deterministic starting mixtures. */
final class MixtureStarts {
    private MixtureStarts() {}

    /** Starts from the data alone: equal slices, slices cut at the widest gaps, and nested scales. */
    static List<Components> fresh(MixtureSample sample, int count) {
        int[] equal = IntStream.rangeClosed(0, count)
                .map(k -> (int) ((long) sample.size * k / count))
                .toArray();
        List<Components> starts = new ArrayList<>(List.of(slices(sample, equal)));
        if (count > 1) {
            starts.add(slices(sample, widestGaps(sample, count)));
            Components nested = new Components(new double[3 * count]);
            for (int k = 0; k < count; k++) {
                nested.set(k, 1.0 / count, 0, Math.pow(4, k - (count - 1) / 2.0));
            }
            starts.add(nested);
        }
        return starts;
    }

    /** Starts from the best fit with one component fewer: each component split, and a new one in each likely place. */
    static List<Components> grown(MixtureSample sample, Components fewer) {
        List<Components> starts = new ArrayList<>();
        double widest = 0;
        double narrowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < fewer.count; k++) {
            starts.add(fewer.split(k, 0, 2));
            starts.add(fewer.split(k, 0.7, 1));
            widest = Math.max(widest, fewer.variance(k));
            narrowest = Math.min(narrowest, fewer.variance(k));
        }
        starts.add(fewer.plus(0.02, 0, 10 * widest));
        for (double p : new double[] {0.01, 0.15, 0.5, 0.85, 0.99}) {
            starts.add(fewer.plus(Math.min(p, 1 - p) / 5, sample.quantile(p), narrowest / 4));
        }
        return starts;
    }

    /** A component for each stretch of the sorted data, from its quartiles. */
    private static Components slices(MixtureSample sample, int[] cuts) {
        Components mixture = new Components(new double[3 * (cuts.length - 1)]);
        for (int k = 0; k < mixture.count; k++) {
            int length = cuts[k + 1] - cuts[k];
            double spread = (sample.y[cuts[k + 1] - 1 - length / 4] - sample.y[cuts[k] + length / 4]) / 1.349;
            mixture.set(
                    k,
                    (double) length / sample.size,
                    sample.y[cuts[k] + length / 2],
                    Math.max(spread * spread, 4 * sample.leastVariance));
        }
        return mixture;
    }

    /** Cuts where a gap is wide and has many values on both sides. */
    private static int[] widestGaps(MixtureSample sample, int count) {
        int[] cuts = {0, sample.size};
        while (cuts.length <= count) {
            int best = 0;
            double bestScore = -1;
            for (int k = 0; k + 1 < cuts.length; k++) {
                for (int i = cuts[k] + 1; i < cuts[k + 1]; i++) {
                    double score = (sample.y[i] - sample.y[i - 1]) * Math.min(i - cuts[k], cuts[k + 1] - i);
                    if (score > bestScore) {
                        bestScore = score;
                        best = i;
                    }
                }
            }
            cuts = IntStream.concat(Arrays.stream(cuts), IntStream.of(best))
                    .sorted()
                    .toArray();
        }
        return cuts;
    }
}
