package org.tailfit.io.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Numeral;
import org.tailfit.io.internal.cell.ParsedCells;
import org.tailfit.io.internal.cell.Schema;
import org.tailfit.io.internal.date.DateShape;
import org.tailfit.io.internal.date.DigitDates;
import org.tailfit.io.internal.date.Timestamp;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.time.DateColumn;
import org.tailfit.io.internal.time.Timeline;

/** A table with a column for each series. They share one column of dates, or each block of them has its own. */
final class WideFormat extends RowTable {
    private static final Set<String> COUNTER_NAMES =
            Set.of("", "obs", "observation", "index", "row", "t", "time", "day", "period", "id", "year", "date");

    /** So many whole numbers do not follow each other by chance. */
    private static final int SHORTEST_COUNTER = 10;

    /** A grid has a row for each day of a month and a few of sums, and its first titles tell it. */
    private static final int MOST_GRID_ROWS = 40;

    private static final int MOST_GRID_TITLES = 14;

    private final List<ColumnBlock> blocks = new ArrayList<>();

    // By block.
    private final List<Timeline.Builder> builders = new ArrayList<>();
    private final List<List<Integer>> valueColumns = new ArrayList<>();
    private final List<Timeline> timelines = new ArrayList<>();

    private int rows;

    WideFormat(Source source, Heading heading, Selection selection, @Nullable Schema schema) {
        super(source, heading, selection, schema);
        for (int block = 0; block < Math.max(1, heading.dates().columns().size()); block++) {
            builders.add(new Timeline.Builder());
            valueColumns.add(new ArrayList<>());
        }
        Predicate<String> wanted = selection.wanted();
        Map<String, Integer> seen = new HashMap<>();
        for (int index = 0; index < heading.titles().size(); index++) {
            if (index % ParsedCells.GROUP == 0) {
                blocks.add(new ColumnBlock(blocks.size()));
            }
            if (heading.dates().uses(index)) {
                continue;
            }
            valueColumns.get(heading.dates().block(index)).add(index);
            String name = name(title(index));
            names.add(name);
            Integer earlier = seen.put(name, index);
            ColumnBlock block = blocks.get(blocks.size() - 1);
            if (!wanted.test(name)) {
                block.addUnwanted(index);
            } else if (earlier == null || heading.dates().unused().contains(index)) {
                columns.add(block.add(source, name, index));
            } else {
                throw namedTwice(name, earlier, index);
            }
        }
    }

    @Override
    void accept(Line line, @Nullable Timestamp[] stamps) {
        for (int block = 0; block < builders.size(); block++) {
            if (dates == null) {
                builders.get(block).add(rows, 0, line.number());
                continue;
            }
            DateColumn column = heading.dates().columns().get(block);
            Timestamp stamp = stamps[block];
            if (stamp != null) {
                int date = stamps.length == 1
                        ? dates.add(stamp, line.number(), column.index())
                        : dates.share(stamp, line.number(), column.index());
                builders.get(block).add(rows, date, line.number());
            } else if (stamps.length == 1
                    || valueColumns.get(block).stream().anyMatch(index -> Numeral.of(line.cell(index)) != null)) {
                // A block that is shorter than the others ends in empty cells, which need no date.
                throw undated(line, column);
            }
        }
        for (ColumnBlock block : blocks) {
            block.take(rows, line, rules);
        }
        rows++;
    }

    @Override
    void finish(Consumer<String> notes) {
        builders.forEach(builder ->
                timelines.add(builder.build(dates, selection.dialect().dates().repeated())));
        builders.clear();
        if (timelines.size() == 1) {
            refuseRepeat(timelines.get(0), source, heading.dates().first());
        }
    }

    @Override
    public Timeline timeline(Column column) {
        return timelines.get(heading.dates().block(column.index));
    }

    @Override
    public List<Column> defaultSeries(Consumer<String> notes) {
        if (!selection.dialect().dates().keepsFileOrder()) {
            refuseGrid();
        }
        return super.defaultSeries(notes);
    }

    /** Refuses a table in which time runs along the rows as well, since each month or date would become a series. */
    private void refuseGrid() {
        Column first = columns.isEmpty() ? null : columns.get(0);
        boolean years = dates != null
                ? heading.dates().columns().get(0).isYears()
                : first != null && first.get(0) >= DigitDates.FIRST_YEAR && countsRows(first);
        boolean named = dates == null && first != null && !first.hasNumber();
        boolean calendar = years || (dates == null && rows <= MOST_GRID_ROWS);
        if (!calendar && !named) {
            return;
        }
        List<String> titles = columns.stream()
                .filter(Column::hasNumber)
                .limit(MOST_GRID_TITLES)
                // A header of years passes for a row of data.
                .map(column ->
                        heading.header() == null ? Text.exact(column.get(0)).replaceFirst("\\.0$", "") : column.name)
                .toList();
        boolean numbered = calendar && String.join(" ", titles).matches("(\\S+ )?1 2 3 4 5 6 7 8 9 10 11 12");
        if (numbered || DateShape.arePeriods(titles, named)) {
            throw source.refusal("it is a grid, with a column for each month, year or date (" + Text.some(titles)
                    + "); write it with a row for each date, or give --date none if each column is a series");
        }
    }

    @Override
    @Nullable
    String whyNoSeries(Column column) {
        Schema.Role role = schema == null ? Schema.Role.TYPED : schema.roles().get(column.index);
        if (heading.dates().unused().contains(column.index)) {
            return "holds dates";
        }
        if (role == Schema.Role.INDEX || role == Schema.Role.PARTITION) {
            return role == Schema.Role.INDEX ? Schema.IS_INDEX : "names the partitions";
        }
        if (!column.isNumeric()) {
            return super.whyNoSeries(column);
        }
        if (role == Schema.Role.TEXT && !column.hasMark()) {
            return "holds codes as text";
        }
        return countsRows(column) ? "counts the rows" : null;
    }

    /**
     * Whether a column is the first, has a name like "obs" and holds rising whole numbers; or under any name goes by steps of
     * one, as the first column or from 0 or 1.
     */
    private boolean countsRows(Column column) {
        boolean named = column.index == 0
                && heading.header() != null
                && COUNTER_NAMES.contains(heading.name(0).toLowerCase(Locale.ROOT));
        boolean rising = named;
        boolean byOne = rows >= SHORTEST_COUNTER
                && Math.abs(column.get(1) - column.get(0)) == 1
                && (column.index == 0 || Math.min(column.get(0), column.get(rows - 1)) <= 1);
        for (int row = 0; row < rows && (rising || byOne); row++) {
            double value = column.get(row);
            boolean whole = value == Math.rint(value);
            rising &= whole && (row == 0 || value > column.get(row - 1));
            byOne &= whole && value == column.get(0) + row * (column.get(1) - column.get(0));
        }
        return rising || byOne;
    }
}
