package org.tailfit.io.internal.date;

import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time on the clock as written.
 *
 * @param nanos from midnight; a whole day for 24:00
 * @param offset the seconds to take from the clock so that times compare across a change of the clocks
 * @param absolute whether that offset is the one from UTC, so that the time can be moved to another zone
 */
public record TimeOfDay(long nanos, int offset, boolean absolute) {
    public static final TimeOfDay MIDNIGHT = new TimeOfDay(0, 0, false);
    public static final long SECOND = 1_000_000_000;
    public static final long SECONDS_A_DAY = 86_400;
    public static final long DAY = SECONDS_A_DAY * SECOND;

    /** As in Z, +01:00, GMT-5, EDT, +0000 UTC or US/Eastern. */
    static final String ZONE = " ?(?<zone>Z|[A-Z]{3,4})?(?:(?<sign>[+-])(?<hours>\\d{1,2})(?::?(?<minutes>\\d{2}))?)?"
            + "(?: ?\\[?[A-Za-z]++/[\\w/+-]++]?| [A-Z]{3,4})?";

    /** As in 9:30, 09:30:15.25, 4:00 PM or 01-AM. */
    static final String CLOCK =
            "(?<hour>\\d{1,2})(?::(?<minute>\\d{2})(?::(?<second>\\d{2})(?:[.,:](?<fraction>\\d++))?)?"
                    + "|(?=[- ]?[AaPp]\\.?[Mm]))(?:[- ]?(?<half>[AaPp])\\.?[Mm]\\.?)?" + ZONE;

    /** As in 09, 0930, 093015 or 093015250. */
    static final String DIGITS =
            "(?<hour>\\d{2})(?:(?<minute>\\d{2})(?:(?<second>\\d{2})(?:\\.?(?<fraction>\\d++))?)?)?(?<half>)" + ZONE;

    private static final Pattern LONE_CLOCK = Pattern.compile(CLOCK);
    private static final Pattern LONE_DIGITS = Pattern.compile(DIGITS);
    private static final Set<String> UNIVERSAL = Set.of("Z", "UTC", "GMT");

    /** A name like CST stands for several zones, so a name tells no more than that summer time is an hour ahead. */
    private static final Pattern SUMMER = Pattern.compile("[A-Z]{1,2}DT|BST|[CEMW]EST|MESZ");

    /** Null if the text is no time with a colon, or with AM or PM. */
    public static @Nullable TimeOfDay spelled(String text) {
        Matcher match = LONE_CLOCK.matcher(EastAsianMarkers.replaced(text));
        return match.matches() ? of(match) : null;
    }

    /** A time of digits alone, which may have lost the leading zeros of its {@code width}; null if it is none. */
    public static @Nullable TimeOfDay ofDigits(String text, int width) {
        if (text.isEmpty() || text.length() > width) {
            return null;
        }
        Matcher match = LONE_DIGITS.matcher("0".repeat(width - text.length()) + text);
        return DigitDates.isDigits(text) && match.matches() ? of(match) : null;
    }

    /** From a match of {@link #CLOCK} or {@link #DIGITS}; null if there is no such time. */
    static @Nullable TimeOfDay of(Matcher match) {
        int hour = number(match, "hour");
        String half = Objects.requireNonNullElse(match.group("half"), "");
        if (!half.isEmpty() && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        int minute = number(match, "minute");
        int second = number(match, "second");
        String fraction = Objects.requireNonNullElse(match.group("fraction"), "") + "000000000";
        long nanos = ((hour * 60L + minute) * 60 + second) * SECOND + Integer.parseInt(fraction, 0, 9, 10);
        if (minute > 59 || second > 60 || (hour > 23 && nanos > DAY)) {
            return null;
        }
        if (match.group("sign") != null) {
            int offset = 3600 * number(match, "hours") + 60 * number(match, "minutes");
            return offset > 18 * 3600
                    ? null
                    : new TimeOfDay(nanos, match.group("sign").equals("-") ? -offset : offset, true);
        }
        String zone = match.group("zone");
        return zone == null
                ? new TimeOfDay(nanos, 0, false)
                : new TimeOfDay(nanos, SUMMER.matcher(zone).matches() ? 3600 : 0, UNIVERSAL.contains(zone));
    }

    private static int number(Matcher match, String group) {
        String digits = match.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
