package org.tailfit.internal.law;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.tailfit.internal.kernel.PathLoops;

/**
 * Draws from any law by inversion, at about a nanosecond each. Threads can share it.
 *
 * <p>A random word stands for a side and a tail probability. Each octave of those probabilities is cut into cells, so the table is as fine in
 * the tails as in the middle, and within a cell the quantile is a parabola. Beyond the last octave, and in a cell that no parabola fits, a draw
 * is the quantile function's own value. So the tails are not cut off.
 */
public final class QuantileTable {
    private static final int OCTAVES = 18;

    /** The most cells that share one parabola. */
    private static final int RUN = 8;

    /** The error that a parabola may have, as a share of 0.1 more than the quantile's size. */
    private static final double TOLERANCE = 1e-5;

    /** The tail probability of a word that is 1. */
    private static final double UNIT = 0x1p-32;

    private final DoubleUnaryOperator quantile;
    private final double[] table = new double[PathLoops.TABLE];

    /** The function takes the probability of the lower tail with a minus sign, or that of the upper tail. Either is at most a half. */
    public QuantileTable(DoubleUnaryOperator quantile) {
        this.quantile = quantile;
        Arrays.fill(table, Double.NaN);
        for (int side = -1; side <= 1; side += 2) {
            double from = side * Math.scalb(1.0, 31 - OCTAVES);
            double start = at(from);
            for (int run = 0; run < OCTAVES * PathLoops.CELLS_AN_OCTAVE / RUN; run++) {
                double width = side * Math.scalb((double) RUN, Math.getExponent(from)) / PathLoops.CELLS_AN_OCTAVE;
                double end = at(from + width);
                fit(from, width, RUN, start, at(from + width / 2), end);
                start = end;
                from += width;
            }
        }
    }

    private double at(double word) {
        return quantile.applyAsDouble(word * UNIT);
    }

    /** Enters the parabola through the ends and the middle of some cells, if it also meets their quarters. Otherwise it tries each half. */
    private void fit(double from, double width, int cells, double start, double middle, double end) {
        double early = at(from + 0.25 * width);
        double late = at(from + 0.75 * width);
        double misses = Math.abs((3 * start + 6 * middle - end) / 8 - early)
                + Math.abs((3 * end + 6 * middle - start) / 8 - late);
        if (misses < TOLERANCE * (0.1 + Math.abs(middle))) {
            double slope = 2 * (middle - start) / width;
            double curve = 2 * (start - 2 * middle + end) / (width * width);
            for (int cell = 0, at = PathLoops.cell(from); cell < cells; cell++, at += PathLoops.CELL) {
                table[at] = start - from * (slope - curve * (from + width / 2));
                table[at + 1] = slope - curve * (2 * from + width / 2);
                table[at + 2] = curve;
            }
        } else if (cells > 1) {
            fit(from, width / 2, cells / 2, start, early, middle);
            fit(from + width / 2, width / 2, cells / 2, middle, late, end);
        }
    }

    /** Fills a row with one draw for each path. After an odd number of paths it writes one more. */
    public void draw(PathRandoms randoms, double[] out) {
        if (Double.isNaN(PathLoops.lookUp(randoms.counterOfWords(), table, out, randoms.count()))) {
            int[] words = randoms.words();
            for (int i = 0; i < randoms.count(); i++) {
                if (Double.isNaN(out[i])) {
                    out[i] = quantile.applyAsDouble((words[i] + fraction(randoms.further(i))) * UNIT);
                }
            }
        }
    }

    /** A further draw for one path: from the lower half if a number is negative, and otherwise from the upper. */
    public double draw(PathRandoms randoms, int path, double side) {
        long bits = randoms.further(path);
        int word = ((int) bits >>> 1) ^ (int) (Double.doubleToRawLongBits(side) >> 63);
        double value = PathLoops.lookUp(word, table);
        return Double.isNaN(value) ? quantile.applyAsDouble((word + fraction(bits)) * UNIT) : value;
    }

    /** Far out a word is too coarse, and gets twenty more digits. */
    private static double fraction(long bits) {
        return ((bits >>> 44) + 0.5) * 0x1p-20;
    }
}
