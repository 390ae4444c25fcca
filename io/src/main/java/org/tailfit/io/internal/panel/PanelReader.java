package org.tailfit.io.internal.panel;

import java.io.File;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.Series;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.csv.ParallelText;
import org.tailfit.io.internal.table.Column;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.table.RowTable;
import org.tailfit.io.internal.table.Selection;
import org.tailfit.io.internal.table.Table;
import org.tailfit.io.internal.text.Pipeline;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;

/** Reads the selected series from all input files, and says what it decided on the way. */
public final class PanelReader {
    private final Selection selection;
    private final Opener opener;
    private final Consumer<String> notes;

    public PanelReader(Selection selection, InputStream stdin, Consumer<String> notes) {
        this(selection, Opener.ofFiles(stdin), notes);
    }

    public PanelReader(Selection selection, Opener opener, Consumer<String> notes) {
        this.selection = selection;
        this.opener = opener;
        this.notes = notes;
    }

    /** The series, file by file. A name that stands in several files is prefixed with its file's. */
    public Panel read(List<String> files) {
        return read(files, 1);
    }

    /** The same on so many threads. */
    public Panel read(List<String> files, int threads) {
        Pipeline.Workers workers = new Pipeline.Workers(threads);
        return read(tables(List.copyOf(new LinkedHashSet<>(files)), workers), workers, new Panel(selection, false));
    }

    /** A table with what stands before those of its names that other tables have too. */
    record Part(Table table, String prefix) {}

    Panel read(List<Part> parts, Pipeline.Workers workers, Panel panel) {
        List<Table> tables = parts.stream().map(Part::table).toList();
        requireColumns(tables);
        List<List<Column>> chosen = tables.stream()
                .map(table -> choose(table, tables, panel.ofFrame))
                .toList();
        if (chosen.stream().allMatch(List::isEmpty)) {
            throw new UsageException(tables.get(0).source.name() + " has no series");
        }
        Map<String, Long> uses = chosen.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(column -> column.name, Collectors.counting()));
        List<Returns> all = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            String prefix = parts.get(i).prefix;
            all.add(new Returns(
                    tables.get(i),
                    chosen.get(i),
                    tables,
                    column -> uses.getOrDefault(column.name, 0L) > 1 ? prefix + column.name : column.name,
                    panel,
                    notes));
        }
        Iterator<List<Returns.Made>> made =
                new Pipeline<>(all.stream().flatMap(Returns::tasks).iterator(), workers);

        all.forEach(returns -> returns.addAll(made));
        return panel;
    }

    /** The first {@code length} values of each regressor, from the file of the option --future. */
    public static Map<String, double[]> future(
            @Nullable String file, List<String> regressors, int length, Opener opener) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        if (regressors.isEmpty()) {
            return columns;
        }
        if (file == null) {
            throw new UsageException("the model has regressors: give --future FILE, with " + Text.count(length, "row")
                    + " of " + String.join(", ", regressors));
        }
        Selection selection = Selection.of(regressors, regressors, Recipe.PLAIN, Dialect.DETECTED);
        Panel panel;
        try {
            panel = new PanelReader(selection, opener, note -> {}).read(List.of(file));
        } catch (UsageException e) {
            throw new UsageException("--future, to which no option of the input applies: " + e.getMessage());
        }
        for (Series column : panel.series()) {
            if (column.size() < length || !panel.startsWithoutGaps(column, length)) {
                throw new UsageException("--future: " + file
                        + " needs a finite value of every regressor in each of its first " + Text.count(length, "row"));
            }
            columns.put(column.name(), Arrays.copyOf(column.values(), length));
        }
        return columns;
    }

    private static String stem(String file) {
        return new File(file).getName().replaceFirst("(\\.[^.]*)?\\.gz$|\\.[^.]*$", "");
    }

    /** Among many files, a thread reads a whole file; otherwise the threads share each. The notes keep the files' order. */
    private List<Part> tables(List<String> files, Pipeline.Workers workers) {
        boolean stemsDiffer = files.stream().map(PanelReader::stem).distinct().count() == files.size();
        UnaryOperator<String> prefix =
                file -> files.size() == 1 ? "" : (stemsDiffer ? stem(source(file)) : source(file)) + ":";
        List<Part> parts = new ArrayList<>();
        if (workers.threads() == 1 || !sharesEvenly(files, workers.threads())) {
            files.forEach(file -> parts.addAll(parts(file, prefix.apply(file), workers, notes)));
        } else {
            Stream<Supplier<Supplier<List<Part>>>> tasks =
                    files.stream().map(file -> () -> readApart(file, prefix.apply(file)));
            new Pipeline<>(tasks.iterator(), workers).forEachRemaining(read -> parts.addAll(read.get()));
        }
        return parts;
    }

    /** Whether the files are plain ones, and none is so large that one thread would be left to finish it. */
    private static boolean sharesEvenly(List<String> files, int threads) {
        List<File> plain = files.stream()
                .filter(file -> !file.equals("-"))
                .map(File::new)
                .filter(File::isFile)
                .toList();
        LongSummaryStatistics sizes = plain.stream().mapToLong(File::length).summaryStatistics();
        return files.size() > 1
                && plain.size() == files.size()
                && sizes.getMax() <= Math.max(ParallelText.CHUNK, sizes.getSum() / threads);
    }

    /** Reads a file now, and leaves its notes and any refusal for the time when its table is asked for. */
    private Supplier<List<Part>> readApart(String file, String prefix) {
        List<String> held = new ArrayList<>();
        try {
            List<Part> parts = parts(file, prefix, new Pipeline.Workers(1), held::add);
            return () -> {
                held.forEach(notes);
                return parts;
            };
        } catch (UsageException refusal) {
            return () -> {
                held.forEach(notes);
                throw refusal;
            };
        }
    }

    private static String source(String file) {
        return file.equals("-") ? "stdin" : file;
    }

    /** A file's table, or that of each of its sheets. */
    private List<Part> parts(String file, String prefix, Pipeline.Workers workers, Consumer<String> notes) {
        String name = source(file);
        List<Part> parts = new ArrayList<>();
        Consumer<Lines> reader = lines -> {
            Source source = lines.source(name);
            Table table = RowTable.read(source, lines, selection, source.about(notes));
            parts.add(new Part(table, lines.sheet().isEmpty() ? prefix : prefix + lines.sheet() + ":"));
        };
        opener.read(
                file,
                selection.dialect(),
                workers,
                note -> notes.accept(name + ": " + note),
                "cannot read " + name,
                reader);
        return parts;
    }

    private void requireColumns(List<Table> tables) {
        Set<String> present = new LinkedHashSet<>();
        tables.forEach(table -> present.addAll(table.names));
        for (String name : selection.columns()) {
            if (!present.contains(name)) {
                throw new UsageException("--columns: no column is named " + Text.quoted(name) + "; there are "
                        + Text.some(List.copyOf(present)));
            }
        }
    }

    /** A file must give some series or a regressor. Of the frames that make up one input, any one may be empty. */
    private List<Column> choose(Table table, List<Table> tables, boolean ofFrame) {
        if (!selection.columns().isEmpty()) {
            return table.columns.stream()
                    .filter(column -> selection.columns().contains(column.name))
                    .sorted(Comparator.comparingInt(
                            column -> selection.columns().indexOf(column.name)))
                    .toList();
        }
        String source = table.source.name();
        Stream<Column> columns =
                ofFrame ? tables.stream().flatMap(each -> each.columns.stream()) : table.columns.stream();
        if (columns.noneMatch(Column::isNumeric)) {
            String example = table.columns.stream()
                    .flatMap(column -> column.defect().stream())
                    .findFirst()
                    .map(defect -> " (" + defect + ")")
                    .orElse("");
            throw new UsageException(
                    source + " has no column of numbers; --separator and --decimal say how it is written" + example);
        }
        List<Column> series = table.defaultSeries(table.source.about(notes));
        if (series.isEmpty() && !ofFrame && table.names.stream().noneMatch(selection::carries)) {
            throw new UsageException(source + " has no series");
        }
        return series;
    }
}
