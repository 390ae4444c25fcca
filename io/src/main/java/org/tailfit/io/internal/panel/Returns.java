package org.tailfit.io.internal.panel;

import java.util.ArrayList;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.Series;
import org.tailfit.internal.shared.RangeMeasure;
import org.tailfit.io.internal.table.Column;
import org.tailfit.io.internal.table.Measures;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.table.Selection;
import org.tailfit.io.internal.table.Table;
import org.tailfit.io.internal.table.Transform;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import org.tailfit.io.internal.time.Timeline;

/** Makes series of one table's columns. */
final class Returns {
    /** The series of the long format that one task makes. */
    private static final int LONG_BATCH = 16;

    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    private record Regressor(Timeline timeline, double[] values) {}

    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    private record Measure(double[] values, @Nullable String defect) {}

    /** What a series took from its table: the places of its returns, how many it skipped, and its regressors. */
    record Taken(BitSet places, int skipped, Map<String, double[]> regressors) {}

    /** A column's series, made on any thread. It has a defect if it is unusable. */
    record Made(
            Column column,
            Series series,
            Timeline timeline,
            Taken taken,
            @Nullable String defect,
            boolean inRange,
            boolean likePrices,
            List<String> regressorsLikePrices,
            long hash) {}

    private final Table table;
    private final List<Column> columns;
    private final Function<Column, String> names;
    private final Selection selection;
    /** Those that all series share. */
    private final Map<String, Regressor> regressors = new LinkedHashMap<>();

    /** By name: each series' measure on its own rows, or why it has none. They are read first, since the tasks free the columns. */
    private final Map<String, Map<Column, Measure>> measures = new LinkedHashMap<>();

    private final SeriesNotes notes;
    private final Panel panel;

    /** A regressor that the table lacks may stand in one of the other {@code tables}. */
    Returns(
            Table table,
            List<Column> columns,
            List<Table> tables,
            Function<Column, String> names,
            Panel panel,
            Consumer<String> notes) {
        this.panel = panel;
        this.columns = columns;
        this.names = names;
        this.table = table;
        selection = table.selection;
        this.notes = new SeriesNotes(table, notes);
        if (selection.limitsDates() && !hasDates(table)) {
            throw new UsageException(
                    table.source.name() + " has no dates like 2008-09-15, so --from and --to cannot apply");
        }
        for (String name : columns.isEmpty() ? List.<String>of() : selection.regressors()) {
            if (table.names.contains(name) || table.regressor(columns.get(0), name) == null) {
                regressors.put(name, regressor(name, "regressor", tables));
            }
        }
        for (String name : columns.isEmpty() ? List.<String>of() : selection.measures()) {
            measures.put(name, measures(name, tables));
        }
    }

    private Map<Column, Measure> measures(String name, List<Table> tables) {
        Measures finder = new Measures(table);
        Map<Column, Measure> found = new HashMap<>();
        for (Column column : columns) {
            List<Column> own = finder.columns(column, name);
            if (!own.isEmpty()) {
                found.put(
                        column,
                        new Measure(
                                finder.values(column, name, own),
                                own.stream()
                                        .flatMap(each -> each.defect().stream())
                                        .findFirst()
                                        .orElse(null)));
            }
        }
        boolean shares = found.size() < columns.size() && (found.isEmpty() || table.names.contains(name));
        String needs = RangeMeasure.named(name)
                .map(range -> ", nor prices to compute it from (" + String.join(", ", range.prices()) + ")")
                .orElse("");
        Regressor shared = shares ? regressor(name, "measure" + needs, tables) : null;
        for (Column column : columns) {
            found.computeIfAbsent(
                    column,
                    key -> shared != null
                            ? new Measure(table.timeline(column).align(shared.values, shared.timeline), null)
                            : new Measure(
                                    new double[0],
                                    "there is no column " + Text.quoted(Measures.columnOf(column.name, name))
                                            + " for the measure" + needs));
        }
        return found;
    }

    /** Columns are made a {@link ColumnBlock} at a time, and freed, so that the values are never held twice. */
    Stream<Supplier<List<Made>>> tasks() {
        Map<Object, List<Column>> batches = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            batches.computeIfAbsent(
                            column.block == null ? Integer.valueOf(i / LONG_BATCH) : column.block,
                            key -> new ArrayList<>())
                    .add(column);
        }
        return batches.values().stream().map(batch -> () -> {
            // A series copies its values, so one array serves all the columns of a length, and stays in the cache.
            double[] room = {};
            List<Made> made = new ArrayList<>();
            for (Column column : batch) {
                Timeline timeline = table.timeline(column);
                room = room.length == timeline.size() ? room : new double[timeline.size()];
                made.add(make(column, timeline, room));
            }
            batch.forEach(Column::release);
            return made;
        });
    }

    /** Adds the series in the columns' order. It takes from {@code results} those of its own {@link #tasks}, which must come next. */
    void addAll(Iterator<List<Made>> results) {
        Map<Column, Made> waiting = new HashMap<>();
        for (Column column : columns) {
            while (!waiting.containsKey(column)) {
                results.next().forEach(made -> waiting.put(made.column, made));
            }
            add(Objects.requireNonNull(waiting.remove(column)));
        }
        notes.report();
    }

    private Made make(Column column, Timeline timeline, double[] room) {
        String name = names.apply(column);
        int from = timeline.start(selection.from());
        int to = timeline.end(selection.to());
        String defect =
                column.defect().or(() -> table.repeatedDate(column, timeline)).orElse(null);
        Map<String, double[]> aligned = new LinkedHashMap<>();
        for (String key : selection.regressors()) {
            Regressor shared = regressors.get(key);
            if (shared != null) {
                aligned.put(key, timeline.align(shared.values, shared.timeline));
            } else {
                Column own = Objects.requireNonNull(table.regressor(column, key));
                defect = defect != null ? defect : own.defect().orElse(null);
                aligned.put(key, own.values(timeline.rows, new double[timeline.size()]));
                own.release();
            }
        }
        for (Map<Column, Measure> each : measures.values()) {
            defect = defect != null ? defect : Objects.requireNonNull(each.get(column)).defect;
        }
        if (defect == null) {
            double[] values = column.values(timeline.rows, room);
            Conversion conversion = new Conversion(values, recipe(values, aligned), aligned, from, to);
            if (conversion.fault() < 0) {
                measures.forEach(
                        (key, each) -> conversion.addMeasure(key, Objects.requireNonNull(each.get(column)).values));

                return new Made(
                        column,
                        conversion.series(name),
                        timeline,
                        new Taken(conversion.taken(), conversion.skipped(), conversion.regressors()),
                        null,
                        from < to,
                        conversion.looksLikePrices(),
                        conversion.regressorsLikePrices(),
                        panel.ofFrame ? 0 : Panel.hash(conversion.columns()));
            }
            defect = objection(column, timeline, conversion, values[conversion.fault()]);
        }
        return new Made(
                column,
                Series.unusable(name, defect),
                timeline,
                new Taken(new BitSet(), 0, Map.of()),
                defect,
                from < to,
                false,
                List.of(),
                0);
    }

    /** What saved fits remember does not apply to a column that has been made into returns already. */
    private Recipe recipe(double[] values, Map<String, double[]> aligned) {
        Recipe remembered = selection.remembered();
        if (remembered.equals(Recipe.PLAIN)) {
            return selection.recipe();
        }
        boolean levels = remembered.transform() != Transform.NONE && !Levels.areReturns(values, remembered.transform());
        return selection
                .recipe()
                .or(new Recipe(
                        levels ? remembered.transform() : Transform.NONE,
                        remembered.priceRegressors().stream()
                                .filter(name -> !Levels.areReturns(
                                        Objects.requireNonNull(aligned.get(name)), Transform.LOG_RETURNS))
                                .toList(),
                        remembered.laggedRegressors()));
    }

    private void add(Made made) {
        notes.add(made);
        made.column.defect().ifPresent(defect -> panel.digest(defect.hashCode()));
        panel.digest(made.hash);
        panel.add(made.series, made.timeline, made.taken);
    }

    private Regressor regressor(String name, String use, List<Table> tables) {
        List<Table> owners = table.names.contains(name)
                ? List.of(table)
                : tables.stream().filter(other -> other.names.contains(name)).toList();
        Table owner = owners.size() == 1 ? owners.get(0) : null;
        if (owner == null || (owner != table && !(hasDates(owner) && hasDates(table)))) {
            throw new UsageException(table.source.name() + " has no column " + Text.quoted(name)
                    + " for the " + use + "; it has " + Text.some(table.titles())
                    + (owners.isEmpty()
                            ? ""
                            : "; another table gives one only if it alone has the name, and both have dates"));
        }
        Column column = owner.columns.stream()
                .filter(each -> each.name.equals(name))
                .findFirst()
                .orElseThrow();
        Timeline timeline = owner.timeline(column);
        column.defect().or(() -> owner.repeatedDate(column, timeline)).ifPresent(defect -> {
            throw owner.source.refusal(defect);
        });
        if (owner == table) {
            notes.add(timeline);
        }
        return new Regressor(timeline, column.values(timeline.rows, new double[timeline.size()]));
    }

    private static boolean hasDates(Table table) {
        return table.dates != null && !table.dates.isCounter();
    }

    private String objection(Column column, Timeline timeline, Conversion conversion, double value) {
        if (conversion.isRegressorFaulty()) {
            return column.name + " at " + timeline.labels.at(conversion.fault()) + ": " + conversion.cause()
                    + "; leave it out of --prices-x, or name a gap's code with --missing";
        }
        String advice = "; if the data are returns, leave out --prices; if they are levels that can fall to zero, give"
                + " --differences; if it marks a gap, name it with --missing";
        return column.place(timeline.line(conversion.fault())) + ": " + conversion.cause()
                + (Double.isFinite(value) ? advice : "");
    }
}
