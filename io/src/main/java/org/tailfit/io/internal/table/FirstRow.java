package org.tailfit.io.internal.table;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Numeral;
import org.tailfit.io.internal.cell.TypedCells;
import org.tailfit.io.internal.date.DateShape;
import org.tailfit.io.internal.time.DateColumn;
import org.tailfit.io.internal.time.DateLayout;

/** Finds where the data begin among the first rows of a table; a negative place if they do not. */
final class FirstRow {
    private FirstRow() {}

    static int dated(List<Line> sample, DateLayout dates) {
        // A title may hold a date too, but no numbers stand above the header.
        int header = IntStream.range(0, sample.size())
                .takeWhile(i -> !sample.get(i).hasNumberBeside(dates.first()))
                .filter(i -> dates.isTitledIn(sample.get(i)))
                .max()
                .orElse(0);
        int start = IntStream.range(header, sample.size())
                .filter(i -> sample.get(i).cells().size() > 1 && DateLayout.any(dates.stamps(sample.get(i))))
                .findFirst()
                .orElse(sample.size());
        // Numbers beside a mistyped date are data, to be refused; they are not a title to be skipped.
        while (start > 0 && mistyped(sample.get(start - 1), dates)) {
            start--;
        }
        return start == sample.size() ? -1 : start;
    }

    /** Whether a row has numbers, and where its date should be the shape of one, or digits and little else. */
    static boolean mistyped(Line line, DateLayout dates) {
        return dates.columns().stream().mapToInt(DateColumn::index).anyMatch(column -> {
            String cell = line.cell(column);
            return (line.typed(column) instanceof TypedCells.Formula
                            || DateShape.isBareDate(cell)
                            || 2 * cell.chars().filter(Character::isDigit).count()
                                    > cell.chars().filter(Character::isLetter).count())
                    && line.hasNumberBeside(column);
        });
    }

    /** The first row with values in most of the columns where the body of the table has them. */
    static int ofNumbers(List<Line> sample) {
        List<Line> numeric =
                sample.stream().filter(line -> line.hasNumberBeside(-1)).toList();
        if (numeric.isEmpty()) {
            return sample.size() > 1 ? 1 : -1;
        }
        Line typical = numeric.get(numeric.size() / 2);
        int[] columns = IntStream.range(0, typical.cells().size())
                .filter(typical::holdsNumber)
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
        List<String> names = names(first);
        return first.number() < typical.number()
                && (names.size() > 1 || names.get(0).length() > 4)
                && names.stream().allMatch(name -> name.chars().allMatch(Character::isDigit))
                && new HashSet<>(names).size() == names.size()
                && IntStream.range(0, first.cells().size())
                        .allMatch(i -> first.cell(i).isEmpty() || isFraction(typical.cell(i)));
    }

    private static boolean isData(Line line, boolean first, Line typical, int[] columns) {
        if (line.cells().size() < typical.filled()) {
            return false;
        }
        if (!line.hasNumberBeside(-1)) {
            return !first && names(line).stream().allMatch(Cells::isMissing);
        }
        boolean titled = first && columns[0] == 0 && !line.holdsNumber(0);
        long values = Arrays.stream(columns)
                .filter(c -> line.holdsNumber(c) || Cells.isMissing(line.cell(c)))
                .count();
        return (!titled && 2 * values > columns.length)
                || Arrays.stream(columns).anyMatch(c -> isFraction(line.cell(c)));
    }

    private static List<String> names(Line line) {
        return line.cells().stream()
                .map(String::strip)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    private static boolean isFraction(String cell) {
        Numeral numeral = Numeral.of(cell);
        return numeral != null && numeral.value() != Math.rint(numeral.value());
    }
}
