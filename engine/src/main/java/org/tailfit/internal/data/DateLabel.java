package org.tailfit.internal.data;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The date of an observation: a time on the clock, and its offset from UTC if the label gives one. */
public record DateLabel(LocalDateTime time, @Nullable ZoneOffset offset) {
    static final double SECONDS_A_DAY = 86_400;

    /** The days from one label to another; NaN unless both are dates. */
    public static double daysBetween(String from, String to) {
        return parse(from)
                .flatMap(first -> parse(to).map(second -> second.since(first) / SECONDS_A_DAY))
                .orElse(Double.NaN);
    }

    /** Nothing unless the text is a date in ISO 8601. */
    static Optional<DateLabel> parse(@Nullable String text) {
        if (text == null || text.lastIndexOf('-') < 1) {
            return Optional.empty();
        }
        try {
            if (text.indexOf('T') < 0) {
                return Optional.of(new DateLabel(LocalDate.parse(text).atStartOfDay(), null));
            }
            TemporalAccessor fields = DateTimeFormatter.ISO_DATE_TIME.parse(text);
            return Optional.of(new DateLabel(LocalDateTime.from(fields), fields.query(TemporalQueries.offset())));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** The seconds from another date to this one. They are counted on the clock, unless both have an offset. */
    double since(DateLabel other) {
        Duration between = offset == null || other.offset == null
                ? Duration.between(other.time, time)
                : Duration.between(other.time.atOffset(other.offset), time.atOffset(offset));
        return between.toSeconds() + between.toNanosPart() / 1e9;
    }
}
