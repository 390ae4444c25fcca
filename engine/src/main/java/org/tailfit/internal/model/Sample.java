package org.tailfit.internal.model;

/** One series, checked, standardized so that its units cannot matter, and cut into blocks. */
public final class Sample {
    /** Less relative spread than this is rounding, as in the returns of a price that grows at a fixed rate. */
    private static final double LEAST_SPREAD = 1e-11;

    private static final double WIDEST_VARIANCE = 1e140;
    private static final int FEWEST_OBSERVATIONS = 10;

    final Block[] blocks;
    private final int size;
    private final double center;
    private final double scale;
    private final double mean;
    private final double meanSquare;
    private final double meanAbsolute;
    private final int zeros;

    /** Standardizes to {@code (x - center)/scale}; the center is the mean if the model has one, else 0. */
    Sample(double[] values, boolean centered, int lags, Resources resources) throws UnusableSeriesException {
        size = values.length;
        // Equal lengths, in whole vectors, so that only the last block has a scalar tail.
        int length = ((size - 1) / ((size - 1) / Block.LONGEST + 1) + 8) & -8;
        Block[] cut = new Block[(size - 1) / length + 1];
        blocks = cut;
        BlockSums sums = new BlockSums(cut.length, 3, resources);

        double[] raw = sums.of((kernels, b, share) -> {
            Block block = new Block(lags, Math.min(length, values.length - b * length));
            System.arraycopy(values, b * length, block.y, lags, block.to - lags);
            cut[b] = block;
            share[0] = kernels.arrays().sum(block.y, block.from, block.to);
            share[1] = countZeros(block);
        });
        double average = raw[0] / size;
        zeros = (int) raw[1];
        requireUsable(values, raw[0]);

        double shift = centered ? average : 0;
        center = shift;
        double variance = sums.of((kernels, b, share) -> {
                    Block block = cut[b];
                    shift(block.y, block.from, block.to, shift);
                    share[0] = kernels.arrays().dot(block.y, block.y, block.from, block.to);
                })[0]
                / size;
        requireModerate(variance);

        scale = Math.sqrt(variance);
        double[] standardized = sums.of((kernels, b, share) -> {
            Block block = cut[b];
            divide(block, Math.sqrt(variance));
            share[0] = kernels.arrays().sum(block.y, block.from, block.to);
            share[1] = kernels.arrays().dot(block.y, block.y, block.from, block.to);
            share[2] = kernels.arrays().sum(block.e, block.from, block.to);
        });
        mean = standardized[0] / size;
        meanSquare = standardized[1] / size;
        meanAbsolute = standardized[2] / size;
    }

    /** Throws unless squares and products of such values stay finite and normal. */
    public static void requireModerate(double variance) throws UnusableSeriesException {
        if (!(variance < WIDEST_VARIANCE && variance > 1 / WIDEST_VARIANCE)) {
            throw new UnusableSeriesException("the values' spread lies outside 1e-70 to 1e70; rescale them");
        }
    }

    /** Throws if fewer values are given than a model with this many free parameters needs. */
    public static void requireLength(int length, int free) throws UnusableSeriesException {
        int needed = free == 0 ? 2 : Math.max(FEWEST_OBSERVATIONS, 2 * free);
        if (length < needed) {
            throw new UnusableSeriesException("the series is too short: " + length
                    + (length == 1 ? " observation" : " observations") + ", and the model needs " + needed);
        }
    }

    /** Throws if the values, whose sum is given, are not all finite or are all the same. */
    public static void requireUsable(double[] values, double sum) throws UnusableSeriesException {
        for (int i = 0; !Double.isFinite(sum) && i < values.length; i++) {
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

    private static int countZeros(Block block) {
        long nonZeros = 0;
        for (int t = block.from; t < block.to; t++) {
            long magnitude = Double.doubleToRawLongBits(block.y[t]) & Long.MAX_VALUE;
            nonZeros += -magnitude >>> 63;
        }
        return block.to - block.from - (int) nonZeros;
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
