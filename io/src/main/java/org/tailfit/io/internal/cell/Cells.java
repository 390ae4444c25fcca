package org.tailfit.io.internal.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Locale;
import java.util.Set;

/** What the text of one cell means. */
public final class Cells {
    private static final Set<String> MISSING =
            Set.of("na n/a n.a n.a. <na> #na nan nat null none nil nd n/d n.d. missing \\n ? :".split(" "));

    /** A cell of these alone, however many, is empty. */
    private static final String FILLERS = "-.\u2010\u2012\u2013\u2014\u2015\u2026\u2212\uff0d";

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

    /** 1 for TRUE and 0 for FALSE, in any case; NaN for anything else. */
    public static double truth(String text) {
        return text.equalsIgnoreCase("true") ? 1 : text.equalsIgnoreCase("false") ? 0 : Double.NaN;
    }

    /** Whether the text is one of the usual words for no value. Bloomberg adds its reason after #N/A. */
    public static boolean isMissing(String text) {
        int fillers = 0;
        while (fillers < text.length() && FILLERS.indexOf(text.charAt(fillers)) >= 0) {
            fillers++;
        }
        return fillers == text.length()
                || text.regionMatches(true, 0, "#N/A", 0, 4)
                || (text.length() < 8 && MISSING.contains(text.toLowerCase(Locale.ROOT)));
    }

    /** A float as the shortest decimal that gives it, so that 0.1f is 0.1, as it is in the same table written as text. */
    public static double widened(float value) {
        double[] tens = PlainNumber.EXACT_TENS;
        double size = Math.abs(value);
        // Rounding to ever more digits is five times as fast as printing. It holds where the powers of ten are exact.
        int places = size > 1e-12 && size < 1e5 ? 5 - (int) Math.floor(Math.log10(size)) : tens.length;
        for (; places < tens.length; places++) {
            double decimal = Math.rint(value * tens[places]) / tens[places];
            if ((float) decimal == value) {
                return decimal;
            }
        }
        return Float.isFinite(value) ? number(NumberOutput.toString(value, true)) : value;
    }

    /** Whether our CSV puts an apostrophe before a text: one that a spreadsheet would run as a formula, after any apostrophes of its own. */
    public static boolean needsGuard(String text) {
        int first = 0;
        while (first < text.length() && text.charAt(first) == '\'') {
            first++;
        }
        return first < text.length() && "=+-@\t\r".indexOf(text.charAt(first)) >= 0;
    }

    /** A name without the apostrophe that guards it. */
    public static String unguarded(String name) {
        return name.startsWith("'") && needsGuard(name) ? name.substring(1) : name;
    }
}
