package org.tailfit.cli.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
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
import org.tailfit.cli.UsageException;
import org.tailfit.cli.write.Text;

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
            String prefix = (stemsDiffer ? stem(table) : table.source) + ":";
            Returns returns = new Returns(table, selection, notes);
            returns.addAll(
                    chosen.get(i),
                    column -> uses.getOrDefault(column.name, 0L) > 1 ? prefix + column.name : column.name,
                    panel,
                    workers);
            returns.report();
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
        Panel panel = new PanelReader(selection, stdin, note -> {}).read(List.of(file));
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
        return String.valueOf(Path.of(table.source).getFileName()).replaceFirst("(\\.[^.]*)?\\.gz$|\\.[^.]*$", "");
    }

    private Table table(String file, Pipeline.Workers workers) {
        String source = file.equals("-") ? "stdin" : file;
        Consumer<String> about = note -> notes.accept(source + ": " + note);
        try (Lines lines = Bytes.lines(file, stdin, selection.dialect(), workers, about)) {
            return Table.read(source, lines, selection, about);
        } catch (UsageException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The xlsx and Parquet libraries report a damaged file by many kinds of unchecked exception.
            throw new UsageException("cannot read " + source + ": " + cause(e));
        }
    }

    private static String cause(Throwable e) {
        if (e instanceof CharacterCodingException) {
            return "its bytes do not fit its encoding; name the right one with --encoding";
        }
        if (e instanceof EOFException) {
            return "it ends too early; the download may be incomplete";
        }
        if (e.getCause() != null) {
            return cause(e.getCause());
        }
        return e instanceof IOException failure ? Text.cause(failure) : "it is damaged (" + e.getMessage() + ")";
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
        List<Column> columns = new ArrayList<>(table.columns);
        columns.removeIf(column -> selection.regressors().contains(column.name)
                && !selection.columns().contains(column.name));
        if (!selection.columns().isEmpty()) {
            columns.sort(Comparator.comparingInt(column -> selection.columns().indexOf(column.name)));
            return columns;
        }
        if (columns.stream().noneMatch(Column::hasNumber)) {
            String example = columns.stream()
                    .flatMap(column -> column.defect().stream())
                    .findFirst()
                    .map(defect -> " (" + defect + ")")
                    .orElse("");
            throw new UsageException(table.source
                    + " has no column of numbers; --separator and --decimal say how it is written" + example);
        }
        columns.removeIf(table::isBlank);
        columns.removeIf(column -> leaveOut(table, column));
        if (columns.isEmpty()) {
            throw new UsageException(table.source + " has no series");
        }
        return selection.prices() ? Bars.closes(table, columns, notes) : columns;
    }

    private boolean leaveOut(Table table, Column column) {
        String why = column.isText() && !table.pivoted
                ? "holds no numbers"
                : table.countsRows(column) ? "counts the rows" : null;
        if (why != null) {
            notes.accept(table.source + ": column " + Text.quoted(column.name) + " " + why + ", and is not a series");
        }
        return why != null;
    }
}
