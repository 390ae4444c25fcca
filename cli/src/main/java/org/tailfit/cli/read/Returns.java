package org.tailfit.cli.read;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailfit.Series;
import org.tailfit.cli.UsageException;
import org.tailfit.cli.write.Text;

/** Makes series of one table's columns, and notes what was skipped or looks wrong. */
final class Returns {
    private final Table table;
    private final Selection selection;
    private final Consumer<String> notes;
    private final int[] order;
    private final Map<String, double[]> regressors = new LinkedHashMap<>();

    /** The places in {@link #order} that lie between the dates asked for. */
    private final int from;

    private final int to;

    private long missing;
    private int seriesWithMissing;
    private final List<String> likePrices = new ArrayList<>();

    Returns(Table table, Selection selection, Consumer<String> notes) {
        this.table = table;
        this.selection = selection;
        this.notes = notes;
        if (selection.limitsDates() && !table.rows.dated()) {
            throw new UsageException(table.source + " has no dates like 2008-09-15, so --from and --to cannot apply");
        }
        order = table.rows.order(notes);
        selection.regressors().forEach(name -> regressors.put(name, regressor(name)));
        from = rowsBefore(selection.from().toEpochDay());
        to = rowsBefore(selection.to().toEpochDay() + 1);
        if (selection.limitsDates() && from == to) {
            notes.accept(table.source + ": no row lies between --from and --to; its dates run from "
                    + LocalDate.ofEpochDay(table.rows.day(order[0])) + " to "
                    + LocalDate.ofEpochDay(table.rows.day(order[order.length - 1])));
        }
    }

    private int rowsBefore(long day) {
        return (int)
                Arrays.stream(order).filter(row -> table.rows.day(row) < day).count();
    }

    /** A column's series, made on any thread; {@code defect} says why it is unusable, if it is. */
    private record Made(
            Column column,
            Series series,
            @Nullable String defect,
            BitSet taken,
            int skipped,
            boolean likePrices,
            List<double[]> numbers) {}

    /** Columns are made a {@link Strip} at a time, and freed, so that the values are never held twice. */
    void addAll(List<Column> columns, Function<Column, String> names, Panel panel, Pipeline.Workers workers) {
        Map<Object, List<Column>> byStrip = new LinkedHashMap<>();
        columns.forEach(column -> byStrip.computeIfAbsent(
                        column.strip == null ? column : column.strip, key -> new ArrayList<>())
                .add(column));
        Iterator<List<Made>> batches = new Pipeline<>(
                byStrip.values().stream()
                        .<Supplier<List<Made>>>map(strip -> () -> {
                            List<Made> made = strip.stream()
                                    .map(column -> make(column, names.apply(column)))
                                    .toList();
                            strip.forEach(Column::release);
                            return made;
                        })
                        .iterator(),
                workers);
        Map<Column, Made> waiting = new HashMap<>();
        for (Column column : columns) {
            while (!waiting.containsKey(column)) {
                batches.next().forEach(made -> waiting.put(made.column, made));
            }
            add(Objects.requireNonNull(waiting.remove(column)), panel);
        }
    }

    private Made make(Column column, String name) {
        String defect = column.defect().orElse(null);
        BitSet taken = new BitSet();
        if (defect == null) {
            Conversion conversion = new Conversion(column.values(order), regressors, selection.prices(), from, to);
            taken = conversion.taken();
            if (conversion.fault() < 0) {
                return new Made(
                        column,
                        conversion.series(name),
                        null,
                        taken,
                        conversion.skipped(),
                        conversion.looksLikePrices(),
                        conversion.columns());
            }
            defect = objection(column, conversion);
        }
        return new Made(column, Series.unusable(name, defect), defect, taken, 0, false, List.of());
    }

    private void add(Made made, Panel panel) {
        if (made.defect != null) {
            notes.accept(table.source + ": " + made.defect);
        }
        made.column.defect().ifPresent(defect -> panel.digest(defect.hashCode()));
        made.numbers.forEach(panel::digest);
        panel.add(made.series, table.rows, order, made.taken);
        missing += made.skipped;
        seriesWithMissing += made.skipped > 0 ? 1 : 0;
        if (made.likePrices) {
            likePrices.add(made.series.name());
        }
    }

    private double[] regressor(String name) {
        Column column = table.columns.stream()
                .filter(each -> each.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException(table.source + " has no column " + Text.quoted(name)
                        + " for the regressor; it has " + Text.some(table.names)));
        column.defect().ifPresent(defect -> {
            throw new UsageException(table.source + ": " + defect);
        });
        return column.values(order);
    }

    private String objection(Column column, Conversion conversion) {
        int row = order[conversion.fault()];
        String place = table.pivoted
                ? column.name + " at " + table.rows.label(row) + ", column " + (column.index + 1)
                : column.place(table.rows.line(row));
        String advice = "; if the data are returns, leave out --prices; if it marks a gap, name it with --missing";
        return place + ": " + conversion.cause() + (Double.isFinite(column.get(row)) ? advice : "");
    }

    /** Says what was skipped or looks wrong, once for the whole table. */
    void report() {
        if (missing > 0) {
            notes.accept(table.source + ": skipped " + Text.count(missing, "missing value") + " in " + seriesWithMissing
                    + " series");
        }
        if (!likePrices.isEmpty()) {
            notes.accept("warning: " + table.source + ": these look like prices, not returns: " + Text.some(likePrices)
                    + "; if they are, add --prices");
        }
    }
}
