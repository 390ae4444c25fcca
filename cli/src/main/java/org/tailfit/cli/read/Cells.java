package org.tailfit.cli.read;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the text of one cell means. */
public final class Cells {
    static final int NO_DATE = Integer.MIN_VALUE;

    private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", ".");
    private static final Pattern ISO_DATE =
            Pattern.compile("(\\d{4})-(\\d{2})-(\\d{2})([T ]00:00(:00(\\.0+)?)?(Z|[+-]\\d{2}:?\\d{2})?)?");

    private Cells() {}

    /** A decimal number or an infinity; NaN for anything else. */
    public static double number(String text) {
        if (text.isEmpty()) {
            return Double.NaN;
        }
        char last = text.charAt(text.length() - 1);
        // Java's own grammar would also take 5d, 5f and hexadecimal.
        if (((last >= '0' && last <= '9') || last == '.') && text.indexOf('x') < 0 && text.indexOf('X') < 0) {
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

    static boolean isMissing(String text) {
        return text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** The day of an ISO date, counted from 1970; {@link #NO_DATE} for anything else. */
    static int day(String text) {
        Matcher date = ISO_DATE.matcher(text);
        if (!date.matches()) {
            return NO_DATE;
        }
        try {
            return (int) LocalDate.of(
                            Integer.parseInt(date.group(1)),
                            Integer.parseInt(date.group(2)),
                            Integer.parseInt(date.group(3)))
                    .toEpochDay();
        } catch (DateTimeException e) {
            return NO_DATE;
        }
    }
}
