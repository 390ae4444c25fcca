package org.tailfit.spark;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import org.tailfit.io.internal.cell.Cells;

/**
 * Puts any kind of date column on one scale: microseconds from 1970, or, far below any date, a counter.
 *
 * @param zone where a time's day is taken
 */
record DateCodec(Kind kind, ZoneId zone) implements Serializable {
    /** What the column's cells hold: a Long, or for TEXT a String. */
    enum Kind {
        DAYS,
        MICROSECONDS,
        WHOLE,
        TEXT
    }

    static final long NONE = Long.MIN_VALUE;

    private static final long DAY = 86_400_000_000L;
    private static final long MOST_DAYS = 3_000_000;
    private static final long COUNTER_ZERO = Long.MIN_VALUE / 2;
    private static final long LARGEST_COUNTER = 4_000_000_000_000_000_000L;
    private static final Pattern COUNTER = Pattern.compile("-?\\d{1,5}");

    /** The cell's time, or {@link #NONE}. */
    long time(Object cell) {
        if (cell instanceof String text) {
            return COUNTER.matcher(text.strip()).matches()
                    ? COUNTER_ZERO + Long.parseLong(text.strip())
                    : spelled(text.strip());
        }
        long number = (Long) cell;
        if (kind == Kind.WHOLE) {
            long date = number > 9_999_999 && number < 100_000_000 ? spelled(Long.toString(number)) : NONE;
            return date != NONE || number < -LARGEST_COUNTER || number > LARGEST_COUNTER ? date : COUNTER_ZERO + number;
        }
        long days = kind == Kind.DAYS ? number : number / DAY;
        return Math.abs(days) > MOST_DAYS ? NONE : kind == Kind.DAYS ? number * DAY : number;
    }

    private static long spelled(String text) {
        return Cells.date(text).orElse(NONE);
    }

    /** Whether a cell is worth remembering, since it is slow to read. */
    boolean parses() {
        return kind == Kind.TEXT || kind == Kind.WHOLE;
    }

    static boolean counts(long time) {
        return time <= COUNTER_ZERO + LARGEST_COUNTER;
    }

    LocalDate day(long time) {
        return local(time).toLocalDate();
    }

    /** The counter, or the ISO date with any time of day. */
    String label(long time) {
        if (counts(time)) {
            return String.valueOf(time - COUNTER_ZERO);
        }
        return local(time).equals(day(time).atStartOfDay())
                ? day(time).toString()
                : local(time).toString();
    }

    private LocalDateTime local(long time) {
        return LocalDateTime.ofInstant(Instant.EPOCH.plus(time, ChronoUnit.MICROS), zone);
    }
}
