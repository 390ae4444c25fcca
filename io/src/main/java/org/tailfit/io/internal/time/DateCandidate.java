package org.tailfit.io.internal.time;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Numeral;
import org.tailfit.io.internal.date.Steps;
import org.tailfit.io.internal.date.Timestamp;

/** A column whose first rows hold dates, and how those compare with the columns around it. */
final class DateCandidate {
    final ColumnSample sample;
    final DateColumn column;
    private final List<Line> body;

    /** For each row of the body; NaN where it has no date. */
    private final double[] seconds;

    private final boolean atMidnight;

    DateCandidate(ColumnSample sample, DateColumn column, List<Line> body) {
        this.sample = sample;
        this.column = column;
        this.body = body;
        Timestamp[] stamps = body.stream().map(column::stamp).toArray(Timestamp[]::new);
        seconds = Steps.seconds(stamps);
        atMidnight = Arrays.stream(stamps)
                .allMatch(stamp -> stamp == null || stamp.time().nanos() == 0);
    }

    int index() {
        return sample.index;
    }

    /** Whether it has a date in over a third of the rows, unlike a column of the days on which dividends were paid. */
    boolean isDense() {
        return 3 * Arrays.stream(seconds).filter(Double::isFinite).count() > body.size();
    }

    boolean hasAnyDate() {
        return Arrays.stream(seconds).anyMatch(Double::isFinite);
    }

    boolean hasTimes() {
        return !atMidnight;
    }

    /** Whether most rows have the date of the row before. */
    boolean repeats() {
        Steps steps = Steps.of(seconds);
        return 2 * (steps.rises() + steps.falls()) < steps.count();
    }

    boolean runsOneWay() {
        return Steps.of(seconds).runStrictlyOneWay();
    }

    /** Whether the columns from {@code from} up to {@code to} have numbers, and next to none in a row without one of its dates. */
    boolean dates(int from, int to) {
        int[] rows = IntStream.range(0, body.size())
                .filter(row -> IntStream.range(from, to)
                        .anyMatch(
                                i -> !column.uses(i) && Numeral.of(body.get(row).cell(i)) != null))
                .toArray();
        long dated =
                Arrays.stream(rows).filter(row -> !Double.isNaN(seconds[row])).count();
        return dated > 0 && rows.length - dated <= 1 + rows.length / 10;
    }

    /** Whether each of its times falls between two of the other's, as the end of a bar does between two starts. */
    boolean interleaves(DateCandidate other) {
        double[] its = other.seconds;
        return IntStream.range(1, seconds.length - 1)
                .allMatch(row -> seconds[row] > its[row] && seconds[row] < Math.max(its[row - 1], its[row + 1]));
    }

    /** Whether it puts two rows of one series in an order that the other does not. The column of ids is negative if there is none. */
    boolean contradicts(DateCandidate other, int ids) {
        Map<String, Integer> lastRows = new HashMap<>();
        for (int row = 0; row < body.size(); row++) {
            if (Double.isNaN(seconds[row] + other.seconds[row])) {
                continue;
            }
            Integer last = lastRows.put(ids < 0 ? "" : body.get(row).cell(ids), row);
            if (last != null
                    && seconds[row] != seconds[last]
                    && (seconds[row] - seconds[last]) * (other.seconds[row] - other.seconds[last]) <= 0) {
                return true;
            }
        }
        return false;
    }
}
