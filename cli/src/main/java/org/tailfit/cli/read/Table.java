package org.tailfit.cli.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.UsageException;
import org.tailfit.cli.write.Text;

/** One table of a file: a row for each date, a column for each series. */
final class Table {
    private static final Set<String> COUNTER_NAMES =
            Set.of("", "obs", "observation", "index", "row", "t", "time", "day", "period", "id", "year", "date");

    final String source;
    final Heading heading;
    final Rows rows;

    /** The names of all series, kept or not. */
    final List<String> names = new ArrayList<>();

    final List<Column> columns = new ArrayList<>();

    /** Whether it was made from a file with a row for each series and date. */
    final boolean pivoted;

    private Table(String source, Heading heading, boolean pivoted) {
        this.source = source;
        this.heading = heading;
        this.pivoted = pivoted;
        rows = new Rows(source, heading.dates());
    }

    /** Reads the series whose names are wanted. */
    static Table read(String source, Lines lines, Selection selection, Consumer<String> notes) {
        Dialect dialect = selection.dialect();
        TableScanner scanner = new TableScanner(source, lines);
        for (int passed = 1; passed < dialect.table(); passed++) {
            if (!scanner.scan(scanner.begin(note -> {}), (line, stamp) -> {}, note -> {})) {
                throw new UsageException("--table: " + source + " has only " + Text.count(passed, "table"));
            }
        }
        Table table = new Table(source, scanner.begin(notes), !dialect.pair().isEmpty());
        CellRules rules = new CellRules(dialect);
        Predicate<String> wanted = selection.wanted();
        scanner.scan(
                table.heading, table.pivoted ? new Pivot(table, selection, rules) : table.wide(wanted, rules), notes);
        table.rows.settle(dialect.dayFirst(), notes);
        rules.settle(source, table.columns, notes);
        return table;
    }

    private BiConsumer<Line, @Nullable Stamp> wide(Predicate<String> wanted, CellRules rules) {
        Map<String, Integer> seen = new HashMap<>();
        Map<Integer, Strip> strips = new LinkedHashMap<>();
        for (int index = 0; index < heading.titles().size(); index++) {
            if (index == heading.dates()) {
                continue;
            }
            String name = title(index);
            names.add(name);
            Integer earlier = seen.put(name, index);
            if (wanted.test(name)) {
                if (earlier != null) {
                    throw new UsageException(source + ": columns " + (earlier + 1) + " and " + (index + 1)
                            + " are both named " + Text.quoted(name) + "; rename one");
                }
                columns.add(strips.computeIfAbsent(index / ParsedCells.GROUP, Strip::new)
                        .add(name, index));
            }
        }
        return (line, stamp) -> {
            int row = rows.add(line.number(), stamp);
            for (Strip strip : strips.values()) {
                strip.take(row, line, rules);
            }
        };
    }

    String title(int index) {
        return heading.name(index).isEmpty() ? "column" + (index + 1) : heading.name(index);
    }

    /** Whether a column is the first, has a name like "obs" and holds rising whole numbers. */
    boolean countsRows(Column column) {
        if (pivoted
                || column.index > 0
                || heading.header() == null
                || !COUNTER_NAMES.contains(heading.name(0).toLowerCase(Locale.ROOT))) {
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

    /** Whether a column has neither a name nor a value, as after a comma at the end of each line. */
    boolean isBlank(Column column) {
        return !pivoted && heading.name(column.index).isEmpty() && !column.hasNumber();
    }
}
