package org.tailfit.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.kernel.PathLoops;
import org.tailfit.internal.model.LaneStepper;
import org.tailfit.internal.risk.PredictiveSummary.Figure;

/**
 * Gathers the simulated values of one step's return or sum, block by block, and gives their law. Once it has the first block, threads can add
 * the others.
 *
 * <p>Only the measured tail is kept. The first block sets a threshold, beyond which enough of all values lie in all but one case in a million.
 */
final class SimulatedLaw {
    /** By how many of its standard errors the first block's quantile is moved toward the middle. */
    static final double USUAL_MARGIN = 5;

    /** A range of fewer values than this is sorted and not split. */
    private static final int FEW = 24;

    private final Tail tail;
    private final int paths;
    private final double margin;

    /** By block: a row that begins with the values that were kept, and their number. */
    private final double[][] kept;

    private final int[] counts;
    private double threshold;

    /** If the moments are wanted: the means of the values less the first block's, and of their squares. */
    private final @Nullable BatchMeans gaps;

    private final BatchMeans squares;
    private double center;

    SimulatedLaw(Tail tail, int paths, boolean moments, double margin) {
        this.tail = tail;
        this.paths = paths;
        this.margin = margin;
        kept = new double[tail.levels().isEmpty() ? 0 : SimulatedPaths.blocks(paths)][];
        counts = new int[kept.length];
        gaps = moments ? new BatchMeans(paths) : null;
        squares = new BatchMeans(paths);
    }

    /** The share of the values that the threshold should keep. */
    static double keptShare(Tail tail, int paths, double margin) {
        if (tail.levels().isEmpty()) {
            return 0;
        }
        double level = Collections.max(tail.levels());
        double needed = Math.min(1, level + 2 * spread(level, paths));
        return Math.min(1, needed + margin * (spread(needed, LaneStepper.WIDTH) + 1.0 / LaneStepper.WIDTH));
    }

    /** The standard error of the share of so many paths that lie beyond a level. */
    private static double spread(double level, int paths) {
        return Math.sqrt(level * (1 - level) / paths);
    }

    void add(int block, double[] values, SimulatedPaths.Walker walker) {
        ArrayKernels arrays = walker.kernels.paths();
        double[] work = walker.work;
        int count = Math.min(LaneStepper.WIDTH, paths - block * LaneStepper.WIDTH);
        if (block == 0) {
            center = arrays.sum(values, 0, count) / count;
            int rank = (int) (keptShare(tail, paths, margin) * count);
            Loops.affine(0, tail.sign(), values, work, 0, count);
            select(work, 0, count, new int[] {rank});
            threshold = rank < count && count < paths ? Math.nextUp(work[rank]) : Double.MAX_VALUE;
        }
        if (kept.length > 0) {
            counts[block] = tail.sign() > 0
                    ? arrays.outside(values, threshold, Double.MAX_VALUE, walker.places, count)
                    : arrays.outside(values, -Double.MAX_VALUE, -threshold, walker.places, count);
            kept[block] = walker.kernels.row(counts[block]);
            PathLoops.gather(tail.sign(), values, walker.places, kept[block], counts[block]);
        }
        if (gaps != null) {
            Loops.affine(-center, 1, values, work, 0, count);
            gaps.add(block, work, null, arrays);
            squares.add(block, work, work, arrays);
        }
    }

    /** Puts the values of these ranks where sorting would, with none larger before them. */
    private static void select(double[] values, int from, int to, int[] ranks) {
        boolean wanted = false;
        for (int rank : ranks) {
            wanted |= rank >= from && rank < to;
        }
        if (!wanted) {
            return;
        }
        double a = values[from];
        double b = values[(from + to) >>> 1];
        double median = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[to - 1]));
        int split = to - from < FEW ? from : PathLoops.partition(values, from, to, median);
        if (split == from || split == to) {
            Arrays.sort(values, from, to);
        } else {
            select(values, from, split, ranks);
            select(values, split, to, ranks);
        }
    }

    /** The variance of the values in each batch, about the mean of them all. */
    double[] variances() {
        double[] means = Objects.requireNonNull(gaps).means();
        double mean = BatchMeans.figure(means).value();
        double[] variances = squares.means();
        Arrays.setAll(variances, batch -> variances[batch] - mean * (2 * means[batch] - mean));
        return variances;
    }

    /** The law of all blocks' values; nothing if the threshold has kept too few. Moments that were not wanted are NaN. */
    Optional<PredictiveSummary> summary(SimulatedPaths.Walker walker) {
        int total = Arrays.stream(counts).sum();
        double[] values = walker.room(total);
        for (int block = 0, at = 0; block < kept.length; at += counts[block++]) {
            System.arraycopy(kept[block], 0, values, at, counts[block]);
        }
        // Each level needs its quantile, and those two standard errors to either side.
        int[] ranks = new int[3 * tail.levels().size()];
        for (int j = 0; j < ranks.length; j++) {
            double level = tail.levels().get(j / 3);
            ranks[j] = PredictiveSummary.rank(paths, level + 2 * (j % 3 - 1) * spread(level, paths));
            if (ranks[j] >= total) {
                return Optional.empty();
            }
        }
        select(values, 0, total, ranks);
        List<Figure> quantiles = new ArrayList<>();
        List<Figure> shortfalls = new ArrayList<>();
        for (int j = 0; j < ranks.length; j += 3) {
            double quantile = values[ranks[j + 1]];
            quantiles.add(new Figure(tail.sign() * quantile, (values[ranks[j + 2]] - values[ranks[j]]) / 4));
            shortfalls.add(shortfall(values, ranks[j + 1], tail.levels().get(j / 3)));
        }
        Figure variance = gaps == null ? Figure.exact(Double.NaN) : BatchMeans.figure(variances());
        Figure mean = gaps == null
                ? variance
                : new Figure(center + BatchMeans.figure(gaps.means()).value(), Math.sqrt(variance.value() / paths));
        return Optional.of(new PredictiveSummary(mean, variance, quantiles, shortfalls));
    }

    private Figure shortfall(double[] values, int rank, double level) {
        double quantile = values[rank];
        double sum = 0;
        double sumOfSquares = 0;
        for (int i = 0; i < rank; i++) {
            sum += values[i] - quantile;
            sumOfSquares += (values[i] - quantile) * (values[i] - quantile);
        }
        return new Figure(
                tail.sign() * (quantile + sum / (paths * level)),
                Math.sqrt(sumOfSquares - sum * sum / paths) / (paths * level));
    }
}
