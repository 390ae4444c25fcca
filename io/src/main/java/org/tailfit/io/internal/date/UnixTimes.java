package org.tailfit.io.internal.date;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column's seconds from 1970 in UTC, or their thousandths, millionths or billionths. A number's size shows its unit, which a vendor may change within a file.
 * Only near 1970 does it not, so once the column has come within three years of then, its usual unit is the coarsest.
 */
public final class UnixTimes implements DateParser {
    /** The seconds of three years. */
    private static final double NEAR_1970 = 1e8;

    /** The seconds of twelve days. Smaller numbers are years, day numbers or counters. */
    private static final double LEAST = 1e6;

    private static final double[] PER_SECOND = {1, 1e3, 1e6, 1e9};
    private static final double YEAR_2100 = 4.1e9;
    private static final double YEAR_2286 = 1e10;

    /** The decimal places of a second in the column's usual unit. */
    private final int usual;

    private boolean early;

    private UnixTimes(int usual, boolean early) {
        this.usual = usual;
        this.early = early;
    }

    /** The parser for a column with these numbers. Small ones could be anything, and so must all be whole minutes. */
    public static Optional<DateParser> of(List<String> sample) {
        double[] sizes = sample.stream()
                .filter(DigitDates::isNumber)
                .mapToDouble(cell -> Math.abs(Double.parseDouble(cell)))
                .sorted()
                .toArray();
        // The largest few may be mistyped.
        double large = sizes.length == 0 ? 0 : sizes[(sizes.length - 1) * 9 / 10];
        // A column is likelier to lie in 1970 than beyond 2100.
        int usual = places(large * YEAR_2286 / YEAR_2100);
        double second = PER_SECOND[usual / 3];
        boolean early = large < NEAR_1970 * second;
        if (early && (large < LEAST || Arrays.stream(sizes).anyMatch(size -> size % (60 * second) != 0))) {
            return Optional.empty();
        }
        UnixTimes times = new UnixTimes(usual, early);
        sample.forEach(times::read);
        return Optional.of(times);
    }

    /** Those of the coarsest unit that gives a time before the year 2286. */
    private static int places(double size) {
        return size < YEAR_2286 ? 0 : size < 1e3 * YEAR_2286 ? 3 : size < 1e6 * YEAR_2286 ? 6 : 9;
    }

    @Override
    public @Nullable Timestamp read(String text) {
        if (!DigitDates.isNumber(text)) {
            return null;
        }
        BigDecimal number = new BigDecimal(text);
        double size = Math.abs(number.doubleValue());
        int places = places(size);
        boolean near = size < NEAR_1970 * PER_SECOND[places / 3];
        early |= near && places == usual && size > 0;
        if (size >= 1e9 * YEAR_2286 || (near && (!early || places > usual))) {
            return null;
        }
        BigDecimal seconds = number.movePointLeft(early ? Math.max(places, usual) : places);
        BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
        long clock = Math.floorMod(whole.longValue(), TimeOfDay.SECONDS_A_DAY) * TimeOfDay.SECOND;
        long nanos = clock + seconds.subtract(whole).movePointRight(9).longValue();
        return Timestamp.of(Math.floorDiv(whole.longValue(), TimeOfDay.SECONDS_A_DAY), new TimeOfDay(nanos, 0, true));
    }
}
