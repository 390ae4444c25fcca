package org.tailfit.io.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Schema;
import org.tailfit.io.internal.time.DateLayout;
import org.tailfit.io.internal.time.DateTitles;

/**
 * How a table begins, as its first rows show.
 *
 * @param start the first data row's place in the sample
 * @param titles each column's name, in parts if one header row does not tell the columns apart
 * @param header the row of the names; null if there is none
 */
record Heading(
        int start,
        DateLayout dates,
        List<List<String>> titles,
        @Nullable Line header) {
    /** What stands before a row that says something of each series, and does not name it. */
    private static final Set<String> ATTRIBUTES = Set.of(
            "currency",
            "curr",
            "ccy",
            "unit",
            "units",
            "frequency",
            "source",
            "währung",
            "einheit",
            "devise",
            "moneda");

    /** For a format that gives its names, which the sample has as its first row. */
    static Heading named(List<Line> sample, DateLayout dates, Schema schema) {
        return new Heading(1, dates, schema.titles(), sample.get(0));
    }

    /** From rows that are not blank. Null if none holds data. */
    static @Nullable Heading of(List<Line> sample, DateLayout dates) {
        int start = dates.isDated() ? FirstRow.dated(sample, dates) : FirstRow.ofNumbers(sample);
        return start < 0 ? null : at(sample, start, dates);
    }

    /** For data that are known to start at a row. */
    static Heading at(List<Line> sample, int start, DateLayout dates) {
        int width = sample.get(start).cells().size();
        int filled = sample.get(start).filled();
        List<Line> above = above(sample, start, dates);
        Line header = above.stream()
                .max(Comparator.<Line, Boolean>comparing(dates::isTitledIn)
                        .thenComparing(line -> line.cells().size() == width || line.filled() == filled)
                        .thenComparing(line -> new HashSet<>(names(line, dates)).size())
                        .thenComparing(line -> !describes(line, dates))
                        .thenComparing(line -> line.cell(0).isEmpty() ? Long.MAX_VALUE - line.number() : line.number()))
                .orElse(null);
        int named = header == null
                ? width
                : Math.max(header.filled(), Math.min(width, header.cells().size()));
        return new Heading(
                start,
                dates,
                dates.columns().size() > 1
                        ? blockTitles(header, above, Math.max(named, width), dates)
                        : titles(header, above, named, dates),
                header);
    }

    /** The rows next above the data that could be of names. */
    private static List<Line> above(List<Line> sample, int start, DateLayout dates) {
        int width = sample.get(start).cells().size();
        int filled = sample.get(start).filled();
        List<Line> above = new ArrayList<>();
        for (int i = start - 1; i >= 0; i--) {
            Line line = sample.get(i);
            if (!above.isEmpty() && sample.get(i + 1).number() > line.number() + 1) {
                break;
            }
            if (hasErrorForDate(line, dates)) {
                continue;
            }
            if (dates.first() == 0
                    && dates.columns().size() == 1
                    && width > 2
                    && line.cells().size() == width - 1
                    && above.isEmpty()
                    && !dates.isTitledIn(line)) {
                // R writes no title above its row names.
                above.add(new Line(
                        line.number(),
                        Stream.concat(Stream.of(""), line.cells().stream()).toList()));
            } else if ((dates.columns().size() > 1 || !names(line, dates).isEmpty())
                    && (line.filled() > 1 || filled == 1 || (!dates.isDated() && width == 1) || dates.first() > 0)) {
                above.add(0, line);
            }
        }
        return above;
    }

    /** Whether a row has values beside an error like #NAME?, which a data vendor's formula leaves in the first date's cell. */
    private static boolean hasErrorForDate(Line line, DateLayout dates) {
        return dates.isDated() && line.cell(dates.first()).startsWith("#") && line.hasNumberBeside(dates.first());
    }

    private static boolean describes(Line line, DateLayout dates) {
        return dates.isDated() && ATTRIBUTES.contains(line.cell(dates.first()).toLowerCase(Locale.ROOT));
    }

    String name(int column) {
        List<String> parts = titles.get(column);
        return parts.size() == 1 ? parts.get(0) : String.join(" ", parts);
    }

    private static List<String> names(Line line, DateLayout dates) {
        return IntStream.range(0, line.cells().size())
                .filter(i -> !dates.uses(i))
                .mapToObj(line::cell)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** Where each block has its own dates, a series' name may stand above those, and an empty column may set the blocks apart. */
    private static List<List<String>> blockTitles(
            @Nullable Line header, List<Line> above, int width, DateLayout dates) {
        List<List<String>> titles = new ArrayList<>(titles(header, above, width, dates));
        for (int column = 0; header != null && column < width; column++) {
            int at = column;
            if (above.stream().allMatch(line -> line.cell(at).isEmpty())) {
                String left = column > 0 && dates.uses(column - 1) && !dates.after() ? header.cell(column - 1) : "";
                titles.set(column, left.isEmpty() || DateTitles.isDate(left) ? List.of() : List.of(left));
            }
        }
        return titles;
    }

    private static List<List<String>> titles(@Nullable Line header, List<Line> above, int width, DateLayout dates) {
        if (header == null) {
            return IntStream.range(0, width).mapToObj(i -> List.<String>of()).toList();
        }
        List<String> names = names(header, dates);
        boolean distinct = new HashSet<>(names).size() == names.size();
        List<Line> rows = distinct
                ? List.of(header)
                : above.stream().filter(line -> line.filled() > 1).toList();
        List<List<String>> titles = new ArrayList<>();
        String[] spanning = new String[rows.size()];
        for (int column = 0; column < width; column++) {
            List<String> parts = new ArrayList<>();
            for (int r = 0; r < rows.size(); r++) {
                String cell = rows.get(r).cell(column);
                // A merged cell of an upper row spans the empty ones to its right.
                if (!cell.isEmpty() || r == rows.size() - 1 || spanning[r] == null) {
                    spanning[r] = cell;
                }
                if (!spanning[r].isEmpty()) {
                    parts.add(spanning[r]);
                }
            }
            titles.add(parts);
        }
        return titles;
    }
}
