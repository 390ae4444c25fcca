package org.tailfit.io.internal.time;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;

/** The first rows of a table, roughly parted into titles and data. The header is known only once the dates are. */
final class TableSample {
    /** So many rows below the first with a number may still be titles. */
    private static final int MOST_LATE_TITLES = 50;

    /** The rows that may hold the names, and the rows that may hold data. A first row of numbers may be either. */
    private final List<Line> above;

    final List<Line> body;
    final int width;
    private final Map<Integer, ColumnSample> columns = new HashMap<>();

    // The long format's ids and values; negative in the wide format.
    final int ids;
    private final int values;

    /** The first row is known to be the header if the table is {@code headed}. The {@code pair} is that of --long. */
    TableSample(List<Line> rows, boolean headed, List<String> pair) {
        int first = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).hasNumberBeside(-1))
                .findFirst()
                .orElse(1);
        above = rows.subList(0, headed ? 1 : Math.min(rows.size(), endOfTitles(rows, first)));
        body = rows.subList(headed ? 1 : first, rows.size()).stream()
                .filter(line -> line.filled() > 1)
                .toList();
        width = body.isEmpty()
                ? 0
                : rows.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
        ids = pair.isEmpty() ? -1 : titled(pair.get(0)).findFirst().orElse(-1);
        values = pair.isEmpty() ? -1 : titled(pair.get(1)).findFirst().orElse(-1);
    }

    /** A header may stand below titles that hold numbers, so the last row without any counts too, in the sample's first half. */
    private static int endOfTitles(List<Line> rows, int first) {
        int end = first + 1;
        for (int i = end; i < (first + rows.size()) / 2 && i < first + MOST_LATE_TITLES; i++) {
            Line line = rows.get(i);
            end = line.filled() > 1 && !line.hasNumberBeside(-1) ? i + 1 : end;
        }
        return end;
    }

    ColumnSample column(int index) {
        return columns.computeIfAbsent(index, key -> new ColumnSample(key, above, body));
    }

    /** Whether there is such a column, and it holds neither the long format's ids nor its values. */
    boolean isFree(int index) {
        return index >= 0 && index < width && index != ids && index != values;
    }

    /** The columns that --date means by a name: those with that title, or else the one at a place like column3. */
    List<Integer> named(String name, Source source) {
        List<Integer> columns = titled(name).boxed().toList();
        if (!columns.isEmpty()) {
            return columns;
        }
        int place = name.matches("column[1-9]\\d{0,6}") ? Integer.parseInt(name.substring("column".length())) : 0;
        if (place == 0 || place > width) {
            Line header = above.stream()
                    .filter(line -> !line.hasNumberBeside(-1))
                    .max(Comparator.comparingInt(Line::filled))
                    .orElse(above.get(0));
            throw new UsageException("--date: " + source.name() + " has no column " + Text.quoted(name) + "; "
                    + source.line(header.number()) + " has " + Text.some(header.cells())
                    + "; without a name, a column is column1, column2 and so on");
        }
        return List.of(place - 1);
    }

    /** The columns with this title, or else with it in another case. */
    IntStream titled(String name) {
        int[] alike = titled(name::equalsIgnoreCase).toArray();
        int[] exact = IntStream.of(alike)
                .filter(column -> hasTitle(column, name::equals))
                .toArray();
        return IntStream.of(exact.length > 0 ? exact : alike);
    }

    IntStream titled(Predicate<String> test) {
        return IntStream.range(0, width).filter(column -> hasTitle(column, test));
    }

    private boolean hasTitle(int column, Predicate<String> test) {
        for (Line line : above) {
            if (test.test(line.cell(column))) {
                return true;
            }
        }
        return false;
    }
}
