package org.tailfit.internal.mixture;

import java.util.Arrays;

/** Sorts a sample. The JDK's sort mispredicts a branch at most comparisons, and would take a tenth of a mixture's fit. */
final class RadixSort {
    /** The values are sorted by this many of their leading bytes, which leaves few ties to be settled by comparison. */
    private static final int BYTES = 4;

    private static final int DIGITS = 1 << Byte.SIZE;

    private RadixSort() {}

    /** A copy of values that are not NaN, in the order of {@link Arrays#sort(double[])}. */
    static double[] sorted(double[] values) {
        double[] from = values.clone();
        double[] to = new double[values.length];
        int[] places = new int[DIGITS + 1];
        for (int shift = 0; shift < BYTES * Byte.SIZE; shift += Byte.SIZE) {
            Arrays.fill(places, 0);
            for (double value : from) {
                places[digit(value, shift) + 1]++;
            }
            for (int digit = 1; digit < DIGITS; digit++) {
                places[digit] += places[digit - 1];
            }
            for (double value : from) {
                to[places[digit(value, shift)]++] = value;
            }
            double[] filled = to;
            to = from;
            from = filled;
        }
        for (int start = 0, end = 1; end <= from.length; end++) {
            if (end == from.length || key(from[end]) != key(from[start])) {
                if (end - start > 1) {
                    Arrays.sort(from, start, end);
                }
                start = end;
            }
        }
        return from;
    }

    private static int digit(double value, int shift) {
        return (key(value) >>> shift) & (DIGITS - 1);
    }

    /** The leading bits, changed so that as an unsigned number they rise with the value. */
    private static int key(double value) {
        int bits = (int) (Double.doubleToRawLongBits(value) >>> Integer.SIZE);
        return bits ^ ((bits >> 31) | Integer.MIN_VALUE);
    }
}
