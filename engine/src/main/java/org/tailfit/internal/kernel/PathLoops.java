package org.tailfit.internal.kernel;

/**
 * The inner loops of a simulation, each over the first {@code count} entries of rows that hold one number for each path. The compiler vectorizes
 * the arithmetic ones by itself, and the others have no branch to mispredict.
 */
public final class PathLoops {
    /** A quantile table cuts each octave of tail probabilities into so many cells, and has a row of this length for each. */
    public static final int CELLS_AN_OCTAVE = 64;

    public static final int CELL = 4;
    public static final int TABLE = 2 * 32 * CELLS_AN_OCTAVE * CELL;

    /** The step of SplitMix64's counter. */
    public static final long GOLDEN = 0x9e3779b97f4a7c15L;

    private PathLoops() {}

    /** SplitMix64's output at a value of its counter. */
    public static long mix(long counter) {
        long z = (counter ^ (counter >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** Random words, two from each step of the counter. */
    public static void words(long counter, int[] out, int count) {
        long at = counter;
        for (int i = 0; i < count; i += 2) {
            long bits = mix(at);
            at += GOLDEN;
            out[i] = (int) bits;
            out[i + 1] = (int) (bits >>> 32);
        }
    }

    /** Uniform numbers strictly between 0 and 1, one from each step of the counter. */
    public static void uniforms(long counter, double[] out, int count) {
        long at = counter;
        for (int i = 0; i < count; i++) {
            out[i] = Double.longBitsToDouble((mix(at) >>> 12) | Elementary.ONE_BITS) - (1 - 0x1p-53);
            at += GOLDEN;
        }
    }

    /** Where the cell of a word plus a half begins in a table. The sign, the exponent and the first bits of the fraction choose it. */
    public static int cell(double u) {
        int top = (int) (Double.doubleToRawLongBits(u) >>> 44);
        return (top & 0x1ffc) | ((top >>> 6) & 0x2000);
    }

    /** A word's parabola in a table, at that word. */
    public static double lookUp(int word, double[] table) {
        double u = word + 0.5;
        int at = cell(u);
        return Elementary.fma(Elementary.fma(table[at + 2], u, table[at + 1]), u, table[at]);
    }

    /** The same for each of the {@link #words} from a counter. It returns the sum of the results. */
    public static double lookUp(long counter, double[] table, double[] out, int count) {
        long at = counter;
        double sum = 0;
        for (int i = 0; i < count; i += 2) {
            long bits = mix(at);
            at += GOLDEN;
            double first = lookUp((int) bits, table);
            double second = lookUp((int) (bits >>> 32), table);
            out[i] = first;
            out[i + 1] = second;
            sum += first + second;
        }
        return sum;
    }

    /** Picks one of the values for each word, all equally likely. */
    public static void pick(int[] words, double[] values, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = values[(int) ((Integer.toUnsignedLong(words[i]) * values.length) >>> 32)];
        }
    }

    /** Sets x to a constant plus a row, held between two limits, and adds to {@code moved} how far that has moved it. */
    public static void clamp(
            double constant, double[] row, double least, double most, double[] x, double[] moved, int count) {
        for (int i = 0; i < count; i++) {
            double free = constant + row[i];
            double held = Math.min(most, Math.max(least, free));
            x[i] = held;
            moved[i] += Math.abs(held - free);
        }
    }

    /** One term of a variance's step: {@code out = in + (middle + asymmetry sign) size + feedback state}. */
    public static void push(
            double[] in,
            double middle,
            double asymmetry,
            double[] sign,
            double[] size,
            double feedback,
            double[] state,
            double[] out,
            int count) {
        for (int i = 0; i < count; i++) {
            out[i] = in[i] + (middle + asymmetry * sign[i]) * size[i] + feedback * state[i];
        }
    }

    /** Copies the values at some places, times a factor. */
    public static void gather(double factor, double[] values, int[] places, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = factor * values[places[i]];
        }
    }

    /** Moves the values below a pivot to the front of {@code [from, to)}, and returns where the others begin. */
    public static int partition(double[] values, int from, int to, double pivot) {
        int split = from;
        for (int i = from; i < to; i++) {
            double value = values[i];
            values[i] = values[split];
            values[split] = value;
            split += (int) (Double.doubleToRawLongBits(value - pivot) >>> 63);
        }
        return split;
    }
}
