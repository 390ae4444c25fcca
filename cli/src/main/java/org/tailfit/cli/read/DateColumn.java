package org.tailfit.cli.read;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the dates among the first rows of a table. */
final class DateColumn {
    /** Dates are looked for in so many columns at the left, in the last, and in any that is named so. */
    private static final int DATE_COLUMNS = 8;

    private DateColumn() {}

    /** The column that is named as dates, else the first that holds them; negative if none does. */
    static int find(List<Line> sample) {
        int first = IntStream.range(0, sample.size())
                .filter(i -> sample.get(i).hasNumberBeside(-1))
                .findFirst()
                .orElse(0);
        List<Line> body = sample.subList(first, sample.size());
        for (Line line : sample.subList(0, Math.min(sample.size(), first + 1))) {
            for (int column = 0; column < line.cells().size(); column++) {
                int at = column;
                if (Stamp.names(line.cell(column))
                        && line.cells().size() > 1
                        && !countsRows(body, column)
                        && (column == 0 || body.stream().anyMatch(row -> Stamp.of(row.cell(at)) != null))) {
                    return column;
                }
            }
        }
        int width = sample.get(sample.size() / 2).cells().size();
        return IntStream.concat(IntStream.range(0, Math.min(width, DATE_COLUMNS)), IntStream.of(width - 1))
                .filter(column -> holdsDates(body, column))
                .findFirst()
                .orElse(-1);
    }

    private static boolean countsRows(List<Line> body, int column) {
        return body.stream().limit(2).anyMatch(line -> line.cell(column).equals("1"));
    }

    /** Dates of digits alone must also run one way, or they could be prices. */
    private static boolean holdsDates(List<Line> body, int column) {
        List<Line> rows = body.stream().filter(line -> line.filled() > 1).toList();
        if (rows.stream()
                                .filter(line -> Stamp.spelled(line.cell(column)) != null)
                                .count()
                        * 3
                > rows.size()) {
            return true;
        }
        long[] run = rows.stream()
                .map(line -> Optional.ofNullable(Stamp.bare(line.cell(column), false)))
                .dropWhile(Optional::isEmpty)
                .takeWhile(Optional::isPresent)
                .mapToLong(stamp -> stamp.orElseThrow().dayFirst())
                .toArray();
        long rises =
                IntStream.range(1, run.length).filter(i -> run[i] > run[i - 1]).count();
        long falls =
                IntStream.range(1, run.length).filter(i -> run[i] < run[i - 1]).count();
        return run.length >= Math.min(12, rows.size() - 1)
                && run.length > 1
                && 10 * Math.min(rises, falls) < run.length
                && rises + falls > 0;
    }
}
