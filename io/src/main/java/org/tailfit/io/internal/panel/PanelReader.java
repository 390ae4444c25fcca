package org.tailfit.io.internal.panel;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDate;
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
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailfit.Series;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.csv.ParallelText;
import org.tailfit.io.internal.table.Column;
import org.tailfit.io.internal.table.RowTable;
import org.tailfit.io.internal.table.Selection;
import org.tailfit.io.internal.table.Table;
import org.tailfit.io.internal.text.Bytes;
import org.tailfit.io.internal.text.Pipeline;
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

    Panel read(List<Table> tables, Pipeline.Workers workers, Panel panel) {
        requireColumns(tables);
        List<List<Column>> chosen = tables.stream().map(this::choose).toList();
        Map<String, Long> uses = chosen.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(column -> column.name, Collectors.counting()));
        boolean stemsDiffer = tables.size() > 1
                && tables.stream().map(PanelReader::stem).distinct().count() == tables.size();
        List<Returns> all = new ArrayList<>();
        for (int i = 0; i < tables.size(); i++) {
            Table table = tables.get(i);
            String prefix = (stemsDiffer ? stem(table) : table.source.name()) + ":";
            all.add(new Returns(
                    table,
                    chosen.get(i),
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
        Selection selection =
                new Selection(regressors, regressors, false, LocalDate.MIN, LocalDate.MAX, Dialect.DETECTED);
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

    private static String stem(Table table) {
        return String.valueOf(Path.of(table.source.name()).getFileName())
                .replaceFirst("(\\.[^.]*)?\\.gz$|\\.[^.]*$", "");
    }

    /** Among many files, a thread reads a whole file; otherwise the threads share each. The notes keep the files' order. */
    private List<Table> tables(List<String> files, Pipeline.Workers workers) {
        if (workers.threads() == 1 || !sharesEvenly(files, workers.threads())) {
            return files.stream().map(file -> table(file, workers, notes)).toList();
        }
        Iterator<Supplier<Table>> read = new Pipeline<>(
                files.stream()
                        .<Supplier<Supplier<Table>>>map(file -> () -> readApart(file))
                        .iterator(),
                workers);
        List<Table> tables = new ArrayList<>();
        read.forEachRemaining(table -> tables.add(table.get()));
        return tables;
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
    private Supplier<Table> readApart(String file) {
        List<String> held = new ArrayList<>();
        try {
            Table table = table(file, new Pipeline.Workers(1), held::add);
            return () -> {
                held.forEach(notes);
                return table;
            };
        } catch (UsageException refusal) {
            return () -> {
                held.forEach(notes);
                throw refusal;
            };
        }
    }

    Table table(String file, Pipeline.Workers workers, Consumer<String> notes) {
        String source = file.equals("-") ? "stdin" : file;
        Consumer<String> about = note -> notes.accept(source + ": " + note);
        try (Lines lines = opener.open(file, selection.dialect(), workers, about)) {
            return RowTable.read(source, lines, selection, about);
        } catch (UsageException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new UsageException("cannot read " + source + ": " + Bytes.cause(e));
        }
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

    private List<Column> choose(Table table) {
        if (!selection.columns().isEmpty()) {
            return table.columns.stream()
                    .filter(column -> selection.columns().contains(column.name))
                    .sorted(Comparator.comparingInt(
                            column -> selection.columns().indexOf(column.name)))
                    .toList();
        }
        String source = table.source.name();
        if (table.columns.stream().noneMatch(column -> column.hasNumber() || column.lacksSavedValues())) {
            String example = table.columns.stream()
                    .flatMap(column -> column.defect().stream())
                    .findFirst()
                    .map(defect -> " (" + defect + ")")
                    .orElse("");
            throw new UsageException(
                    source + " has no column of numbers; --separator and --decimal say how it is written" + example);
        }
        List<Column> series = table.defaultSeries(note -> notes.accept(source + ": " + note)).stream()
                .filter(column -> !selection.regressors().contains(column.name))
                .toList();
        if (series.isEmpty()) {
            throw new UsageException(source + " has no series");
        }
        return series;
    }
}
