package org.tailfit.cli.read;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.tailfit.Series;
import org.tailfit.cli.UsageException;
import org.tailfit.cli.write.Text;

/** Makes series of one table's columns, and notes what was skipped or looks wrong. */
final class Returns {
    private final Table table;
    private final Selection selection;
    private final Consumer<String> notes;
    private final int[] order;
    private final Map<String, double[]> regressors = new LinkedHashMap<>();

    /** The places in {@link #order} that lie between the dates asked for. */
    private final int from;

    private final int to;

    private long missing;
    private int seriesWithMissing;
    private final List<String> likePrices = new ArrayList<>();

    Returns(Table table, Selection selection, Consumer<String> notes) {
        this.table = table;
        this.selection = selection;
        this.notes = notes;
        if (selection.limitsDates() && !table.rows.dated()) {
            throw new UsageException(table.source + " has no dates like 2008-09-15, so --from and --to cannot apply");
        }
        order = table.rows.order(notes);
        selection.regressors().forEach(name -> regressors.put(name, regressor(name)));
        from = rowsBefore(selection.from().toEpochDay());
        to = rowsBefore(selection.to().toEpochDay() + 1);
        if (selection.limitsDates() && from == to) {
            notes.accept(table.source + ": no row lies between --from and --to; its dates run from "
                    + LocalDate.ofEpochDay(table.rows.day(order[0])) + " to "
                    + LocalDate.ofEpochDay(table.rows.day(order[order.length - 1])));
        }
    }

    private int rowsBefore(long day) {
        return (int)
                Arrays.stream(order).filter(row -> table.rows.day(row) < day).count();
    }

    void add(Column column, String name, Panel panel) {
        String defect = column.defect().orElse(null);
        if (defect != null) {
            panel.digest(defect.hashCode());
            panel.add(unusable(name, defect), table.rows, order, new BitSet());
            return;
        }
        Conversion conversion = new Conversion(column.values(order), regressors, selection.prices(), from, to);
        Series series;
        if (conversion.fault() >= 0) {
            series = unusable(name, objection(column, conversion));
        } else {
            series = conversion.series(name);
            conversion.digest(panel);
            missing += conversion.skipped();
            seriesWithMissing += conversion.skipped() > 0 ? 1 : 0;
            if (conversion.looksLikePrices()) {
                likePrices.add(name);
            }
        }
        panel.add(series, table.rows, order, conversion.taken());
        column.release();
    }

    private double[] regressor(String name) {
        Column column = table.columns.stream()
                .filter(each -> each.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException(table.source + " has no column " + Text.quoted(name)
                        + " for the regressor; it has " + Text.some(table.names)));
        column.defect().ifPresent(defect -> {
            throw new UsageException(table.source + ": " + defect);
        });
        return column.values(order);
    }

    private String objection(Column column, Conversion conversion) {
        int row = order[conversion.fault()];
        String place = table.pivoted
                ? column.name + " at " + table.rows.label(row) + ", column " + (column.index + 1)
                : column.place(table.rows.line(row));
        String advice = "; if the data are returns, leave out --prices; if it marks a gap, name it with --missing";
        return place + ": " + conversion.cause() + (Double.isFinite(column.get(row)) ? advice : "");
    }

    private Series unusable(String name, String defect) {
        notes.accept(table.source + ": " + defect);
        return Series.unusable(name, defect);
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
