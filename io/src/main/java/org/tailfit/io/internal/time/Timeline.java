package org.tailfit.io.internal.time;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.date.DateOptions.Repeated;

/** The rows of one or more series in the order of time, or as they stand if there are no dates. A row's position counts in that order. */
public final class Timeline {
    /** Two rows with one date, of which the user has not said which to keep. */
    public record Repeat(long line, long earlierLine, String date) {}

    /** Collects the rows as the file gives them. */
    public static final class Builder {
        private final LongRuns rows = new LongRuns();
        private final LongRuns dates = new LongRuns();
        private final LongRuns lines = new LongRuns();

        /** Adds a row by its index in the series' {@link Column}s, and that of its date, which is 0 without dates. */
        public void add(int row, int date, long line) {
            rows.add(row);
            dates.add(date);
            lines.add(line);
        }

        public int size() {
            return rows.size();
        }

        public Timeline build(@Nullable Dates calendar, Repeated repeated) {
            return new Timeline(calendar, ints(rows), ints(dates), lines.toArray(), repeated);
        }

        private static int[] ints(LongRuns runs) {
            long[] numbers = runs.toArray();
            int[] ints = new int[numbers.length];
            Arrays.setAll(ints, i -> (int) numbers[i]);
            return ints;
        }
    }

    /** The text of each position's date. It holds no more than it needs, since it outlives the table. */
    @SuppressWarnings("ArrayRecordComponent") // compared by sameAs
    public record Labels(@Nullable Dates calendar, int[] dates, boolean withTime, boolean withOffset) {
        public String at(int position) {
            return calendar == null
                    ? String.valueOf(position + 1)
                    : calendar.label(dates[position], withTime, withOffset);
        }

        public boolean sameAs(Labels other) {
            return calendar == other.calendar && Arrays.equals(dates, other.dates);
        }
    }

    private final @Nullable Dates calendar;

    // By position.
    public final int[] rows;
    private final int[] dates;
    private final long[] lines;

    public final Labels labels;

    /** Whether the file had the rows in another order. */
    public final boolean reordered;

    /** How many rows gave way to another of the same date. */
    public final int dropped;

    public final @Nullable Repeat repeat;

    private Timeline(@Nullable Dates calendar, int[] rows, int[] dates, long[] lines, Repeated repeated) {
        this.calendar = calendar;
        int[] order = IntStream.range(0, rows.length).toArray();
        reordered = calendar != null && sort(order, dates, calendar);
        int kept = 0;
        int clash = -1;
        boolean intraday = false;
        boolean clocksGoBack = false;
        for (int place : order) {
            int before = kept == 0 ? -1 : dates[order[kept - 1]];
            if (calendar != null && before >= 0) {
                boolean same = calendar.compare(before, dates[place]) == 0;
                if (same && repeated != Repeated.REFUSE) {
                    order[kept - 1] = repeated == Repeated.LAST ? place : order[kept - 1];
                    continue;
                }
                clash = same && clash < 0 ? kept : clash;
                intraday |= !same && calendar.day(before) >= calendar.day(dates[place]);
                clocksGoBack |= !same && calendar.compareClocks(before, dates[place]) >= 0;
            }
            order[kept++] = place;
        }
        dropped = rows.length - kept;
        boolean asGiven = !reordered && dropped == 0;
        this.rows = asGiven
                ? rows
                : Arrays.stream(order, 0, kept).map(place -> rows[place]).toArray();
        this.dates = asGiven
                ? dates
                : Arrays.stream(order, 0, kept).map(place -> dates[place]).toArray();
        this.lines = asGiven
                ? lines
                : Arrays.stream(order, 0, kept).mapToLong(place -> lines[place]).toArray();
        labels = new Labels(calendar, this.dates, intraday, clocksGoBack);
        repeat = clash < 0 ? null : new Repeat(this.lines[clash], this.lines[clash - 1], labels.at(clash));
    }

    /** For rows that each have the date of their own index, if there are dates. */
    public static Timeline ofRows(long[] lines, @Nullable Dates calendar, Repeated repeated) {
        int[] rows = IntStream.range(0, lines.length).toArray();
        return new Timeline(calendar, rows, calendar == null ? new int[rows.length] : rows, lines, repeated);
    }

    /** Sorts the places by their dates, with equal dates in the file's order. Returns whether any moved. */
    private static boolean sort(int[] places, int[] dates, Dates calendar) {
        int rising = 1;
        while (rising < dates.length && calendar.compare(dates[rising - 1], dates[rising]) <= 0) {
            rising++;
        }
        if (rising >= dates.length) {
            return false;
        }
        int[] ranks = calendar.ranks();
        long[] keys = new long[places.length];
        Arrays.setAll(keys, place -> (long) ranks[dates[place]] << Integer.SIZE | place);
        Arrays.sort(keys);
        Arrays.setAll(places, i -> (int) keys[i]);
        return true;
    }

    public int size() {
        return rows.length;
    }

    public long line(int position) {
        return lines[position];
    }

    /** Whether the rows have dates, and not mere numbers or nothing. */
    public boolean isDated() {
        return calendar != null && !calendar.isCounter();
    }

    /** The position of the first row on or after a day, which is {@link LocalDate#MIN} for no limit. */
    public int start(LocalDate first) {
        return rowsBefore(first.toEpochDay());
    }

    /** The position after the last row on or before a day, which is {@link LocalDate#MAX} for no limit. */
    public int end(LocalDate last) {
        return last.equals(LocalDate.MAX) ? size() : rowsBefore(last.toEpochDay() + 1);
    }

    private int rowsBefore(long day) {
        int position = 0;
        while (calendar != null && position < dates.length && calendar.day(dates[position]) < day) {
            position++;
        }
        return position;
    }

    /** Takes values by the positions of another timeline to this one's, with NaN for a date that the other lacks. Without dates, rows meet in their order. */
    public double[] align(double[] values, Timeline other) {
        if (other == this) {
            return values;
        }
        double[] aligned = new double[size()];
        boolean withTime = labels.withTime || other.labels.withTime;
        int at = 0;
        for (int position = 0; position < aligned.length; position++) {
            Dates.Moment wanted = moment(position, withTime);
            at = other.seek(wanted, at, withTime);
            aligned[position] =
                    at < other.size() && wanted.compareTo(other.moment(at, withTime)) == 0 ? values[at] : Double.NaN;
        }
        return aligned;
    }

    /** The first position from {@code from} on that is not before a moment, found by doubling the step. */
    private int seek(Dates.Moment wanted, int from, boolean withTime) {
        int at = from;
        while (at < size() && wanted.compareTo(moment(at, withTime)) > 0) {
            int step = 1;
            while (2L * step < size() - at && wanted.compareTo(moment(at + 2 * step, withTime)) > 0) {
                step *= 2;
            }
            at += step;
        }
        return at;
    }

    private Dates.Moment moment(int position, boolean withTime) {
        return calendar == null ? new Dates.Moment(position, 0) : calendar.moment(dates[position], withTime);
    }
}
