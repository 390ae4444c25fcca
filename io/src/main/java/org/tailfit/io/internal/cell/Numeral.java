package org.tailfit.io.internal.cell;

import java.text.Normalizer;
import java.util.Currency;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it: with a decimal point or comma, grouped digits, a currency or a percent sign.
 *
 * @param value with the mark of an ambiguous numeral taken as decimal
 * @param mark the decimal mark that the text implies, or 0 if it implies none
 * @param ambiguous whether the mark could group thousands instead, as in 1,234
 */
public record Numeral(double value, char mark, boolean ambiguous, boolean percent) {
    public static final int LONGEST = 400;
    private static final Set<String> SIGNS = Set.of("", "+", "-", "()");
    private static final String UNIT = "(?:[A-Z]{0,2}\\p{Sc}|([A-Z]{3})|kr\\.?|zł|Kč|Fr\\.)";

    /** The small letters of the units, their accents apart, and of the exponent. */
    private static final String SMALL_LETTERS = "krzce";

    private static final Pattern DRESSED = Pattern.compile("([-+(]?) ?" + UNIT
            + "? ?([-+(]?) ?([\\d.,](?:[\\d.,' ]*[\\d.])?)([eE][-+]?\\d+)? ?(?:(%)|" + UNIT + ")? ?([-)]?)");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(?:([.,' ])\\d{2,3}(?=\\1))*[.,' ]\\d{3}");

    /** Null if the text is no number. */
    public static @Nullable Numeral of(String text) {
        double plain = Cells.number(text);
        if (!Double.isNaN(plain)) {
            int point = text.indexOf('.');
            return new Numeral(plain, point < 0 ? 0 : '.', couldGroup(text, point), false);
        }
        if (!mayBeDressed(text)) {
            return null;
        }
        // The normal form has plain spaces and digits for the narrow and the wide ones.
        Matcher parts = DRESSED.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace('\u2019', '\''));
        if (!parts.matches() || !currency(parts.group(2)) || !currency(parts.group(7))) {
            return null;
        }
        String sign = parts.group(1) + parts.group(3) + parts.group(8);
        if (!SIGNS.contains(sign)) {
            return null;
        }
        return digits(
                sign.equals("-") || sign.equals("()") ? "-" : "",
                parts.group(4),
                Objects.requireNonNullElse(parts.group(5), ""),
                parts.group(6) != null);
    }

    /** Spares names and dates the pattern. No currency has four capitals in a row, and few small letters can stand in a number. */
    private static boolean mayBeDressed(String text) {
        if (text.length() > LONGEST || (text.length() > 7 && text.charAt(4) == '-' && text.charAt(7) == '-')) {
            return false;
        }
        boolean digit = false;
        int capitals = 0;
        for (int i = 0; i < text.length() && capitals < 4; i++) {
            char c = text.charAt(i);
            digit |= Character.isDigit(c);
            if (c >= 'a' && c <= 'z' && SMALL_LETTERS.indexOf(c) < 0) {
                return false;
            }
            capitals = c >= 'A' && c <= 'Z' ? capitals + 1 : 0;
        }
        return digit && capitals < 4;
    }

    private static @Nullable Numeral digits(String sign, String digits, String exponent, boolean percent) {
        int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
        char mark = last < 0 ? 0 : digits.charAt(last);
        if (last >= 0 && digits.indexOf(mark) < last) {
            // A repeated mark groups, so the other one is decimal.
            mark = mark == '.' ? ',' : '.';
            last = -1;
        }
        String whole = last < 0 ? digits : digits.substring(0, last);
        boolean grouped = !whole.chars().allMatch(Character::isDigit);
        if (grouped && !GROUPED.matcher(whole).matches()) {
            return null;
        }
        double value = Cells.number(sign
                + (grouped ? whole.replaceAll("\\D", "") : whole)
                + (last < 0 ? "" : "." + digits.substring(last + 1))
                + exponent);
        return Double.isNaN(value)
                ? null
                : new Numeral(value, mark, !grouped && couldGroup(digits + exponent, last), percent);
    }

    /** Whether one to three digits, not starting with 0, stand before the mark, and exactly three after it. */
    private static boolean couldGroup(String text, int mark) {
        if (mark < 1 || mark != text.length() - 4 || !Character.isDigit(text.charAt(mark + 2))) {
            return false;
        }
        int first = Character.isDigit(text.charAt(0)) ? 0 : 1;
        return mark > first
                && mark - first <= 3
                && text.charAt(first) != '0'
                && Character.isDigit(text.charAt(mark + 1));
    }

    private static boolean currency(@Nullable String code) {
        try {
            return code == null || Currency.getInstance(code) != null;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
