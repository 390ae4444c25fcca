package org.tailfit.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.ParsedCells;
import org.tailfit.io.internal.text.Source;

/**
 * The wanted columns among 64 neighbours. Where most are wanted it keeps their numbers as they were parsed, row by row, so that
 * the thread that goes through the lines touches only the cells that teach it something.
 */
final class ColumnBlock {
    /** The doubles in a cache line. */
    private static final int LINE = 8;

    private final int group;
    private final @Nullable Column[] columns = new Column[ParsedCells.GROUP];
    private final List<double @Nullable []> rows = new ArrayList<>();

    // Masks of the columns: the wanted ones, the other series, and those known to hold a number and to show a point.
    private long wanted;
    private long unwanted;
    private long numbered;
    private long pointed;

    private double[][] gathered = new double[0][];
    private int gatheredFrom = -1;

    ColumnBlock(int group) {
        this.group = group;
    }

    /** An unwanted column still shows the table's decimal mark. */
    void addUnwanted(int index) {
        unwanted |= 1L << (index % ParsedCells.GROUP);
    }

    Column add(Source source, String name, int index) {
        Column column = new Column(source, name, index, this);
        columns[index % ParsedCells.GROUP] = column;
        wanted |= 1L << (index % ParsedCells.GROUP);
        return column;
    }

    void take(int row, Line line, CellRules rules) {
        long byText = wanted;
        long observed = unwanted;
        if (line.cells() instanceof ParsedCells cells && group < cells.groups.length) {
            long numbers = cells.mask(group, ParsedCells.NUMBER);
            keep(row, cells.groups[group], numbers);
            long points = cells.mask(group, ParsedCells.POINT);
            byText &= cells.mask(group, ParsedCells.OTHER) | (numbers & ~numbered) | (points & ~pointed);
            for (long left = wanted & cells.mask(group, ParsedCells.DOUBTFUL) & ~pointed; left != 0; left &= left - 1) {
                lowest(left).doubtPoint(row);
            }
            if ((points & unwanted) != 0) {
                rules.observe('.');
            }
            observed &= cells.mask(group, ParsedCells.OTHER);
            numbered |= numbers;
            pointed |= points;
        }
        for (long left = byText; left != 0; left &= left - 1) {
            lowest(left).set(row, line, rules);
        }
        for (long left = observed; left != 0; left &= left - 1) {
            rules.observe(line, group * ParsedCells.GROUP + Long.numberOfTrailingZeros(left));
        }
    }

    private void keep(int row, double[] values, long numbers) {
        if (2 * Long.bitCount(wanted) > ParsedCells.GROUP) {
            while (rows.size() < row) {
                rows.add(null);
            }
            rows.add(values);
            return;
        }
        for (long left = wanted & numbers; left != 0; left &= left - 1) {
            lowest(left).put(row, values[Long.numberOfTrailingZeros(left)]);
        }
    }

    private Column lowest(long mask) {
        return Objects.requireNonNull(columns[Long.numberOfTrailingZeros(mask)]);
    }

    /** NaN unless the cell is a plain number that is kept here. */
    double get(int row, int index) {
        double[] values = row < rows.size() ? rows.get(row) : null;
        int slot = index % ParsedCells.GROUP;
        return values == null || slot >= values.length ? Double.NaN : values[slot];
    }

    /** What {@link #get} gives for a column at each row that is kept. Its neighbours in the cache line are gathered with it. */
    double[] column(int index) {
        int slot = index % ParsedCells.GROUP;
        int first = slot - slot % LINE;
        if (first != gatheredFrom) {
            gathered = gathered.length == 0 ? new double[LINE][rows.size()] : gathered;
            for (int row = 0; row < rows.size(); row++) {
                double[] values = rows.get(row);
                for (int k = 0; k < LINE; k++) {
                    gathered[k][row] = values == null || first + k >= values.length ? Double.NaN : values[first + k];
                }
            }
            gatheredFrom = first;
        }
        return gathered[slot - first];
    }

    void release() {
        rows.clear();
        gathered = new double[0][];
        gatheredFrom = -1;
    }
}
