package org.tailfit.io.internal.date;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A date and time of day on the clock as written. A date like 03/04/2020 has two readings, between which only the whole file can
 * decide. Each is a count of days from 1970, or {@link #NONE} if it gives no date.
 *
 * @param shortYear whether the year has two digits
 */
public record Timestamp(int dayFirst, int monthFirst, boolean shortYear, TimeOfDay time) {
    public static final int NONE = Integer.MIN_VALUE;
    public static final String CENTURY_RULE = "two-digit years are read as 1950 to 2049";
    static final int LAST_SHORT_YEAR = 2049;

    /** Null if there is no such day. */
    static @Nullable Timestamp of(int year, int month, int day, boolean shortYear) {
        int days = days(year, month, day);
        return days == NONE ? null : new Timestamp(days, days, shortYear, TimeOfDay.MIDNIGHT);
    }

    static Timestamp of(long days, TimeOfDay time) {
        return new Timestamp(Math.toIntExact(days), Math.toIntExact(days), false, time);
    }

    static Timestamp of(LocalDateTime clock, @Nullable ZoneOffset offset) {
        int seconds = offset == null ? 0 : offset.getTotalSeconds();
        return of(
                clock.toLocalDate().toEpochDay(),
                new TimeOfDay(clock.toLocalTime().toNanoOfDay(), seconds, offset != null));
    }

    /** A date whose first two numbers are its day and month in either order; null if neither order gives one. */
    static @Nullable Timestamp inEitherOrder(int first, int second, int year, boolean shortYear) {
        int dayFirst = days(year, second, first);
        int monthFirst = days(year, first, second);
        return dayFirst == NONE && monthFirst == NONE
                ? null
                : new Timestamp(dayFirst, monthFirst, shortYear, TimeOfDay.MIDNIGHT);
    }

    /** A year of four digits, or of two by the {@link #CENTURY_RULE}. */
    static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() > 2 ? year : year + (2000 + year <= LAST_SHORT_YEAR ? 2000 : 1900);
    }

    private static int days(int year, int month, int day) {
        try {
            return (int) LocalDate.of(year, month, day).toEpochDay();
        } catch (DateTimeException e) {
            return NONE;
        }
    }

    public Timestamp at(TimeOfDay other) {
        return new Timestamp(dayFirst, monthFirst, shortYear, other);
    }

    /** Seconds from 1970 under one reading; NaN if that gives no date. It is exact enough to see which way dates run. */
    public double seconds(boolean withDayFirst) {
        int days = withDayFirst ? dayFirst : monthFirst;
        return days == NONE
                ? Double.NaN
                : days * (double) TimeOfDay.SECONDS_A_DAY + time.nanos() / (double) TimeOfDay.SECOND - time.offset();
    }
}
