package org.tailfit.cli.read;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.tailfit.Series;

/** The series that were read, and the date of each of their observations. */
public final class Panel {
    private final List<Series> series = new ArrayList<>();

    /** For each series, the table's rows and the ones that it took. A bit a row keeps this small beside the values. */
    private record Origin(Rows rows, IntUnaryOperator order, BitSet taken) {}

    private final Map<Series, Origin> origins = new IdentityHashMap<>();

    void add(Series one, Rows rows, int[] order, BitSet taken) {
        series.add(one);
        origins.put(one, new Origin(rows, i -> order[i], taken));
    }

    public List<Series> series() {
        return Collections.unmodifiableList(series);
    }

    /** The ISO date of each observation; in a file without dates, its row among the data, from 1. */
    public List<String> dates(Series one) {
        Origin origin = Objects.requireNonNull(origins.get(one));
        return origin.taken.stream()
                .map(origin.order)
                .mapToObj(row -> origin.rows.dated()
                        ? LocalDate.ofEpochDay(origin.rows.day(row)).toString()
                        : String.valueOf(row + 1))
                .toList();
    }
}
