package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Elementary.fma;

/** A table of four functions, each a polynomial on every piece. */
public class TableKernel {
    public static final int FUNCTIONS = 4;
    public static final int TERMS = 14;

    /** The length of a piece, which holds the coefficient of x^j of function f at {@code j FUNCTIONS + f}. */
    public static final int PIECE = FUNCTIONS * TERMS;

    /** How far past the range's end a kernel may read and write. */
    public static final int OVERRUN = 2 * Lanes.COUNT;

    static final int HALF_OCTAVES = 51;
    static final long TWO_BITS = 0x4000000000000000L;

    TableKernel() {}

    /**
     * Finds each z's piece, and its place in that from -1 to 1. Piece 2 k is the k-th half of an octave of {@code z - center + c}, for
     * a power of two c, and piece 2 k + 1 its mirror image. A piece's number is stored as the bits of a double.
     */
    public void locate(double[] z, double center, double c, double[] piece, double[] x, int from, int to) {
        long lowest = Double.doubleToRawLongBits(c) >>> HALF_OCTAVES;
        for (int i = from; i < to; i++) {
            double distance = z[i] - center;
            long bits = Double.doubleToRawLongBits(Math.abs(distance) + c);
            piece[i] = Double.longBitsToDouble(
                    (((bits >>> HALF_OCTAVES) - lowest) << 1) + (Double.doubleToRawLongBits(distance) >>> 63));
            x[i] = Double.longBitsToDouble(((bits << 1) & Elementary.FRACTION_BITS) | TWO_BITS) - 3;
        }
    }

    /** Sets {@code rows[f][i]} to function f at x[i], for the piece that starts at {@code table[at]}. */
    public void evaluate(double[] table, int at, double[] x, double[][] rows, int from, int to) {
        for (int i = from; i < to; i++) {
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int j = at + PIECE - FUNCTIONS; j >= at; j -= FUNCTIONS) {
                first = fma(first, x[i], table[j]);
                second = fma(second, x[i], table[j + 1]);
                third = fma(third, x[i], table[j + 2]);
                fourth = fma(fourth, x[i], table[j + 3]);
            }
            rows[0][i] = first;
            rows[1][i] = second;
            rows[2][i] = third;
            rows[3][i] = fourth;
        }
    }
}
