package org.tailfit.cli.read;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;
import org.tailfit.cli.UsageException;

/** The line and date of each data row of a file, and their order in time. */
final class Rows {
    private long[] lines = new long[256];
    private int[] days = new int[256];
    private int size;

    void add(long line, int day) {
        if (size == lines.length) {
            lines = Arrays.copyOf(lines, 2 * size);
            days = Arrays.copyOf(days, 2 * size);
        }
        lines[size] = line;
        days[size++] = day;
    }

    int size() {
        return size;
    }

    long line(int row) {
        return lines[row];
    }

    int day(int row) {
        return days[row];
    }

    boolean dated() {
        return size > 0 && days[0] != Cells.NO_DATE;
    }

    /** The rows by ascending date, or as they stand if there are no dates. */
    int[] order(String source, Consumer<String> notes) {
        long[] keys = new long[size];
        Arrays.setAll(keys, row -> (long) days[row] << 32 | row);
        Arrays.sort(keys);
        int[] order = new int[size];
        boolean moved = false;
        for (int i = 0; i < size; i++) {
            order[i] = (int) keys[i];
            moved |= order[i] != i;
            if (dated() && i > 0 && days[order[i]] == days[order[i - 1]]) {
                throw new UsageException(source + ": line " + lines[order[i]] + ", column 1: the date "
                        + LocalDate.ofEpochDay(days[order[i]]) + " is also on line " + lines[order[i - 1]]
                        + "; keep one row for each date");
            }
        }
        if (moved) {
            notes.accept(source + ": rows put in ascending date order");
        }
        return order;
    }
}
