package org.tailfit.cli.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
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

    /** Dates are looked for in so many columns at the left, in the last, and in any that is named so. */
    private static final int DATE_COLUMNS = 8;

    /** From rows that are not blank. Null if none holds data. */
    static @Nullable Heading of(List<Line> sample) {
        int first = IntStream.range(0, sample.size())
                .filter(i -> sample.get(i).hasNumberBeside(-1))
                .findFirst()
                .orElse(0);
        int dates = dateColumn(sample, first);
        int start = dates < 0 ? firstOfNumbers(sample) : firstDated(sample, dates);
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
                    && (line.filled() > 1 || filled == 1 || dates < 0 && width == 1 || dates > 0)) {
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
        return alike || cell.length() == 8 ? stamp(cell, true) : Stamp.spelled(cell);
    }

    private static @Nullable Stamp stamp(String cell, boolean known) {
        Stamp bare = Stamp.bare(cell, known);
        return bare == null ? Stamp.spelled(cell) : bare;
    }

    private static List<String> names(Line line, int dates) {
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

    /** The column that is named as dates, else the first that holds them; negative if none does. */
    private static int dateColumn(List<Line> sample, int first) {
        List<Line> body = sample.subList(first, sample.size());
        for (Line line : sample.subList(0, Math.min(sample.size(), first + 1))) {
            for (int column = 0; column < line.cells().size(); column++) {
                int at = column;
                if (Stamp.names(line.cell(column))
                        && line.cells().size() > 1
                        && !countsRows(body, column)
                        && (column == 0 || body.stream().anyMatch(row -> stamp(row.cell(at), true) != null))) {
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

    private static int firstDated(List<Line> sample, int dates) {
        // A title may hold a date too, but no numbers stand above the header.
        int header = IntStream.range(0, sample.size())
                .takeWhile(i -> !sample.get(i).hasNumberBeside(dates))
                .filter(i -> Stamp.names(sample.get(i).cell(dates)))
                .max()
                .orElse(0);
        int start = IntStream.range(header, sample.size())
                .filter(i ->
                        sample.get(i).cells().size() > 1 && stamp(sample.get(i).cell(dates), true) != null)
                .findFirst()
                .orElse(sample.size());
        // Numbers beside a mistyped date are data, to be refused; they are not a title to be skipped.
        while (start > 0 && mistyped(sample.get(start - 1), dates)) {
            start--;
        }
        return start == sample.size() ? -1 : start;
    }

    /** Whether a row has numbers, and digits or little else where its date should be. */
    static boolean mistyped(Line line, int dates) {
        String cell = line.cell(dates);
        return line.hasNumberBeside(dates)
                && 2 * cell.chars().filter(Character::isDigit).count()
                        > cell.chars().filter(Character::isLetter).count();
    }

    /** The first row with values in most of the columns where the body of the table has them. */
    private static int firstOfNumbers(List<Line> sample) {
        List<Line> numeric =
                sample.stream().filter(line -> line.hasNumberBeside(-1)).toList();
        if (numeric.isEmpty()) {
            return sample.size() > 1 ? 1 : -1;
        }
        Line typical = numeric.get(numeric.size() / 2);
        int[] columns = IntStream.range(0, typical.cells().size())
                .filter(i -> Numeral.of(typical.cell(i)) != null)
                .toArray();
        int start = numbersAsNames(sample.get(0), typical) ? 1 : 0;
        while (sample.get(start).number() < typical.number()
                && !isData(sample.get(start), start == 0, typical, columns)) {
            start++;
        }
        return start;
    }

    /** Whether a first row is of distinct whole numbers, such as security ids, above a table of fractions. */
    private static boolean numbersAsNames(Line first, Line typical) {
        List<String> names = names(first, -1);
        return first.number() < typical.number()
                && (names.size() > 1 || names.get(0).length() > 4)
                && new HashSet<>(names).size() == names.size()
                && names.stream().allMatch(name -> name.chars().allMatch(Character::isDigit))
                && IntStream.range(0, first.cells().size())
                        .allMatch(i -> first.cell(i).isEmpty() || isFraction(typical.cell(i)));
    }

    private static boolean isData(Line line, boolean first, Line typical, int[] columns) {
        if (line.cells().size() < typical.filled()) {
            return false;
        }
        if (!line.hasNumberBeside(-1)) {
            return !first && names(line, -1).stream().allMatch(Cells::isMissing);
        }
        boolean titled = first && columns[0] == 0 && Numeral.of(line.cell(0)) == null;
        long values = Arrays.stream(columns)
                .filter(c -> Numeral.of(line.cell(c)) != null || Cells.isMissing(line.cell(c)))
                .count();
        return (!titled && 2 * values > columns.length)
                || Arrays.stream(columns).anyMatch(c -> isFraction(line.cell(c)));
    }

    private static boolean isFraction(String cell) {
        Numeral numeral = Numeral.of(cell);
        return numeral != null && numeral.value() != Math.rint(numeral.value());
    }
}
