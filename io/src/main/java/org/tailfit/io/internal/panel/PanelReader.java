package org.tailfit.io.internal.panel;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailfit.Series;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.table.Column;
import org.tailfit.io.internal.table.Selection;
import org.tailfit.io.internal.table.Table;
import org.tailfit.io.internal.text.Bytes;
import org.tailfit.io.internal.text.Pipeline;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;

/** Reads the selected series from all input files, and says what it decided on the way. */
public final class PanelReader {
    private final Selection selection;
    private final InputStream stdin;
    private final Consumer<String> notes;

    public PanelReader(Selection selection, InputStream stdin, Consumer<String> notes) {
        this.selection = selection;
        this.stdin = stdin;
        this.notes = notes;
    }

    /** The series, file by file. A name that stands in several files is prefixed with its file's. */
    public Panel read(List<String> files) {
        return read(files, 1);
    }

    /** The same on so many threads. */
    public Panel read(List<String> files, int threads) {
        try (Pipeline.Workers workers = new Pipeline.Workers(threads)) {
            return read(files, workers);
        }
    }

    private Panel read(List<String> files, Pipeline.Workers workers) {
        List<Table> tables = new LinkedHashSet<>(files)
                .stream().map(file -> table(file, workers)).toList();
        requireColumns(tables);
        List<List<Column>> chosen = tables.stream().map(this::choose).toList();
        Map<String, Long> uses = chosen.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(column -> column.name, Collectors.counting()));
        boolean stemsDiffer = tables.stream().map(PanelReader::stem).distinct().count() == tables.size();
        Panel panel = new Panel();
        for (int i = 0; i < tables.size(); i++) {
            Table table = tables.get(i);
            String prefix = (stemsDiffer ? stem(table) : table.source.name()) + ":";
            new Returns(table, notes)
                    .addAll(
                            chosen.get(i),
                            column -> uses.getOrDefault(column.name, 0L) > 1 ? prefix + column.name : column.name,
                            panel,
                            workers);
        }
        return panel;
    }

    /** The first {@code length} values of each regressor, from the file of the option --future. */
    public static Map<String, double[]> future(
            @Nullable String file, List<String> regressors, int length, InputStream stdin) {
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
            panel = new PanelReader(selection, stdin, note -> {}).read(List.of(file));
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

    private Table table(String file, Pipeline.Workers workers) {
        String source = file.equals("-") ? "stdin" : file;
        Consumer<String> about = note -> notes.accept(source + ": " + note);
        try (Lines lines = Formats.lines(file, stdin, selection.dialect(), workers, about)) {
            return Table.read(source, lines, selection, about);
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
