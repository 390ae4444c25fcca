package org.tailfit.cli.read;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date with any time of day, in milliseconds from 1970 on the clock as written, under both readings of a date like
 * 03/04/2020. A reading that gives no date is {@link #NONE}.
 *
 * @param shortYear whether the year has two digits
 */
record Stamp(long dayFirst, long monthFirst, boolean shortYear) {
    static final long NONE = Long.MIN_VALUE;
    static final long DAY = 86_400_000;
    static final String CENTURY_RULE = "two-digit years are read as 1950 to 2049";

    private static final Set<String> NAMES =
            Set.of("date", "dates", "datetime", "timestamp", "datum", "fecha", "observation_date");
    private static final Pattern TIME = Pattern.compile(
            "(?:T|,? +)(\\d{1,2}):(\\d{2})(?::(\\d{2})(?:[.,](\\d+))?)? ?([AaPp][Mm])? ?(?:Z|[A-Z]{3,4})?(?:[+-]\\d{2}(?::?\\d{2})?)?$");
    private static final Pattern WEEKDAY = Pattern.compile("^(?i:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ");
    private static final Pattern TOKEN = Pattern.compile("(\\d+)(?:st|nd|rd|th)?|\\p{L}+");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/.年] ?)(\\d{1,2})(?:[-/.月] ?)(\\d{1,2})[.日]?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{2})");
    private static final Pattern PERIOD = Pattern.compile("(\\d{4})(?:[-/:]|[- ]?([MmQq]))(\\d{1,2})");
    private static final Pattern PERIOD_FIRST = Pattern.compile("(?:([Qq])(\\d)[- /]?|(\\d{1,2})[-/])(\\d{4})");

    static boolean names(String title) {
        return NAMES.contains(title.toLowerCase(Locale.ROOT));
    }

    /** From a column that is known to hold dates; null if the text is none. */
    static @Nullable Stamp of(String text) {
        Stamp bare = bare(text, true);
        return bare == null ? spelled(text) : bare;
    }

    /** Null unless the text is a date that could not be a number. */
    static @Nullable Stamp spelled(String text) {
        if (text.length() < 6 || text.length() > 60) {
            return null;
        }
        if (isIsoDay(text)) {
            return one(
                    millis(
                            Integer.parseInt(text, 0, 4, 10),
                            Integer.parseInt(text, 5, 7, 10),
                            Integer.parseInt(text, 8, 10, 10)),
                    false);
        }
        Matcher time = TIME.matcher(text);
        boolean timed = text.indexOf(':') > 0 && time.find();
        String date = timed ? text.substring(0, time.start()) : text;
        Stamp day = timed && date.length() == 8 && bare(date, false) != null ? bare(date, false) : day(date);
        if (day == null || !timed) {
            return day;
        }
        int hour = Integer.parseInt(time.group(1));
        if (time.group(5) != null) {
            hour = hour % 12 + (time.group(5).equalsIgnoreCase("pm") ? 12 : 0);
        }
        int minute = Integer.parseInt(time.group(2));
        int second = Integer.parseInt(Objects.requireNonNullElse(time.group(3), "0"));
        long millis = ((hour * 60L + minute) * 60 + second) * 1000
                + Integer.parseInt((Objects.requireNonNullElse(time.group(4), "") + "000").substring(0, 3));
        return hour > 23 || minute > 59 || second > 60
                ? null
                : new Stamp(plus(day.dayFirst, millis), plus(day.monthFirst, millis), day.shortYear);
    }

    /**
     * A date of digits alone: 20200131 or 202001; in a column that is known to hold dates also a year, a spreadsheet's day
     * number, or Unix seconds or milliseconds.
     */
    static @Nullable Stamp bare(String text, boolean known) {
        if (text.isEmpty() || text.length() > 13 || !text.chars().allMatch(c -> c >= '0' && c <= '9')) {
            return null;
        }
        long number = Long.parseLong(text);
        long year = text.length() < 4 ? 0 : Long.parseLong(text.substring(0, 4));
        boolean plausible = year >= 1700 && year < 2200;
        return switch (text.length()) {
            case 8 ->
                plausible ? one(millis((int) year, (int) (number / 100 % 100), (int) (number % 100)), false) : null;
            case 6 -> plausible ? one(millis((int) year, (int) (number % 100), 1), false) : null;
            case 4 -> known && plausible ? one(millis((int) year, 1, 1), false) : null;
            case 5 -> known ? one(millis(1899, 12, 30) + number * DAY, false) : null;
            case 9, 10 -> known ? one(number * 1000, false) : null;
            case 12, 13 -> known ? one(number, false) : null;
            default -> null;
        };
    }

    /** Spares the commonest form the patterns. */
    private static boolean isIsoDay(String text) {
        boolean fits = text.length() == 10;
        for (int i = 0; fits && i < 10; i++) {
            fits = (i == 4 || i == 7) ? text.charAt(i) == '-' : (text.charAt(i) >= '0' && text.charAt(i) <= '9');
        }
        return fits;
    }

    private static @Nullable Stamp day(String text) {
        Matcher match = YEAR_FIRST.matcher(text);
        if (match.matches()) {
            return one(millis(number(match, 1), number(match, 2), number(match, 3)), false);
        }
        if (match.usePattern(YEAR_LAST).matches()) {
            int year = year(match.group(4));
            long dayFirst = millis(year, number(match, 3), number(match, 1));
            long monthFirst = millis(year, number(match, 1), number(match, 3));
            return dayFirst == NONE && monthFirst == NONE
                    ? null
                    : new Stamp(dayFirst, monthFirst, match.group(4).length() == 2);
        }
        if (match.usePattern(PERIOD).matches()) {
            boolean quarter = "q".equalsIgnoreCase(match.group(2));
            return one(millis(number(match, 1), quarter ? 3 * number(match, 3) - 2 : number(match, 3), 1), false);
        }
        if (match.usePattern(PERIOD_FIRST).matches()) {
            return one(
                    millis(number(match, 4), match.group(1) == null ? number(match, 3) : 3 * number(match, 2) - 2, 1),
                    false);
        }
        return Character.isDigit(text.isEmpty() ? ' ' : text.charAt(text.length() - 1)) ? withMonthName(text) : null;
    }

    /** As in 3 Jan 2020, Jan 3, 2020, 03JAN20, 2020-Jan-03 or January 2020. */
    private static @Nullable Stamp withMonthName(String text) {
        List<String> numbers = new ArrayList<>();
        List<String> words = new ArrayList<>();
        TOKEN.matcher(WEEKDAY.matcher(text).replaceFirst(""))
                .results()
                .forEach(token ->
                        (token.group(1) == null ? words : numbers).add(token.group(token.group(1) == null ? 0 : 1)));
        if (words.size() != 1
                || numbers.isEmpty()
                || numbers.size() > 2
                || numbers.stream().anyMatch(n -> n.length() == 3 || n.length() > 4)) {
            return null;
        }
        String year = numbers.remove(numbers.get(0).length() == 4 ? 0 : numbers.size() - 1);
        int day = numbers.isEmpty() ? 1 : Integer.parseInt(numbers.get(0));
        return year.length() == 1 || words.get(0).length() < 3
                ? null
                : one(millis(year(year), MonthNames.number(words.get(0)), day), year.length() == 2);
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }

    private static int year(String text) {
        int year = Integer.parseInt(text);
        return text.length() > 2 ? year : year + (year < 50 ? 2000 : 1900);
    }

    private static long millis(int year, int month, int day) {
        try {
            return LocalDate.of(year, month, day).toEpochDay() * DAY;
        } catch (DateTimeException e) {
            return NONE;
        }
    }

    private static long plus(long stamp, long millis) {
        return stamp == NONE ? NONE : stamp + millis;
    }

    private static @Nullable Stamp one(long stamp, boolean shortYear) {
        return stamp == NONE ? null : new Stamp(stamp, stamp, shortYear);
    }

    /** The ISO form. */
    static String text(long stamp, boolean withTime) {
        LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(stamp, DAY));
        return withTime
                ? date.atTime(LocalTime.ofNanoOfDay(Math.floorMod(stamp, DAY) * 1_000_000))
                        .toString()
                : date.toString();
    }
}
