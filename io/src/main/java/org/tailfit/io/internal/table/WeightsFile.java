package org.tailfit.io.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.Weights;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.cell.Numeral;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;

/** Reads portfolios from {@link Holdings}, whose numbers go through the rules for data. */
public final class WeightsFile {
    /** Weights that add up to 1 within this are taken to be meant so. */
    private static final double ROUNDING = 0.005;

    private final Holdings table;
    private final Source source;
    private final List<Column> columns;

    private WeightsFile(Holdings table, List<Integer> places) {
        this.table = table;
        source = table.source;
        columns = places.stream()
                .map(place -> new Column(source, table.title(place), place, null))
                .toList();
    }

    /**
     * The portfolios, whose weights may name only these series.
     *
     * @param wanted the columns of weights; empty to detect them
     * @param decimal the data's decimal mark, which holds if no weight shows another
     */
    public static List<Weights> read(
            Source source,
            Lines lines,
            Set<String> series,
            List<String> wanted,
            @Nullable Character decimal,
            Consumer<String> notes) {
        Holdings table = new Holdings(source, lines, series, notes);
        WeightsFile file =
                new WeightsFile(table, wanted.isEmpty() ? table.weightColumns(notes) : table.columns(wanted));
        if (file.columns.isEmpty()) {
            throw source.refusal("it needs a column of weights beside the names");
        }
        file.readNumbers(decimal, notes);
        file.requireKnown(series, notes);
        if (table.held.size() < series.size()) {
            notes.accept((series.size() - table.held.size()) + " of the " + series.size()
                    + " series are not named, and have the weight 0");
        }
        List<String> unbalanced = new ArrayList<>();
        List<Weights> all = file.columns.stream()
                .map(column -> file.portfolio(column, unbalanced, notes))
                .toList();
        if (!unbalanced.isEmpty()) {
            notes.accept("the weights are used as they stand, and do not add up to 1: " + Text.some(unbalanced));
        }
        return all;
    }

    private void readNumbers(@Nullable Character decimal, Consumer<String> notes) {
        boolean shown = table.held.stream()
                .flatMap(row -> columns.stream().map(column -> Numeral.of(row.cell(column.index))))
                .anyMatch(numeral -> numeral != null && numeral.mark() != 0 && !numeral.ambiguous());
        // No number is a code for a missing weight.
        CellRules rules = new CellRules(
                source, new Dialect(null, null, shown ? null : decimal, null, List.of(), null, 1, List.of()));
        for (Column column : columns) {
            for (int i = 0; i < table.rows.size(); i++) {
                Line row = table.rows.get(i);
                String cell = row.cell(column.index);
                if (row.holdsNumber(column.index)) {
                    // Some weights may be formatted as percentages and others not, which their text shows.
                    column.set(i, cell.endsWith("%") ? new Line(row.number(), List.copyOf(row.cells())) : row, rules);
                }
                if (table.isHeld(row) && !Double.isFinite(column.get(i)) && !cell.matches("\\p{Pd}*")) {
                    throw source.refusal(
                            row.number(),
                            column.index,
                            Text.quoted(cell) + " is not a weight; give a finite number, or nothing for 0");
                }
            }
        }
        rules.settle(columns, notes);
        columns.forEach(column -> column.defect().ifPresent(defect -> {
            throw source.refusal(defect);
        }));
    }

    /** A row that names no series is refused, unless it has no weight or is a total. */
    private void requireKnown(Set<String> series, Consumer<String> notes) {
        Map<String, Line> seen = new HashMap<>();
        List<Line> unknown = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        int section = 0;
        for (int i = 0; i < table.rows.size(); i++) {
            Line row = table.rows.get(i);
            Line earlier = table.isHeld(row) ? seen.put(table.name(row), row) : null;
            if (earlier != null) {
                throw source.refusal(
                        row.number(),
                        table.names,
                        Text.quoted(table.name(row)) + " already has weights, on " + source.line(earlier.number()));
            }
            if (!table.isHeld(row) && isTotalOrText(i, section)) {
                skipped.add(source.line(row.number()));
                section = i;
            } else if (!table.isHeld(row)) {
                unknown.add(row);
            }
        }
        if (!unknown.isEmpty()) {
            throw source.refusal(
                    unknown.get(0).number(),
                    table.names,
                    "the data have no series "
                            + Text.some(unknown.stream()
                                    .map(row -> Text.quoted(table.name(row)))
                                    .toList()) + "; they have " + Text.some(List.copyOf(series)));
        }
        if (!skipped.isEmpty()) {
            notes.accept("skipped as totals or text: " + Text.some(skipped));
        }
    }

    /** A total has such a label or no name, and is the sum of all weights, that of its section, or 100%. */
    private boolean isTotalOrText(int row, int section) {
        Line line = table.rows.get(row);
        boolean labelled = Titles.isTotal(table.name(line)) || Titles.isTotal(line.cell(0));
        return columns.stream().allMatch(column -> {
            double total = weight(column, row);
            double slack = 2 * ROUNDING * Math.abs(total) + 1e-9;
            return !line.holdsNumber(column.index)
                    || (labelled && (total == 1 || total == 100))
                    || ((labelled || table.name(line).isEmpty())
                            && (Math.abs(total - sum(column, 0, table.rows.size())) <= slack
                                    || Math.abs(total - sum(column, section, row)) <= slack));
        });
    }

    private double sum(Column column, int from, int to) {
        return IntStream.range(from, to)
                .filter(row -> table.isHeld(table.rows.get(row)))
                .mapToDouble(row -> weight(column, row))
                .sum();
    }

    /** An empty cell is 0, and 25% is 0.25. */
    private double weight(Column column, int row) {
        double value = Double.isNaN(column.get(row)) ? 0 : column.get(row);
        return table.rows.get(row).cell(column.index).contains("%") ? value / 100 : value;
    }

    /** A title may say that the weights are in percent. It is not believed where they have the sign themselves, or add up to 1 as they stand. */
    private Weights portfolio(Column column, List<String> unbalanced, Consumer<String> notes) {
        double total = sum(column, 0, table.rows.size());
        double unit = Titles.isInPercent(column.name)
                        && Math.abs(total - 1) > ROUNDING
                        && table.held.stream()
                                .noneMatch(row -> row.cell(column.index).contains("%"))
                ? 100
                : 1;
        Map<String, Double> weights = new LinkedHashMap<>();
        IntStream.range(0, table.rows.size())
                .filter(row -> table.isHeld(table.rows.get(row)))
                .forEach(row -> weights.put(table.name(table.rows.get(row)), weight(column, row) / unit));
        if (unit > 1) {
            notes.accept("the weights in " + Text.quoted(column.name) + " are in percent, as the title says");
        }
        if (Math.abs(total / unit - 1) > ROUNDING) {
            unbalanced.add(column.name + " to " + Text.rounded(total / unit, 4));
        }
        return UsageException.checking(source.name(), () -> Weights.of(column.name, weights));
    }
}
