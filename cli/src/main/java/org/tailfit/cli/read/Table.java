package org.tailfit.cli.read;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tailfit.cli.UsageException;
import org.tailfit.cli.write.Text;

/** One wide CSV file: a row for each date, a column for each series. */
final class Table {
    private static final Set<String> DATE_NAMES = Set.of("date", "dates", "datetime", "timestamp");
    private static final Set<String> COUNTER_NAMES =
            Set.of("", "obs", "observation", "index", "row", "t", "time", "day", "period", "id", "year");

    final String source;
    final Rows rows = new Rows();

    /** The names of all columns but the dates, kept or not. */
    final List<String> names = new ArrayList<>();

    final List<Column> columns = new ArrayList<>();

    private final Predicate<String> wanted;
    private final Consumer<String> notes;
    private List<String> header = List.of();
    private boolean dated;

    private Table(String source, Predicate<String> wanted, Consumer<String> notes) {
        this.source = source;
        this.wanted = wanted;
        this.notes = notes;
    }

    /** Reads the columns whose names are wanted. */
    static Table read(String source, Reader text, Predicate<String> wanted, Consumer<String> notes) throws IOException {
        Table table = new Table(source, wanted, notes);
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .allowExtraFields(true)
                .allowMissingFields(true)
                .build(CsvRecordHandler.of(c -> c.maxFields(1_000_000)), text)) {
            for (CsvRecord record : reader) {
                table.accept(record);
            }
        } catch (CsvParseException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new UsageException(
                    source + " is not valid CSV after line " + table.lastLine() + ": " + cause.getMessage());
        } catch (UncheckedIOException e) {
            throw new IOException(e.getCause());
        }
        if (table.rows.size() == 0) {
            throw new UsageException(source + (table.header.isEmpty() ? " is empty" : " has a header but no data"));
        }
        return table;
    }

    private long lastLine() {
        return rows.size() == 0 ? 0 : rows.line(rows.size() - 1);
    }

    /** Whether a column is the first, has a name like "obs" and holds rising whole numbers. */
    boolean countsRows(Column column) {
        if (column.index > 0 || !COUNTER_NAMES.contains(header.get(0).toLowerCase(Locale.ROOT))) {
            return false;
        }
        for (int row = 0; row < rows.size(); row++) {
            double value = column.get(row);
            if (value != Math.rint(value) || (row > 0 && value <= column.get(row - 1))) {
                return false;
            }
        }
        return true;
    }

    private void accept(CsvRecord record) {
        long line = record.getStartingLineNumber();
        if (record.getFields().stream().allMatch(String::isBlank)) {
            return;
        }
        if (header.isEmpty() && takeHeader(record)) {
            return;
        }
        if (record.getFieldCount() != header.size()) {
            throw new UsageException(source + ": line " + line + " has " + Text.count(record.getFieldCount(), "cell")
                    + " where the first row has " + header.size()
                    + "; the file must be comma-separated, with a header on its first line");
        }
        String first = record.getField(0).strip();
        if (rows.size() == 0) {
            dated = Cells.day(first) != Cells.NO_DATE
                    || DATE_NAMES.contains(header.get(0).toLowerCase(Locale.ROOT));
            makeColumns();
        }
        int day = dated ? Cells.day(first) : Cells.NO_DATE;
        if (dated && day == Cells.NO_DATE) {
            throw new UsageException(
                    source + ": line " + line + ", column 1: " + Text.quoted(first) + " is not a date like 2008-09-15");
        }
        rows.add(line, day);
        for (Column column : columns) {
            column.add(record.getField(column.index).strip(), line);
        }
    }

    /** Returns whether the first row is a header; one that starts with a date or holds only numbers is not. */
    private boolean takeHeader(CsvRecord record) {
        List<String> cells = record.getFields().stream().map(String::strip).toList();
        boolean data = Cells.day(cells.get(0)) != Cells.NO_DATE
                || (!cells.get(0).isEmpty()
                        && cells.stream().allMatch(cell -> cell.isEmpty() || !Double.isNaN(Cells.number(cell))));
        header = data
                ? IntStream.rangeClosed(1, cells.size())
                        .mapToObj(i -> "column" + i)
                        .toList()
                : cells;
        if (data) {
            notes.accept(source + ": no header, so the series are named by place, as in column" + cells.size());
        }
        return !data;
    }

    private void makeColumns() {
        Map<String, Integer> seen = new HashMap<>();
        for (int index = dated ? 1 : 0; index < header.size(); index++) {
            String name = header.get(index).isEmpty() ? "column" + (index + 1) : header.get(index);
            names.add(name);
            Integer earlier = seen.put(name, index);
            if (wanted.test(name)) {
                if (earlier != null) {
                    throw new UsageException(source + ": columns " + (earlier + 1) + " and " + (index + 1)
                            + " are both named " + Text.quoted(name) + "; rename one");
                }
                columns.add(new Column(name, index));
            }
        }
    }

    /** Whether a column has neither a name nor a value, as after a comma at the end of each line. */
    boolean isBlank(Column column) {
        return header.get(column.index).isEmpty() && !column.hasNumber();
    }
}
