package org.tailfit.io.internal.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;

/** Numbers and users' text, made fit to print. */
public final class Text {
    private static final int MOST_LISTED = 8;
    private static final int LONGEST_QUOTE = 60;

    private Text() {}

    /** The shortest decimal that reads back as the same double, the same on every JDK. */
    public static String exact(double value) {
        return NumberOutput.toString(value, true);
    }

    /** The shortest decimal without an exponent, as levels are named: 0.0001. */
    public static String plain(double value) {
        return new BigDecimal(exact(value)).stripTrailingZeros().toPlainString();
    }

    /** A number to so many significant digits; "-" if undefined. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        if (value == 0) {
            return "0";
        }
        double size = Math.abs(value);
        return size >= 1e-4 && size < 1e6
                ? new BigDecimal(value).round(new MathContext(digits)).toPlainString()
                : String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
    }

    /** A number to so many decimal places; "-" if undefined. */
    public static String decimals(double value, int places) {
        return Math.abs(value) < 1e12
                ? new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN).toPlainString()
                : rounded(value, 6);
    }

    /** Text with its control characters, which could steer a terminal, replaced. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(c -> safe.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        return safe.toString();
    }

    public static String quoted(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The first few of a list. */
    public static String some(List<String> names) {
        return names.size() <= MOST_LISTED
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MOST_LISTED)) + " and " + (names.size() - MOST_LISTED) + " more";
    }

    /** Why a file operation failed. The JDK's own messages for the common cases are just the path. */
    public static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        return e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getMessage());
    }
}
