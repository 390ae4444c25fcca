package org.tailfit.internal.model;

import org.tailfit.internal.kernel.ArrayKernels;

/** One series, checked, standardized so that its units cannot matter, and cut into blocks. */
public final class Sample {
    /** Less relative spread than this is rounding, as in the returns of a price that grows at a fixed rate. */
    private static final double LEAST_SPREAD = 1e-11;

    private static final double WIDEST_VARIANCE = 1e140;

    final Block[] blocks;
    private final int size;
    private final double center;
    private final double scale;
    private final double mean;
    private final double meanSquare;
    private final double meanAbsolute;
    private final int zeros;

    /** Standardizes to {@code (x - center)/scale}; the center is the mean if the model has one, else 0. */
    Sample(double[] values, boolean centered, int lags, ArrayKernels arrays) throws UnusableSeriesException {
        size = values.length;
        double average = arrays.sum(values, 0, size) / size;
        requireUsable(values, average);
        center = centered ? average : 0;
        blocks = cut(values, lags);
        double squares = 0;
        for (Block block : blocks) {
            shift(block.y, block.from, block.to, center);
            squares += arrays.dot(block.y, block.y, block.from, block.to);
        }
        double variance = squares / size;
        scale = Math.sqrt(variance);
        if (!(variance < WIDEST_VARIANCE && variance > 1 / WIDEST_VARIANCE)) {
            throw new UnusableSeriesException("the values' spread lies outside 1e-70 to 1e70; rescale them");
        }
        double total = 0;
        double totalSquares = 0;
        double totalAbsolute = 0;
        for (Block block : blocks) {
            divide(block, scale);
            total += arrays.sum(block.y, block.from, block.to);
            totalSquares += arrays.dot(block.y, block.y, block.from, block.to);
            totalAbsolute += arrays.sum(block.e, block.from, block.to);
        }
        mean = total / size;
        meanSquare = totalSquares / size;
        meanAbsolute = totalAbsolute / size;
        zeros = countZeros(values);
    }

    private static void requireUsable(double[] values, double average) throws UnusableSeriesException {
        for (int i = 0; !Double.isFinite(average) && i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new UnusableSeriesException("observation " + (i + 1) + " is not finite (" + values[i] + ")");
            }
        }
        boolean identical = true;
        for (double value : values) {
            if (Math.abs(value - values[0]) > LEAST_SPREAD * Math.abs(values[0])) {
                return;
            }
            identical &= value == values[0];
        }
        throw new UnusableSeriesException(
                "the series is constant" + (identical ? "" : " up to rounding") + ": every value is " + values[0]);
    }

    private static Block[] cut(double[] values, int lags) {
        int count = (values.length - 1) / Block.LONGEST + 1;
        // Equal lengths, in whole vectors, so that only the last block has a scalar tail.
        int length = ((values.length - 1) / count + 8) & -8;
        Block[] blocks = new Block[(values.length - 1) / length + 1];
        for (int b = 0; b < blocks.length; b++) {
            Block block = new Block(lags, Math.min(length, values.length - b * length));
            System.arraycopy(values, b * length, block.y, lags, block.to - lags);
            blocks[b] = block;
        }
        return blocks;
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

    private static int countZeros(double[] values) {
        long nonZeros = 0;
        for (double value : values) {
            long magnitude = Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
            nonZeros += -magnitude >>> 63;
        }
        return values.length - (int) nonZeros;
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

    /** The mean of (y - mu)^2. */
    double meanSquareAbout(double mu) {
        return meanSquare + mu * (mu - 2 * mean);
    }

    /** Its derivative in mu. */
    double meanSquareSlope(double mu) {
        return 2 * (mu - mean);
    }
}
