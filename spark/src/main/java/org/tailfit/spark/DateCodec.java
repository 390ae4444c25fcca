package org.tailfit.spark;

import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.date.CalendarSystem;
import org.tailfit.io.internal.date.DateOptions;
import org.tailfit.io.internal.date.DateOptions.Repeated;
import org.tailfit.io.internal.date.Ticks;
import org.tailfit.io.internal.date.Timestamp;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import org.tailfit.io.internal.time.DateColumn;
import org.tailfit.io.internal.time.Dates;
import org.tailfit.io.internal.time.Timeline;

/**
 * What the cells of the column of dates are: times of a type, or text and whole numbers, which are read as those of a file are.
 *
 * @param ticks null unless they are times of a type
 * @param zone where the day of such a time is taken; null if it has none
 */
record DateCodec(@Nullable Ticks ticks, @Nullable ZoneId zone) implements Serializable {
    static final DateCodec WRITTEN = new DateCodec(null, null);

    /** So many cells at each end of a series show how its dates are written. */
    private static final int SAMPLE = 100;

    /** The largest counter that a file can have. */
    private static final long LARGE = 999_999_999;

    /** A cell, for a message. */
    String label(Object cell) {
        if (ticks == null || !(cell instanceof Long count) || ticks.stamp(count, null) == null) {
            return cell.toString();
        }
        LocalDateTime time = ticks.time(count);
        return (zone == null ? time : LocalDateTime.ofInstant(time.toInstant(ZoneOffset.UTC), zone))
                .toString()
                .replaceFirst("T00:00$", "");
    }

    /** The order of one series' sorted cells, whose places are its rows. It throws {@link UsageException} if they cannot be read. */
    Timeline timeline(List<?> cells, DateOptions given) {
        boolean large = ticks == null
                && given.pattern() == null
                && cells.get(0) instanceof Long first
                && (first < -LARGE || (Long) cells.get(cells.size() - 1) > LARGE);
        try {
            Timeline timeline = read(cells, given);
            return large && timeline.reordered ? counted(cells) : timeline;
        } catch (UsageException e) {
            if (large) {
                return counted(cells);
            }
            throw e;
        }
    }

    /** Large numbers that are no times still order the rows, as Spark's own row ids do. */
    private static Timeline counted(List<?> cells) {
        Dates counts = new Dates(new Source("its dates", String::valueOf), 1);
        Ticks nanos = Ticks.of("ns");
        cells.forEach(cell -> counts.add(Objects.requireNonNull(nanos.stamp((Long) cell, null)), 0, -1));
        return Timeline.ofRows(new long[cells.size()], counts, Repeated.REFUSE);
    }

    private Timeline read(List<?> cells, DateOptions given) {
        IntFunction<Line> line = row -> new Line(row, List.of(cells.get(row).toString()));
        DateColumn column = ticks != null
                ? null
                : DateColumn.of(
                        IntStream.range(0, cells.size())
                                .filter(row -> row < SAMPLE || row >= cells.size() - SAMPLE)
                                .mapToObj(line)
                                .toList(),
                        given);
        Dates dates = new Dates(
                new Source("its dates", row -> Text.quoted(label(cells.get((int) row)))),
                column == null ? 0 : column.counterUnit());
        for (int row = 0; row < cells.size(); row++) {
            Timestamp stamp = column != null
                    ? column.stamp(line.apply(row))
                    : Objects.requireNonNull(ticks).stamp((Long) cells.get(row), zone == null ? null : ZoneOffset.UTC);
            if (stamp == null) {
                throw new UsageException(
                        column != null
                                ? column.objection(line.apply(row))
                                : cells.get(row) + " is beyond any calendar");
            }
            // In a file the order of the rows shows which end is the year, but a frame's rows have none.
            if (stamp.shortYear() && stamp.dayFirst() != stamp.monthFirst() && given.dayFirst() == null) {
                throw new UsageException("either end of "
                        + Text.quoted(cells.get(row).toString()) + " could be the year; give --date-format");
            }
            dates.add(new Timestamp(stamp.dayFirst(), stamp.monthFirst(), false, stamp.time()), row, -1);
        }
        ZoneId days = given.zone() == null ? zone : given.zone();
        dates.settle(
                column != null
                        ? given
                        : new DateOptions(List.of(), null, null, null, CalendarSystem.ISO, days, Repeated.REFUSE),
                note -> {});
        return Timeline.ofRows(LongStream.range(0, cells.size()).toArray(), dates, Repeated.REFUSE);
    }
}
