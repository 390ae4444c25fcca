package org.tailfit.io.internal.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Reads a number like -12.5 or 1e-3 from bytes, and finds its end in the same pass. It rounds as the JDK does. */
public final class PlainNumber {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ZEROS = 0x3030303030303030L;
    private static final long[] TENS =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();
    static final double[] EXACT_TENS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    /** NaN if the text starts with no number. */
    public double value;

    /** Whether it has a point, and whether that could group thousands instead, as {@link Numeral} has it. */
    public boolean point;

    public boolean doubtful;

    /** The digits so far; negative once there are too many. */
    private long digits;

    /** Returns the place of the first byte after the number. */
    public int read(byte[] text, int from) {
        // Signs fall at random, so a minus is handled without a branch.
        int lead = from < text.length ? text[from] & 0xff : 0;
        int minus = ((lead ^ '-') - 1) >>> 31;
        int first = from + minus + (lead == '+' ? 1 : 0);
        digits = 0;
        int whole = addDigitsOneByOne(text, first);
        point = whole < text.length && text[whole] == '.';
        int end = point ? addDigits(text, whole + 1) : whole;
        int decimals = point ? end - whole - 1 : 0;
        int past = end < text.length && (text[end] | 0x20) == 'e' ? pastExponent(text, end) : end;
        doubtful = decimals == 3 && past == end && whole > first && whole - first <= 3 && text[first] != '0';
        if (whole == first && decimals == 0) {
            value = Double.NaN;
            return from;
        }
        double size = past == end && digits >= 0 && decimals < EXACT_TENS.length
                ? quotient(digits, EXACT_TENS[decimals])
                : Double.NaN;
        value = Double.isNaN(size) ? JavaDoubleParser.parseDouble(text, from, past - from) : size * (1 - 2 * minus);
        return past;
    }

    private int addDigits(byte[] text, int from) {
        int at = from;
        for (; at <= text.length - Long.BYTES; at += Long.BYTES) {
            long word = (long) WORDS.get(text, at) ^ ZEROS;
            int count = Long.numberOfTrailingZeros((word | (word + 0x7676767676767676L)) & 0x8080808080808080L) >>> 3;
            if (count > 0) {
                // Neighbouring digits are joined into pairs, the pairs into fours, and those into one number.
                long pairs = (((word << (64 - 8 * count)) * 2561) >>> 8) & 0x00ff00ff00ff00ffL;
                long fours = ((pairs * 6553601) >>> 16) & 0x0000ffff0000ffffL;
                append((fours * 42949672960001L) >>> 32, count);
            }
            if (count < Long.BYTES) {
                return at + count;
            }
        }
        return addDigitsOneByOne(text, at);
    }

    private int addDigitsOneByOne(byte[] text, int from) {
        int at = from;
        for (; at < text.length && text[at] >= '0' && text[at] <= '9'; at++) {
            append(text[at] - '0', 1);
        }
        return at;
    }

    private void append(long more, int count) {
        digits = digits >= 0 && digits < TENS[18 - count] ? digits * TENS[count] + more : -1;
    }

    private static int pastExponent(byte[] text, int letter) {
        int first = letter + 1 < text.length && (text[letter + 1] == '-' || text[letter + 1] == '+')
                ? letter + 2
                : letter + 1;
        int at = first;
        while (at < text.length && text[at] >= '0' && text[at] <= '9') {
            at++;
        }
        return at == first ? letter : at;
    }

    /** The nearest double to the quotient, or NaN if that is too close to a tie to tell. */
    private static double quotient(long numerator, double divisor) {
        double high = (double) numerator;
        double rough = high / divisor;
        if (numerator < 1L << 53) {
            return rough;
        }
        double product = rough * divisor;
        double rest =
                (high - product - productError(rough, divisor, product) + (double) (numerator - (long) high)) / divisor;
        double nearest = rough + rest * (1 + 1e-9);
        return nearest == rough + rest * (1 - 1e-9) ? nearest : Double.NaN;
    }

    /** Dekker's exact value of a b less its rounding, which needs no fused multiply-add. */
    private static double productError(double a, double b, double product) {
        double aHigh = upperHalf(a);
        double bHigh = upperHalf(b);
        return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
    }

    private static double upperHalf(double x) {
        double split = x * (0x1p27 + 1);
        return split - (split - x);
    }
}
