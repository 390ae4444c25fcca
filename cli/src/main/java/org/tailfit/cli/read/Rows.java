package org.tailfit.cli.read;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.UsageException;

/** The line and date of each data row of a table, and their order in time. */
final class Rows {
    private final String source;

    /** The dates' column, from 0; negative if there is none. */
    private final int column;

    private long[] lines = new long[256];
    private long[] stamps = new long[256];
    private long[] monthFirst = new long[256];
    private int size;
    private boolean shortYears;
    private boolean intraday;

    Rows(String source, int column) {
        this.source = source;
        this.column = column;
    }

    /** Returns the new row's index. */
    int add(long line, @Nullable Stamp stamp) {
        if (size == lines.length) {
            lines = Arrays.copyOf(lines, 2 * size);
            stamps = Arrays.copyOf(stamps, 2 * size);
            monthFirst = Arrays.copyOf(monthFirst, 2 * size);
        }
        lines[size] = line;
        if (stamp != null) {
            stamps[size] = stamp.dayFirst();
            monthFirst[size] = stamp.monthFirst();
            shortYears |= stamp.shortYear();
        }
        return size++;
    }

    int size() {
        return size;
    }

    long line(int row) {
        return lines[row];
    }

    long day(int row) {
        return Math.floorDiv(stamps[row], Stamp.DAY);
    }

    /** The ISO date, with the time if a day has several rows; without dates, the row's place from 1. */
    String label(int row) {
        return dated() ? Stamp.text(stamps[row], intraday) : String.valueOf(row + 1);
    }

    boolean dated() {
        return column >= 0;
    }

    /** Chooses between day first and month first, by the user's word or by a date that only one of them can read. */
    void settle(@Nullable Boolean dayFirst, Consumer<String> notes) {
        if (shortYears) {
            notes.accept(Stamp.CENTURY_RULE);
        }
        int differs = first(row -> stamps[row] != monthFirst[row]);
        if (differs < 0) {
            return;
        }
        int notDayFirst = first(row -> stamps[row] == Stamp.NONE);
        int notMonthFirst = first(row -> monthFirst[row] == Stamp.NONE);
        if (dayFirst == null && notDayFirst < 0 && notMonthFirst < 0) {
            throw refusal(
                    differs,
                    "the date could be " + Stamp.text(stamps[differs], false) + " or "
                            + Stamp.text(monthFirst[differs], false)
                            + ", and no other date decides; give --date-order dmy or mdy");
        }
        if (dayFirst == null && notDayFirst >= 0 && notMonthFirst >= 0) {
            throw refusal(
                    notDayFirst,
                    "the month comes first, but on line " + lines[notMonthFirst] + " the day does; correct one");
        }
        boolean day = dayFirst == null ? notDayFirst < 0 : dayFirst;
        if ((day ? notDayFirst : notMonthFirst) >= 0) {
            throw refusal(
                    day ? notDayFirst : notMonthFirst, "this is no date with --date-order " + (day ? "dmy" : "mdy"));
        }
        if (dayFirst == null) {
            notes.accept("dates have the " + (day ? "day" : "month") + " first, as line "
                    + lines[day ? notMonthFirst : notDayFirst] + " shows");
        }
        stamps = day ? stamps : monthFirst;
    }

    private int first(IntPredicate test) {
        return IntStream.range(0, size).filter(test).findFirst().orElse(-1);
    }

    /** The rows by ascending date, or as they stand if there are no dates. */
    int[] order(Consumer<String> notes) {
        int[] order = IntStream.range(0, size).toArray();
        if (!dated()) {
            return order;
        }
        if (first(row -> row > 0 && stamps[row] < stamps[row - 1]) >= 0) {
            order = Arrays.stream(order)
                    .boxed()
                    .sorted(Comparator.comparingLong(row -> stamps[row]))
                    .mapToInt(row -> row)
                    .toArray();
            notes.accept(source + ": rows put in ascending date order");
        }
        for (int i = 1; i < size; i++) {
            if (stamps[order[i]] == stamps[order[i - 1]]) {
                throw refusal(
                        order[i],
                        "the date " + label(order[i]) + " is also on line " + lines[order[i - 1]]
                                + "; keep one row for each date, or give --long ID,VALUE if each row is of one series");
            }
            intraday |= day(order[i]) == day(order[i - 1]);
        }
        return order;
    }

    private UsageException refusal(int row, String cause) {
        return new UsageException(source + ": line " + lines[row] + ", column " + (column + 1) + ": " + cause);
    }
}
