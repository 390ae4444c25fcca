package org.tailfit.cli.read;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;

/** What the text of one cell means. */
public final class Cells {
    private static final Set<String> MISSING = Set.of(
            "",
            "na",
            "n/a",
            "n.a.",
            "<na>",
            "#n/a",
            "#n/a n/a",
            "#na",
            "nan",
            "nat",
            "null",
            "none",
            "nil",
            "nd",
            "missing",
            ".",
            "..",
            "-",
            "--",
            "\u2013",
            "\u2014",
            "?");

    private Cells() {}

    /** A decimal number or an infinity; NaN for anything else. */
    public static double number(String text) {
        if (text.isEmpty()) {
            return Double.NaN;
        }
        char last = text.charAt(text.length() - 1);
        // Java's own grammar would also take 5d, 5f and hexadecimal.
        if (((last >= '0' && last <= '9') || last == '.') && plain(text)) {
            try {
                return JavaDoubleParser.parseDouble(text);
            } catch (NumberFormatException e) {
                return Double.NaN;
            }
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> Double.NaN;
        };
    }

    /** Spares most other text the cost of an exception. */
    private static boolean plain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean sign = (c == '-' || c == '+') && (i == 0 || (text.charAt(i - 1) | 0x20) == 'e');
            if ((c < '0' || c > '9') && c != '.' && c != 'e' && c != 'E' && !sign) {
                return false;
            }
        }
        return true;
    }

    /** A date with any time of day, in milliseconds from 1970; empty if the text is none, or its day and month could be swapped. */
    public static OptionalLong date(String text) {
        Stamp stamp = Stamp.of(text);
        return stamp == null || stamp.dayFirst() != stamp.monthFirst()
                ? OptionalLong.empty()
                : OptionalLong.of(stamp.dayFirst());
    }

    /** Whether the text is one of the usual words for no value. */
    public static boolean isMissing(String text) {
        return text.length() <= 8 && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** A float as the shortest decimal that gives it, so that 0.1f is 0.1, as it is in the same table written as text. */
    public static double widened(float value) {
        return Float.isFinite(value) ? number(NumberOutput.toString(value, true)) : value;
    }
}
