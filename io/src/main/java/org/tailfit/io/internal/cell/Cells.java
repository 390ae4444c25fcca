package org.tailfit.io.internal.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import org.tailfit.io.internal.date.DigitDates;
import org.tailfit.io.internal.date.SpelledDates;
import org.tailfit.io.internal.date.TimeOfDay;
import org.tailfit.io.internal.date.Timestamp;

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

    /** The forms that one cell can show without the rest of its column. */
    private static final List<DigitDates> LONE_DIGIT_DATES =
            List.of(DigitDates.DAY, DigitDates.MONTH, DigitDates.YEAR, DigitDates.SERIAL, DigitDates.UNIX);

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
        if ("fFyY".indexOf(last) < 0) {
            return Double.NaN;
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

    /**
     * A date with any time of day, in microseconds from 1970 on the clock as written; empty if the text is none, or its day and
     * month could be swapped.
     */
    public static OptionalLong date(String text) {
        Timestamp stamp = DigitDates.isDigits(text)
                ? LONE_DIGIT_DATES.stream()
                        .map(form -> form.read(text))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null)
                : SpelledDates.WESTERN.read(text);
        return stamp == null || stamp.dayFirst() != stamp.monthFirst()
                ? OptionalLong.empty()
                : OptionalLong.of(
                        stamp.dayFirst() * (TimeOfDay.DAY / 1000) + stamp.time().nanos() / 1000);
    }

    /** 1 for TRUE and 0 for FALSE, in any case; NaN for anything else. */
    public static double truth(String text) {
        return text.equalsIgnoreCase("true") ? 1 : text.equalsIgnoreCase("false") ? 0 : Double.NaN;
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
