package org.tailfit.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.tailfit.io.internal.date.DateOptions;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;

/** Reads portfolios from {@link Holdings}, whose numbers go through the rules for data. */
public final class WeightsFile {
    /** Weights that add up to 1 within this are taken to be meant so. */
    private static final double ROUNDING = 0.005;

    private final Holdings table;
    private final Source source;
    private final List<Line> rows;
    private final List<Column> columns = new ArrayList<>();

    /** By column and row. */
    private final double[][] weights;

    /** The data's {@code decimal} mark holds if no weight shows another. */
    private WeightsFile(Holdings table, List<Integer> places, @Nullable Character decimal, Consumer<String> notes) {
        this.table = table;
        source = table.source;
        rows = table.rows;
        if (places.isEmpty()) {
            throw source.refusal("it needs a column of weights beside the names");
        }
        places.forEach(place -> columns.add(new Column(source, table.title(place), place, null)));
        weights = numbers(decimal, notes);
    }

    /** The portfolios in the {@code wanted} columns, or if that is empty in those that hold weights. They may name only the series. */
    public static List<Weights> read(
            Holdings table, List<String> wanted, @Nullable Character decimal, Consumer<String> notes) {
        List<Integer> places = wanted.isEmpty() ? table.weightColumns(notes) : table.columns(wanted);
        WeightsFile file = new WeightsFile(table, places, decimal, notes);
        file.requireKnown(table.series, notes);
        return file.portfolios(notes);
    }

    /** Each row's weight in each column. An empty cell is 0, and 25% is 0.25. */
    private double[][] numbers(@Nullable Character decimal, Consumer<String> notes) {
        boolean shown = false;
        // No number is a code for a missing weight.
        CellRules reading = new CellRules(source, Dialect.of(null, null, List.of(), DateOptions.DETECTED));
        for (Column column : columns) {
            for (int i = 0; i < rows.size(); i++) {
                Line row = rows.get(i);
                String cell = row.cell(column.index);
                if (row.holdsNumber(column.index)) {
                    // Some weights may be formatted as percentages and others not, which their text shows.
                    column.set(i, cell.endsWith("%") ? new Line(row.number(), List.copyOf(row.cells())) : row, reading);
                }
                if (table.isHeld(row) && !Double.isFinite(column.get(i)) && !cell.matches("\\p{Pd}*")) {
                    String cause = Text.quoted(cell) + " is not a weight; give a finite number, or nothing for 0";
                    throw source.refusal(row.number(), column.index, cause);
                }
            }
            shown |= column.shows('.') || column.shows(',');
        }
        (shown ? reading : new CellRules(source, Dialect.of(null, decimal, null, DateOptions.DETECTED)))
                .settle(columns, notes);
        double[][] weights = new double[columns.size()][rows.size()];
        for (int k = 0; k < weights.length; k++) {
            Column column = columns.get(k);
            if (column.defect().isPresent()) {
                throw source.refusal(column.defect().get());
            }
            Arrays.setAll(
                    weights[k],
                    i -> Double.isNaN(column.get(i)) ? 0 : column.get(i) / (isPercent(i, column) ? 100 : 1));
        }
        return weights;
    }

    private boolean isPercent(int row, Column column) {
        return rows.get(row).cell(column.index).contains("%");
    }

    /** A row that names no series is refused, unless it has no weight or is a total. */
    private void requireKnown(Set<String> series, Consumer<String> notes) {
        Map<String, Line> seen = new HashMap<>();
        List<Line> unknown = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        for (int i = 0, section = 0; i < rows.size(); i++) {
            Line row = rows.get(i);
            if (table.isHeld(row)) {
                Line earlier = seen.put(table.name(row), row);
                if (earlier != null) {
                    String cause =
                            Text.quoted(table.name(row)) + " already has weights, on " + source.line(earlier.number());
                    throw source.refusal(row.number(), table.names, cause);
                }
            } else if (isTotalOrText(i, section)) {
                skipped.add(source.line(row.number()));
                section = i;
            } else {
                unknown.add(row);
            }
        }
        if (!unknown.isEmpty()) {
            String names = Text.some(
                    unknown.stream().map(table::name).map(Text::quoted).toList());
            String cause = "the data have no series " + names + "; they have " + Text.some(List.copyOf(series))
                    + "; correct or remove such rows";
            throw source.refusal(unknown.get(0).number(), table.names, cause);
        }
        if (!skipped.isEmpty()) {
            notes.accept("skipped as totals or text: " + Text.some(skipped));
        }
        if (seen.size() < series.size()) {
            notes.accept((series.size() - seen.size()) + " of the " + series.size()
                    + " series are not named, and have the weight 0");
        }
    }

    /** A total has such a label or no name, and is the sum of all weights, that of its section, or 100%. */
    private boolean isTotalOrText(int row, int section) {
        Line line = rows.get(row);
        boolean labelled = Titles.isTotal(table.name(line)) || Titles.isTotal(line.cell(0));
        boolean mayBeSum = labelled || table.name(line).isEmpty();
        return IntStream.range(0, columns.size())
                .allMatch(k -> !line.holdsNumber(columns.get(k).index)
                        || (labelled && (weights[k][row] == 1 || weights[k][row] == 100))
                        || (mayBeSum && isSum(k, row, section)));
    }

    private boolean isSum(int k, int row, int section) {
        double total = weights[k][row];
        double off = Math.min(Math.abs(total - sum(k, 0, rows.size())), Math.abs(total - sum(k, section, row)));
        return off <= 2 * ROUNDING * Math.abs(total) + 1e-9;
    }

    private IntStream held(int from, int to) {
        return IntStream.range(from, to).filter(row -> table.isHeld(rows.get(row)));
    }

    private double sum(int k, int from, int to) {
        return held(from, to).mapToDouble(row -> weights[k][row]).sum();
    }

    /** A title may say that the weights are in percent. It is not believed where they have the sign themselves, or add up to 1 as they stand. */
    private List<Weights> portfolios(Consumer<String> notes) {
        List<Weights> all = new ArrayList<>();
        List<String> unbalanced = new ArrayList<>();
        for (Column column : columns) {
            double[] own = weights[all.size()];
            double total = sum(all.size(), 0, rows.size());
            boolean signed = held(0, rows.size()).anyMatch(row -> isPercent(row, column));
            double unit = Titles.isInPercent(column.name) && !signed && Math.abs(total - 1) > ROUNDING ? 100 : 1;
            Map<String, Double> byName = new LinkedHashMap<>();
            held(0, rows.size()).forEach(row -> byName.put(table.name(rows.get(row)), own[row] / unit));
            all.add(UsageException.checking(source.name(), () -> Weights.of(column.name, byName)));
            if (unit > 1) {
                notes.accept("the weights in " + Text.quoted(column.name) + " are in percent, as the title says");
            }
            if (Math.abs(total / unit - 1) > ROUNDING) {
                unbalanced.add(column.name + " to " + Text.rounded(total / unit, 4));
            }
        }
        if (!unbalanced.isEmpty()) {
            notes.accept("the weights are used as they stand, and do not add up to 1: " + Text.some(unbalanced));
        }
        return all;
    }
}
