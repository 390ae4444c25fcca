package org.tailfit.cli.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a table begins, as its first rows show.
 *
 * @param start the first data row's place in the sample
 * @param dates the dates' column; negative if there is none
 * @param titles each column's name, in parts if one header row does not tell the columns apart
 * @param header the row of the names; null if there is none
 * @param digits the length of dates that are digits alone; else 0
 */
record Heading(
        int start,
        int dates,
        List<List<String>> titles,
        @Nullable Line header,
        int digits) {

    /** From rows that are not blank. Null if none holds data. */
    static @Nullable Heading of(List<Line> sample) {
        int dates = DateColumn.find(sample);
        int start = dates < 0 ? FirstRow.ofNumbers(sample) : FirstRow.dated(sample, dates);
        if (start < 0) {
            return null;
        }
        int width = sample.get(start).cells().size();
        int filled = sample.get(start).filled();
        List<Line> above = new ArrayList<>();
        for (int i = start - 1; i >= 0; i--) {
            Line line = sample.get(i);
            if (!above.isEmpty() && sample.get(i + 1).number() > line.number() + 1) {
                break;
            }
            if (dates == 0
                    && width > 2
                    && line.cells().size() == width - 1
                    && above.isEmpty()
                    && !Stamp.names(line.cell(0))) {
                // R writes no title above its row names.
                above.add(new Line(
                        line.number(),
                        Stream.concat(Stream.of(""), line.cells().stream()).toList()));
            } else if (!names(line, dates).isEmpty()
                    && (line.filled() > 1 || filled == 1 || (dates < 0 && width == 1) || dates > 0)) {
                above.add(0, line);
            }
        }
        Line header = above.stream()
                .max(Comparator.<Line, Boolean>comparing(line -> dates >= 0 && Stamp.names(line.cell(dates)))
                        .thenComparing(line -> line.cells().size() == width || line.filled() == filled)
                        .thenComparing(line -> new HashSet<>(names(line, dates)).size())
                        .thenComparing(line -> line.cell(0).isEmpty() ? Long.MAX_VALUE - line.number() : line.number()))
                .orElse(null);
        return new Heading(
                start,
                dates,
                titles(
                        header,
                        above,
                        header == null
                                ? width
                                : Math.max(
                                        header.filled(),
                                        Math.min(width, header.cells().size())),
                        dates),
                header,
                dates >= 0 && Stamp.bare(sample.get(start).cell(dates), true) != null
                        ? sample.get(start).cell(dates).length()
                        : 0);
    }

    String name(int column) {
        return String.join(" ", titles.get(column));
    }

    /** The row's date, if the table has dates and the row has one. */
    @Nullable
    Stamp stamp(Line line) {
        if (dates < 0) {
            return null;
        }
        String cell = line.cell(dates);
        if (dates + 1 < titles.size()
                && name(dates + 1).equalsIgnoreCase("time")
                && line.cell(dates + 1).contains(":")) {
            return Stamp.spelled(cell + " " + line.cell(dates + 1));
        }
        // Unix times gained a digit in 2001.
        boolean alike = cell.length() == digits || (digits > 8 && cell.length() > 8);
        return alike || cell.length() == 8 ? Stamp.of(cell) : Stamp.spelled(cell);
    }

    static List<String> names(Line line, int dates) {
        return IntStream.range(0, line.cells().size())
                .filter(i -> i != dates)
                .mapToObj(line::cell)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    private static List<List<String>> titles(@Nullable Line header, List<Line> above, int width, int dates) {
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
