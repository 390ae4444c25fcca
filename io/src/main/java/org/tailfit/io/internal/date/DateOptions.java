package org.tailfit.io.internal.date;

import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about the order of the rows. Null leaves a point to be detected.
 *
 * @param columns the column of dates and any column of times; empty to detect them
 * @param language of the months' names
 * @param calendar of the years
 * @param zone where the day of a time in UTC, or of one with an offset, is taken
 */
public record DateOptions(
        List<String> columns,
        @Nullable DatePattern pattern,
        @Nullable Boolean dayFirst,
        @Nullable Locale language,
        @Nullable CalendarSystem calendar,
        @Nullable ZoneId zone,
        Repeated repeated) {
    public static final DateOptions DETECTED =
            new DateOptions(List.of(), null, null, null, null, null, Repeated.REFUSE);

    /** What to do where several rows of a series have one date. First and last go by the place in the file. */
    public enum Repeated {
        REFUSE,
        FIRST,
        LAST
    }

    /** Whether the user asks for the rows as they stand. */
    public boolean keepsFileOrder() {
        return columns.equals(List.of("none"));
    }

    /** A cell as the parsers take it. A pattern reads the years of any calendar but the Japanese by itself. */
    public String withIsoYear(String cell) {
        return calendar == null || (pattern != null && calendar != CalendarSystem.JAPANESE)
                ? cell
                : calendar.withIsoYear(cell);
    }
}
