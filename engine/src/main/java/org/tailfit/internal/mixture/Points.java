package org.tailfit.internal.mixture;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/** Data for the distance: places with masses that sum to 1, already smoothed by a normal kernel of some variance. */
public final class Points {
    static final int BLOCK = 1024;
    private static final double[] ONES =
            DoubleStream.generate(() -> 1).limit(BLOCK).toArray();

    final double[] places;

    /** The masses, block by block, each to be multiplied by {@link #unit}. */
    final double[][] masses;

    final double unit;
    final double smoothing;

    private Points(double[] places, IntFunction<double[]> massesOfBlock, double unit, double smoothing) {
        this.places = places;
        this.unit = unit;
        this.smoothing = smoothing;
        masses = new double[(places.length - 1) / BLOCK + 1][];
        Arrays.setAll(masses, massesOfBlock);
    }

    Points(double[] places, double[] masses, double smoothing) {
        this(
                places,
                b -> Arrays.copyOfRange(masses, b * BLOCK, Math.min(masses.length, (b + 1) * BLOCK)),
                1,
                smoothing);
    }

    /** The masses of a range of places that is no longer than a block, from index 0. */
    double[] massesOf(int from, int to) {
        if (smoothing == 0) {
            return ONES;
        }
        double[] range = new double[to - from];
        for (int i = from; i < to; i++) {
            range[i - from] = masses[i / BLOCK][i % BLOCK];
        }
        return range;
    }

    /** Observations as they are; the array is not copied. */
    public static Points of(double[] values) {
        return new Points(values, b -> ONES, 1.0 / values.length, 0);
    }
}
