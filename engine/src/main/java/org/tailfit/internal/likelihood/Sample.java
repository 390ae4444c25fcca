package org.tailfit.internal.likelihood;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.BlockSums;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.RealizedMeasure;
import org.tailfit.internal.data.SeriesChecks;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.kernel.Scratch;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.recursion.Block;
import org.tailfit.internal.recursion.Step;

/** One series, checked, standardized so that its units cannot matter, and cut into blocks. */
public final class Sample {

    /** A value is a giant outlier if its square is this share of the sum of all squares. */
    private static final double GIANT = 0.1;

    /** Two values that differ by less than this share of the scale are the same. */
    private static final double ROUNDING = 1e-9;

    final Block[] blocks;

    /** Null unless the model has one. */
    public final @Nullable RealizedMeasure measure;

    private final int size;
    private final double center;
    private final double scale;
    private final MeanModel mean;
    private final double[][] gram;
    private final double meanAbsolute;
    private final int zeros;

    /** Found when first needed, and 0 until then. */
    private double largestSize;

    /** The series itself, with any observations that the likelihood is conditioned on. */
    private final double[] original;

    /** Standardizes the design's residuals to {@code (x - center)/scale}; the center is their mean if the model has one, else 0. */
    Sample(Specification specification, Design design, double[] original, Resources resources)
            throws UnusableSeriesException {
        double[] values = design.residuals;
        size = values.length;
        this.original = original;
        mean = specification.mean();
        Step step = specification.step();
        List<double[][]> columns = design.columns();
        gram = design.gram;
        measure = design.measure;
        // Equal lengths, in whole vectors, so that only the last block has a scalar tail.
        int length = ((size - 1) / ((size - 1) / Block.LONGEST + 1) + 8) & -8;
        Block[] cut = new Block[(size - 1) / length + 1];
        blocks = cut;
        BlockSums sums = new BlockSums(cut.length, 2, resources);

        double[] raw = sums.of((kernels, b, share) -> {
            Block block = new Block(
                    step,
                    specification.mean().inMean(),
                    values,
                    columns,
                    b * length,
                    Math.min(length, values.length - b * length),
                    kernels);
            cut[b] = block;
            share[0] = kernels.arrays().sum(block.y, block.from, block.to);
            int start = original.length - values.length + b * length;
            share[1] = countZeros(original, start, start + block.to - block.from);
        });
        double average = raw[0] / size;
        zeros = (int) raw[1];
        SeriesChecks.requireUsable(values, raw[0]);

        double shift = mean.intercept() ? average : 0;
        center = shift;
        double variance = sums.of((kernels, b, share) -> {
                    Block block = cut[b];
                    shift(block.y, block.from, block.to, shift);
                    share[0] = kernels.arrays().dot(block.y, block.y, block.from, block.to);
                })[0]
                / size;
        SeriesChecks.requireModerate(variance);

        scale = Math.sqrt(variance);
        meanAbsolute = sums.of((kernels, b, share) -> {
                    divide(cut[b], Math.sqrt(variance));
                    share[0] = kernels.arrays().sum(cut[b].e, cut[b].from, cut[b].to);
                })[0]
                / size;
    }

    private static void shift(double[] y, int from, int to, double center) {
        for (int i = from; i < to; i++) {
            y[i] -= center;
        }
    }

    /** Scales y, and leaves its absolute values in e. */
    private static void divide(Block block, double scale) {
        double[] y = block.y;
        double[] e = block.e;
        double factor = 1 / scale;
        for (int i = block.from; i < block.to; i++) {
            y[i] *= factor;
            e[i] = Math.abs(y[i]);
        }
    }

    private static int countZeros(double[] values, int from, int to) {
        long nonZeros = 0;
        for (int t = from; t < to; t++) {
            long magnitude = Double.doubleToRawLongBits(values[t]) & Long.MAX_VALUE;
            nonZeros += -magnitude >>> 63;
        }
        return to - from - (int) nonZeros;
    }

    public int size() {
        return size;
    }

    public double center() {
        return center;
    }

    public double scale() {
        return scale;
    }

    /** The mean absolute standardized value: 0.8 for normal data, and far less when outliers inflate the scale. */
    public double meanAbsolute() {
        return meanAbsolute;
    }

    /** How many values are exactly 0. */
    public int zeros() {
        return zeros;
    }

    /** The value of the series that a mean equals but for rounding, or else that mean. On a cusp the difference would count. */
    public double snapped(double mean) {
        for (double value : original) {
            if (Math.abs(value - mean) < 1e-14 * Math.max(scale, Math.abs(mean))) {
                return value;
            }
        }
        return mean;
    }

    /** Whether 2% of the values are 0, so that the likelihood may be highest with a spike on them. */
    public boolean hasRepeatedZeros() {
        return zeros >= Math.max(2, size / 50);
    }

    /** The last so many entries of one of the blocks' rows. */
    double[] latest(int count, Function<Block, double[]> row) {
        double[] values = new double[count];
        for (int b = blocks.length - 1, left = count; left > 0; b--) {
            int taken = Math.min(left, blocks[b].to - blocks[b].from);
            left -= taken;
            System.arraycopy(row.apply(blocks[b]), blocks[b].to - taken, values, left, taken);
        }
        return values;
    }

    /** The size of each standardized value's change from the one before; 0 where the series repeats its last value but for rounding. */
    public double[] changes() {
        double[] y = latest(size, block -> block.y);
        double[] changes = new double[size];
        for (int t = 1; t < size; t++) {
            changes[t] = changesAt(t) ? Math.abs(y[t] - y[t - 1]) : 0;
        }
        return changes;
    }

    /** How many values differ from the one before. */
    public int changeCount() {
        int count = 0;
        for (int t = 1; t < size; t++) {
            count += changesAt(t) ? 1 : 0;
        }
        return count;
    }

    private boolean changesAt(int t) {
        int at = original.length - size + t;
        return Math.abs(original[at] - original[at - 1]) > ROUNDING * scale;
    }

    /** The standardized values in single precision. */
    float[] singlePrecision(Scratch scratch) {
        float[] values = scratch.floats(size);
        int at = 0;
        for (Block block : blocks) {
            for (int t = block.from; t < block.to; t++) {
                values[at++] = (float) block.y[t];
            }
        }
        return values;
    }

    /** Whether one value has a large share of the sum of all squares. */
    public boolean hasGiantOutlier() {
        double largest = largest();
        return largest * largest > GIANT * size;
    }

    /** The size of the largest standardized value. */
    public double largest() {
        largestSize = largestSize > 0 ? largestSize : findLargest();
        return largestSize;
    }

    private double findLargest() {
        double largest = 0;
        for (Block block : blocks) {
            for (int t = block.from; t < block.to; t++) {
                double square = block.y[t] * block.y[t];
                largest = square > largest ? square : largest;
            }
        }
        return Math.sqrt(largest);
    }

    /** The mean third or fourth power of the standardized values. */
    public double moment(int power) {
        double sum = 0;
        for (Block block : blocks) {
            for (int t = block.from; t < block.to; t++) {
                double y = block.y[t];
                sum += y * y * (power == 3 ? y : y * y);
            }
        }
        return sum / size;
    }

    /**
     * Returns the mean squared residual at theta, where the mean has only its intercept and columns, and gives its derivatives by
     * parameter. The standardized values are least-squares residuals, so it is 1 plus a quadratic form.
     */
    double meanSquare(double[] theta, double[] gradient) {
        double square = 1;
        if (mean.intercept()) {
            gradient[0] = 2 * theta[0];
            square += theta[0] * theta[0];
        }
        for (int i = 0; i < gram.length; i++) {
            double half = 0;
            for (int j = 0; j < gram.length; j++) {
                half += gram[i][j] * theta[mean.columnAt(j)];
            }
            gradient[mean.columnAt(i)] = 2 * half;
            square += half * theta[mean.columnAt(i)];
        }
        return square;
    }
}
