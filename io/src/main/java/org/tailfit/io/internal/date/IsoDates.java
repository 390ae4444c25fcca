package org.tailfit.io.internal.date;

import org.jspecify.annotations.Nullable;

/** Spares the commonest forms the patterns of {@link SpelledDates}: 2020-01-31, and 2020-01-31 09:30:15.25+01:00 or part of it. */
final class IsoDates {
    private IsoDates() {}

    /** Null if the text is not exactly of such a form, although it may still be a date. */
    static @Nullable Timestamp read(String text) {
        Timestamp day = fits(text, 0, "0000-00-00")
                ? Timestamp.of(100 * pair(text, 0) + pair(text, 2), pair(text, 5), pair(text, 8), false)
                : null;
        if (day == null || text.length() == 10) {
            return day;
        }
        boolean timed = fits(text, 10, "T00:00") || fits(text, 10, " 00:00");
        int at = fits(text, 16, ":00") ? 19 : 16;
        int second = at == 19 ? pair(text, 17) : 0;
        if (!timed || pair(text, 11) > 23 || pair(text, 14) > 59 || second > 59) {
            return null;
        }
        long nanos = ((pair(text, 11) * 60L + pair(text, 14)) * 60 + second) * TimeOfDay.SECOND;
        if (at == 19 && fits(text, at, ".0")) {
            for (long unit = TimeOfDay.SECOND / 10; fits(text, ++at, "0"); unit /= 10) {
                nanos += unit * (text.charAt(at) - '0');
            }
        }
        int left = text.length() - at;
        if (left == 0 || (left == 1 && fits(text, at, "Z"))) {
            return day.at(new TimeOfDay(nanos, 0, left == 1));
        }
        int sign = fits(text, at, "+00:00") ? 60 : fits(text, at, "-00:00") ? -60 : 0;
        return left != 6 || sign == 0 || pair(text, at + 1) > 15
                ? null
                : day.at(new TimeOfDay(nanos, sign * (60 * pair(text, at + 1) + pair(text, at + 4)), true));
    }

    /** Whether the text has a form at some place, with any digit for each 0. */
    private static boolean fits(String text, int at, String form) {
        boolean fits = at + form.length() <= text.length();
        for (int i = 0; fits && i < form.length(); i++) {
            char c = text.charAt(at + i);
            fits = form.charAt(i) == '0' ? c >= '0' && c <= '9' : c == form.charAt(i);
        }
        return fits;
    }

    private static int pair(String text, int at) {
        return 10 * (text.charAt(at) - '0') + text.charAt(at + 1) - '0';
    }
}
