package org.tailfit.io.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.shared.RangeMeasure;
import org.tailfit.io.internal.time.Timeline;

/**
 * Finds the realized measures that a table's series have of their own. That of the series S is the column {@code S.NAME}, or in the long
 * format the column NAME; a range comes from the prices of S's bars. Failing those, all series share the column NAME, as they would a regressor.
 */
public final class Measures {
    private final Table table;
    private final Map<String, Column> byName = new HashMap<>();
    private @Nullable Function<Column, Map<String, Column>> bars;

    public Measures(Table table) {
        this.table = table;
        table.columns.forEach(column -> byName.put(column.name, column));
    }

    /** The name of a series' own measure in a table with a column for each series. */
    public static String columnOf(String series, String measure) {
        return series + "." + measure;
    }

    /** Whether a column of this name holds one of these measures. */
    static boolean holds(String name, List<String> measures) {
        return measures.stream().anyMatch(measure -> name.equals(measure) || name.endsWith(columnOf("", measure)));
    }

    /** The columns that a table of the long format may need for a measure. */
    static Stream<String> titles(String measure) {
        return Stream.concat(
                Stream.of(measure), RangeMeasure.named(measure).stream().flatMap(range -> range.prices().stream()));
    }

    /** The one column of a series' own measure, or else the prices that give it. There are none if it has no such measure. */
    public List<Column> columns(Column series, String name) {
        Column own = table.regressor(series, name);
        own = own != null ? own : byName.get(columnOf(series.name, name));
        RangeMeasure range = RangeMeasure.named(name).orElse(null);
        if (own != null || range == null || table.names.contains(name)) {
            return Stream.ofNullable(own).toList();
        }
        List<Column> prices = range.prices().stream()
                .flatMap(price -> Stream.ofNullable(price(series, price)))
                .toList();
        return prices.size() == range.prices().size() ? prices : List.of();
    }

    private @Nullable Column price(Column series, String role) {
        if (table instanceof LongFormat) {
            return table.regressor(series, role);
        }
        bars = bars == null ? OhlcColumns.bars(table) : bars;
        return bars.apply(series).get(role);
    }

    /** The measure that those columns give, on the rows of their series. */
    public double[] values(Column series, String name, List<Column> columns) {
        Timeline timeline = table.timeline(series);
        List<double[]> rows = columns.stream()
                .map(column -> {
                    Timeline own = table instanceof LongFormat ? timeline : table.timeline(column);
                    return timeline.align(column.values(own.rows, new double[own.size()]), own);
                })
                .toList();
        return rows.size() == 1
                ? rows.get(0)
                : RangeMeasure.named(name).orElseThrow().of(rows);
    }
}
