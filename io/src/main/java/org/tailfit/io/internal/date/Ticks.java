package org.tailfit.io.internal.date;

import java.io.Serializable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.text.UsageException;

/** Reads the whole numbers that Parquet, NumPy, pandas and Spark keep times as: counts of some unit from 1970. A period is taken at its start. */
public interface Ticks extends Serializable {
    LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();

    /** Throws {@link DateTimeException} or {@link ArithmeticException} for a count that no calendar reaches. */
    LocalDateTime time(long count);

    /** For a unit as NumPy or any version of pandas spells it: us, D, W-FRI or Q-DEC, alone or as in period[M]. Its multiples count in the unit itself. */
    static Ticks of(String name) {
        String[] unit = name.replaceAll("^.*\\[\\d*|]$", "").split("-", 2);
        // Quarters and years are named by the month that ends the year, and weeks by their last day.
        int months = unit.length == 1 ? 0 : "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC".indexOf(unit[1]) / 3 - 11;
        int days = unit.length == 1 ? -10 : "SUNMONTUEWEDTHUFRISAT".indexOf(unit[1]) / 3 - 10;
        return switch (unit[0]) {
            case "Y", "A" -> count -> EPOCH.plusYears(count).plusMonths(months);
            case "Q" -> count -> EPOCH.plusMonths(3 * count + months);
            case "M" -> count -> EPOCH.plusMonths(count);
            case "W" -> count -> EPOCH.plusWeeks(count).plusDays(days);
            case "B" -> count -> EPOCH.plusDays(7 * Math.floorDiv(count + 3, 5) + Math.floorMod(count + 3, 5) - 3);
            case "D" -> count -> EPOCH.plusDays(count);
            case "h", "H" -> count -> EPOCH.plusHours(count);
            case "min", "T" -> count -> EPOCH.plusMinutes(count);
            case "s", "S" -> count -> EPOCH.plusSeconds(count);
            case "ms", "L" -> count -> EPOCH.plus(count, ChronoUnit.MILLIS);
            case "us", "U" -> count -> EPOCH.plus(count, ChronoUnit.MICROS);
            case "ns", "N" -> count -> EPOCH.plusNanos(count);
            default ->
                throw new UsageException("times of the type " + name + " cannot be read; convert them to timestamps");
        };
    }

    /** Null unless the year has at most four digits. The offset is that of the clock from UTC, if it has one. */
    default @Nullable Timestamp stamp(long count, @Nullable ZoneOffset offset) {
        try {
            LocalDateTime time = time(count);
            return Math.abs(time.getYear()) > 9999 ? null : Timestamp.of(time, offset);
        } catch (DateTimeException | ArithmeticException e) {
            return null;
        }
    }
}
