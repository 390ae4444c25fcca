package org.tailfit.io.internal.date;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways to write a date as a number. A column keeps to one of them, or to {@link UnixTimes}. */
public enum DigitDates implements DateParser {
    /** As in 20200131. */
    DAY,
    /** As in 202001. */
    MONTH,
    /** As in 202001310930. */
    DAY_AND_TIME,
    /** As in 31012020 or 01312020, which as a number may have lost its first zero. */
    YEAR_LAST,
    YEAR,
    /** A spreadsheet's days from 1900, with any fraction of a day. */
    SERIAL,
    /** Any number that orders the rows and is no date. It is kept as days and a fraction of a day. */
    COUNTER;

    // The years that a number may be taken for.
    public static final int FIRST_YEAR = 1700;
    public static final int LAST_YEAR = 2199;
    private static final long SERIAL_ZERO = LocalDate.of(1899, 12, 30).toEpochDay();
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,19}(?:\\.\\d{1,20})?(?:[eE]\\+?[01]?\\d)?");

    public static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    static boolean isNumber(String text) {
        return (text.length() < 20 && isDigits(text)) || NUMBER.matcher(text).matches();
    }

    @Override
    public @Nullable Timestamp read(String text) {
        if (!isNumber(text)) {
            return null;
        }
        // A column of floats writes 20200131.0 or 1.5804288E9.
        BigDecimal number = new BigDecimal(text);
        BigDecimal size = number.abs().setScale(0, RoundingMode.DOWN);
        String whole = isDigits(text) ? text : size.toString();
        int length = whole.length();
        boolean bare = number.compareTo(size) == 0;
        return switch (this) {
            case DAY -> bare && length == 8 ? day(whole) : null;
            case MONTH -> bare && length == 6 ? day(whole + "01") : null;
            case YEAR -> bare && length == 4 ? day(whole + "0101") : null;
            case DAY_AND_TIME -> bare && length >= 10 ? dayAndTime(whole) : null;
            case YEAR_LAST -> bare && (length == 7 || length == 8) ? yearLast(Integer.parseInt(whole)) : null;

            case SERIAL -> length == 5 && number.signum() >= 0 ? serial(size.longValue(), number.subtract(size)) : null;
            case COUNTER -> length <= 9 ? counter(number) : null;
        };
    }

    private static boolean isPlausible(int year) {
        return year >= FIRST_YEAR && year <= LAST_YEAR;
    }

    private static @Nullable Timestamp day(String digits) {
        int year = Integer.parseInt(digits, 0, 4, 10);
        return isPlausible(year)
                ? Timestamp.of(year, Integer.parseInt(digits, 4, 6, 10), Integer.parseInt(digits, 6, 8, 10), false)
                : null;
    }

    /** Unix times of this century start with 17 or 18, so the years before 1900 are left to them. */
    private static @Nullable Timestamp dayAndTime(String digits) {
        Timestamp day = digits.compareTo("19") < 0 ? null : day(digits);
        TimeOfDay time = day == null ? null : TimeOfDay.ofDigits(digits.substring(8), digits.length() - 8);
        return day == null || time == null ? null : day.at(time);
    }

    private static @Nullable Timestamp yearLast(int number) {
        return isPlausible(number % 10_000)
                ? Timestamp.inEitherOrder(number / 1_000_000, number / 10_000 % 100, number % 10_000, false)
                : null;
    }

    private static Timestamp serial(long days, BigDecimal fraction) {
        // The fraction of a day seldom gives a whole second.
        long seconds = Math.round(fraction.doubleValue() * TimeOfDay.SECONDS_A_DAY);
        return Timestamp.of(SERIAL_ZERO + days, new TimeOfDay(seconds * TimeOfDay.SECOND, 0, false));
    }

    private static Timestamp counter(BigDecimal number) {
        BigDecimal whole = number.setScale(0, RoundingMode.FLOOR);
        long nanos = number.subtract(whole)
                .multiply(BigDecimal.valueOf(TimeOfDay.DAY))
                .longValue();
        return Timestamp.of(whole.longValue(), new TimeOfDay(nanos, 0, false));
    }
}
