package org.tailfit.io.internal.date;

import org.jspecify.annotations.Nullable;

/** Spares the commonest forms the patterns of {@link SpelledDates}: 2020-01-31, and 2020-01-31 09:30:15.25+01:00 or part of it. */
final class IsoDates {
    private static final int DAY_LENGTH = 10;
    private static final int MINUTE_LENGTH = 16;

    private IsoDates() {}

    /** Null if the text is not exactly of such a form, although it may still be a date. */
    static @Nullable Timestamp read(String text) {
        if (text.length() < DAY_LENGTH || text.charAt(4) != '-' || text.charAt(7) != '-') {
            return null;
        }
        int century = twoDigits(text, 0);
        int year = twoDigits(text, 2);
        Timestamp day = century < 0 || year < 0
                ? null
                : Timestamp.of(100 * century + year, twoDigits(text, 5), twoDigits(text, 8), false);
        if (day == null || text.length() == DAY_LENGTH) {
            return day;
        }
        TimeOfDay time =
                (has(text, DAY_LENGTH, 'T') || has(text, DAY_LENGTH, ' ')) && has(text, 13, ':') ? time(text) : null;
        return time == null ? null : day.at(time);
    }

    private static @Nullable TimeOfDay time(String text) {
        int hour = twoDigits(text, 11);
        int minute = twoDigits(text, 14);
        boolean hasSeconds = has(text, MINUTE_LENGTH, ':');
        int second = hasSeconds ? twoDigits(text, MINUTE_LENGTH + 1) : 0;
        if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) {
            return null;
        }
        long nanos = ((hour * 60L + minute) * 60 + second) * TimeOfDay.SECOND;
        int at = hasSeconds ? MINUTE_LENGTH + 3 : MINUTE_LENGTH;
        if (hasSeconds && has(text, at, '.') && digit(text, at + 1) >= 0) {
            long unit = TimeOfDay.SECOND;
            for (at++; digit(text, at) >= 0; at++) {
                unit /= 10;
                nanos += unit * digit(text, at);
            }
        }
        return zoned(nanos, text, at);
    }

    private static @Nullable TimeOfDay zoned(long nanos, String text, int at) {
        int left = text.length() - at;
        if (left == 0 || (left == 1 && has(text, at, 'Z'))) {
            return new TimeOfDay(nanos, 0, left == 1);
        }
        int hours = twoDigits(text, at + 1);
        int minutes = twoDigits(text, at + 4);
        boolean west = has(text, at, '-');
        return left == 6
                        && (west || has(text, at, '+'))
                        && has(text, at + 3, ':')
                        && (hours | minutes) >= 0
                        && hours < 16
                ? new TimeOfDay(nanos, (west ? -60 : 60) * (60 * hours + minutes), true)
                : null;
    }

    private static boolean has(String text, int at, char wanted) {
        return at < text.length() && text.charAt(at) == wanted;
    }

    /** Negative if they are not digits. */
    private static int twoDigits(String text, int at) {
        int tens = digit(text, at);
        int units = digit(text, at + 1);
        return (tens | units) < 0 ? -1 : 10 * tens + units;
    }

    private static int digit(String text, int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9' ? text.charAt(at) - '0' : -1;
    }
}
