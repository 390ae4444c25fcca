package org.tailfit.internal.mixture;

import java.util.Arrays;
import org.tailfit.internal.data.SeriesChecks;
import org.tailfit.internal.data.UnusableSeriesException;

/**
 * One series for a mixture fit: sorted, standardized by its median and a spread that outliers and ties do not move, and
 * with the least variance that it can resolve.
 */
public final class MixtureSample {

    /** Outliers are drawn in to here, where they still weigh nothing and their fourth powers do not overflow. */
    private static final double FARTHEST = 1e60;

    /** The values in rising order, in the user's units and standardized. */
    final double[] sorted;

    final double[] y;
    final int size;
    final double center;
    final double scale;

    /** The value that is repeated most, and how often. */
    final double tieValue;

    final int ties;

    /** The least standardized variance of a component. Below it, a component would describe ties or chance clumps. */
    final double leastVariance;

    /** Prepares a series, which must be rich enough for this many components. */
    public MixtureSample(double[] values, int components) throws UnusableSeriesException {
        SeriesChecks.requireLength(values.length, 3 * components - 1);
        SeriesChecks.requireUsable(values, Arrays.stream(values).sum());
        size = values.length;
        sorted = RadixSort.sorted(values);
        center = sorted[size / 2];
        int runStart = 0;
        int tieStart = 0;
        int longest = 0;
        double[] levels = new double[size];
        int levelCount = 0;
        for (int i = 1; i <= size; i++) {
            if (i == size || sorted[i] != sorted[runStart]) {
                if (i - runStart > longest) {
                    longest = i - runStart;
                    tieStart = runStart;
                }
                levels[levelCount++] = sorted[runStart];
                runStart = i;
            }
        }
        int distinct = levelCount;
        if (distinct < 3 * components - 1) {
            throw new UnusableSeriesException("too many components for the data: " + components + " need "
                    + (3 * components - 1) + " different values, and the series has " + distinct);
        }
        ties = longest;
        tieValue = sorted[tieStart];
        scale = reach(size / 2, 0.5, size) / 0.6745;
        SeriesChecks.requireModerate(scale * scale);
        y = new double[size];
        for (int i = 0; i < size; i++) {
            y[i] = Math.max(-FARTHEST, Math.min(FARTHEST, (sorted[i] - center) / scale));
        }

        // A tie stands for mass that rounding or stale prices gathered from as wide a range as holds as many others.
        double tieWidth = ties > 1 ? reach(tieStart, 0.5, ties) : 0;
        int span = Math.min(distinct - 1, Math.max(4, (int) Math.sqrt(distinct)));
        double clumpWidth = Double.POSITIVE_INFINITY;
        for (int i = span; i < distinct; i++) {
            clumpWidth = Math.min(clumpWidth, (levels[i] - levels[i - span]) / Math.sqrt(span));
        }
        double width = Math.max(tieWidth, clumpWidth) / scale;
        leastVariance = Math.max(1e-12, width * width / 6);
    }

    /** The distance from sorted[at] within which lie a share of the other values, or {@code most} if that is fewer. */
    private double reach(int at, double share, int most) {
        int left = at;
        int right = at;
        while (left >= 0 && sorted[left] == sorted[at]) {
            left--;
        }
        while (right < size && sorted[right] == sorted[at]) {
            right++;
        }
        int wanted = Math.min(most, (int) Math.ceil(share * (left + 1 + size - right)));
        double distance = 0;
        for (int i = 0; i < wanted; i++) {
            boolean goLeft = right == size || (left >= 0 && sorted[at] - sorted[left] < sorted[right] - sorted[at]);
            distance = goLeft ? sorted[at] - sorted[left--] : sorted[right++] - sorted[at];
        }
        return distance;
    }

    double range() {
        return y[size - 1] - y[0];
    }

    double quantile(double p) {
        return y[(int) (p * (size - 1))];
    }

    Components fromUser(Components mixture) {
        return mixture.mapped(-center / scale, 1 / scale);
    }

    Components toUser(Components standardized) {
        return standardized.mapped(center, scale);
    }
}
