package org.tailfit.cli.read;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.UsageException;
import org.tailfit.cli.write.Text;

/** Fills a table from rows of id, date and value, in any order. Series keep the order in which they first appear. */
final class Pivot implements BiConsumer<Line, @Nullable Stamp> {
    private record Target(Column column, BitSet seen) {}

    private final Table table;
    private final Predicate<String> wanted;
    private final CellRules rules;
    private final int id;
    private final int value;
    private final Map<String, Optional<Target>> targets = new HashMap<>();
    private final Map<Stamp, Integer> rows = new HashMap<>();

    Pivot(Table table, Selection selection, CellRules rules) {
        this.table = table;
        this.rules = rules;
        wanted = selection.wanted();
        id = find(selection.dialect().pair().get(0));
        value = find(selection.dialect().pair().get(1));
    }

    private int find(String name) {
        List<String> titles = IntStream.range(0, table.heading.titles().size())
                .mapToObj(table::title)
                .toList();
        if (!titles.contains(name)) {
            throw new UsageException("--long: " + table.source + " has no column " + Text.quoted(name) + "; it has "
                    + Text.some(titles));
        }
        return titles.indexOf(name);
    }

    @Override
    public void accept(Line line, @Nullable Stamp stamp) {
        if (line.cell(id).isEmpty()) {
            throw new UsageException(
                    table.source + ": line " + line.number() + ", column " + (id + 1) + ": the id is empty");
        }
        Target target = targets.computeIfAbsent(line.cell(id), this::open).orElse(null);
        int row = stamp == null ? -1 : rows.computeIfAbsent(stamp, key -> table.rows.add(line.number(), key));
        if (target == null) {
            return;
        }
        if (stamp == null) {
            row = target.seen.length();
            if (row == table.rows.size()) {
                table.rows.add(line.number(), null);
            }
        }
        if (target.seen.get(row)) {
            target.column.fault(
                    line.number(),
                    "the series already has the date " + line.cell(table.heading.dates())
                            + "; keep one row for each date");
        }
        target.seen.set(row);
        target.column.set(row, line.cell(value), line.number(), rules);
    }

    private Optional<Target> open(String name) {
        table.names.add(name);
        if (table.names.size() > Lines.MOST_COLUMNS) {
            throw new UsageException("--long: " + table.source + " has more than 1,000,000 ids");
        }
        if (!wanted.test(name)) {
            return Optional.empty();
        }
        Column column = new Column(name, value, null);
        table.columns.add(column);
        return Optional.of(new Target(column, new BitSet()));
    }
}
