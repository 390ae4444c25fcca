package org.tailfit.cli.read;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
        List<Table> tables =
                new LinkedHashSet<>(files).stream().map(this::table).toList();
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
            for (Column column : chosen.get(i)) {
                returns.add(column, uses.getOrDefault(column.name, 0L) > 1 ? prefix + column.name : column.name, panel);
            }
            returns.report();
        }
        return panel;
    }

    private static String stem(Table table) {
        return String.valueOf(Path.of(table.source).getFileName()).replaceFirst("\\.[^.]*$", "");
    }

    /** A file, or standard input for "-", as UTF-8 text past any byte-order mark. */
    static BufferedReader open(String file, InputStream stdin) throws IOException {
        BufferedReader text = new BufferedReader(new InputStreamReader(
                file.equals("-") ? stdin : Files.newInputStream(Path.of(file)), StandardCharsets.UTF_8.newDecoder()));
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    private Table table(String file) {
        String source = file.equals("-") ? "stdin" : file;
        Set<String> wanted = Set.copyOf(selection.columns());
        try (BufferedReader text = open(file, stdin)) {
            return Table.read(
                    source,
                    text,
                    name -> wanted.isEmpty()
                            || wanted.contains(name)
                            || selection.regressors().contains(name),
                    notes);
        } catch (IOException e) {
            boolean encoding =
                    e instanceof CharacterCodingException || e.getCause() instanceof CharacterCodingException;
            throw new UsageException("cannot read " + source + ": "
                    + (encoding ? "it is not UTF-8 text; save it as UTF-8 CSV" : Text.cause(e)));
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
                    + " has no column of numbers; it must be comma-separated, with decimal points" + example);
        }
        columns.removeIf(table::isBlank);
        columns.removeIf(column -> leaveOut(table, column));
        if (columns.isEmpty()) {
            throw new UsageException(table.source + " has no series");
        }
        return selection.prices() ? closingPrice(table, columns).map(List::of).orElse(columns) : columns;
    }

    private boolean leaveOut(Table table, Column column) {
        String why = column.isText() ? "holds no numbers" : table.countsRows(column) ? "counts the rows" : null;
        if (why != null) {
            notes.accept(table.source + ": column " + Text.quoted(column.name) + " " + why + ", and is not a series");
        }
        return why != null;
    }

    /** The one series of a file of open, high, low and close. */
    private Optional<Column> closingPrice(Table table, List<Column> columns) {
        Map<String, Column> byName = new HashMap<>();
        columns.forEach(
                column -> byName.put(column.name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", ""), column));
        if (!byName.keySet().containsAll(List.of("open", "high", "low"))) {
            return Optional.empty();
        }
        Optional<Column> close = Stream.of("adjclose", "adjustedclose", "adjusted", "close")
                .map(byName::get)
                .filter(Objects::nonNull)
                .findFirst();
        close.ifPresent(column -> notes.accept(table.source + ": using " + Text.quoted(column.name)
                + " of its open, high, low and close; --columns picks another"));
        return close;
    }
}
