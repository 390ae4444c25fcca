package org.tailfit.cli.read;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.tailfit.Series;
import org.tailfit.cli.UsageException;
import org.tailfit.cli.write.Text;

/** Makes series of one table's columns: in date order, gaps closed, prices differenced, and then dates limited. */
final class Returns {
    private final Table table;
    private final Selection selection;
    private final Consumer<String> notes;
    private final int[] order;
    private final double[] buffer;
    private final List<Column> regressors;
    private final BitSet lacksRegressor = new BitSet();

    private long missing;
    private int seriesWithMissing;
    private final List<String> likePrices = new ArrayList<>();

    Returns(Table table, Selection selection, Consumer<String> notes) {
        this.table = table;
        this.selection = selection;
        this.notes = notes;
        if (selection.limitsDates() && !table.rows.dated()) {
            throw new UsageException(table.source + " has no dates like 2008-09-15 , so --from and --to cannot apply");
        }
        order = table.rows.order(notes);
        buffer = new double[order.length];
        regressors = selection.regressors().stream().map(this::regressor).toList();
        if (selection.limitsDates() && Arrays.stream(order).noneMatch(this::inRange)) {
            notes.accept(table.source + ": no row lies between --from and --to; its dates run from "
                    + LocalDate.ofEpochDay(table.rows.day(order[0])) + " to "
                    + LocalDate.ofEpochDay(table.rows.day(order[order.length - 1])));
        }
    }

    void add(Column column, String name, Panel panel) {
        BitSet taken = new BitSet();
        Series series = column.defect()
                .map(defect -> unusable(name, defect))
                .orElseGet(() -> convert(column, name, taken, panel));
        column.defect().ifPresent(defect -> panel.digest(defect.hashCode()));
        panel.add(series, table.rows, order, taken);
        if (!regressors.contains(column)) {
            column.release();
        }
    }

    private Series convert(Column column, String name, BitSet taken, Panel panel) {
        int count = 0;
        int skipped = 0;
        int previous = -1;
        for (int i = 0; i < order.length; i++) {
            int row = order[i];
            double value = column.get(row);
            if (Double.isNaN(value)) {
                skipped += inRange(row) ? 1 : 0;
                continue;
            }
            if (inRange(row)) {
                int bad = !valid(value)
                        ? row
                        : selection.prices() && previous >= 0 && !valid(column.get(previous)) ? previous : -1;
                if (bad >= 0) {
                    return unusable(name, objection(column, bad));
                }
                boolean formed = !selection.prices() || previous >= 0;
                if (formed && lacksRegressor.get(row)) {
                    skipped++;
                } else if (formed) {
                    buffer[count++] = selection.prices() ? 100 * Math.log(value / column.get(previous)) : value;
                    taken.set(i);
                }
            }
            previous = row;
        }
        missing += skipped;
        seriesWithMissing += skipped > 0 ? 1 : 0;
        if (!selection.prices() && looksLikePrices(count)) {
            likePrices.add(name);
        }
        Series series = Series.of(name, digested(Arrays.copyOf(buffer, count), panel));
        for (Column regressor : regressors) {
            series = series.withRegressor(
                    regressor.name,
                    digested(
                            taken.stream()
                                    .mapToDouble(i -> regressor.get(order[i]))
                                    .toArray(),
                            panel));
        }
        return series;
    }

    private static double[] digested(double[] values, Panel panel) {
        for (double value : values) {
            panel.digest(Double.doubleToLongBits(value));
        }
        return values;
    }

    private Column regressor(String name) {
        Column column = table.columns.stream()
                .filter(each -> each.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException(table.source + " has no column " + Text.quoted(name)
                        + " for the regressor; it has " + Text.some(table.names)));
        column.defect().ifPresent(defect -> {
            throw new UsageException(table.source + ": " + defect);
        });
        for (int row : order) {
            if (Double.isNaN(column.get(row))) {
                lacksRegressor.set(row);
            }
        }
        return column;
    }

    private boolean valid(double value) {
        return Double.isFinite(value) && (value > 0 || !selection.prices());
    }

    private String objection(Column column, int row) {
        double value = column.get(row);
        return (table.pivoted
                        ? column.name + " at " + table.rows.label(row) + ", column " + (column.index + 1)
                        : column.place(table.rows.line(row)))
                + (Double.isFinite(value)
                        ? ": the price " + value
                                + " is not positive; if the data are returns, leave out --prices; if it marks a gap, name it with --missing"
                        : ": the value is not finite (" + value + ")");
    }

    private Series unusable(String name, String defect) {
        notes.accept(table.source + ": " + defect);
        return Series.unusable(name, defect);
    }

    private boolean inRange(int row) {
        long day = table.rows.day(row);
        return day >= selection.from().toEpochDay() && day <= selection.to().toEpochDay();
    }

    /** Prices are positive, and move from one row to the next by little against their spread. */
    private boolean looksLikePrices(int count) {
        double mean = 0;
        for (int i = 0; i < count; i++) {
            if (buffer[i] <= 0) {
                return false;
            }
            mean += buffer[i] / count;
        }
        double spread = 0;
        double movement = 0;
        for (int i = 1; i < count; i++) {
            spread += (buffer[i] - mean) * (buffer[i] - mean);
            movement += (buffer[i] - buffer[i - 1]) * (buffer[i] - buffer[i - 1]);
        }
        return count >= 10 && movement < spread;
    }

    /** Says what was skipped or looks wrong, once for the whole table. */
    void report() {
        if (missing > 0) {
            notes.accept(table.source + ": skipped " + Text.count(missing, "missing value") + " in " + seriesWithMissing
                    + " series");
        }
        if (!likePrices.isEmpty()) {
            notes.accept("warning: " + table.source + ": these look like prices, not returns: " + Text.some(likePrices)
                    + "; if they are, add --prices");
        }
    }
}
