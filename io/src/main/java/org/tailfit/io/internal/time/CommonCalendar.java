package org.tailfit.io.internal.time;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.time.Dates.Moment;

/**
 * One calendar for series that each have their own dates, perhaps from different files. Daily series meet on their dates as written,
 * whatever their times of day and offsets. If some series has several times a day, all meet on the instant. Series without dates meet row by row.
 */
public final class CommonCalendar {

    private final boolean withTime;

    /** For each table's dates, the day of each of them that some series has. Rows without dates stand under null. */
    private final Map<@Nullable Dates, int[]> days = new HashMap<>();

    private final List<String> names = new ArrayList<>();

    public CommonCalendar(List<SeriesDates> series) {
        withTime = series.stream().anyMatch(rows -> rows.labels().withTime());
        boolean withOffset = series.stream().anyMatch(rows -> rows.labels().withOffset())
                || series.stream()
                                .map(rows -> rows.labels().calendar())
                                .distinct()
                                .count()
                        > 1;
        Map<@Nullable Dates, BitSet> used = new LinkedHashMap<>();
        series.forEach(rows ->
                indexes(rows).forEach(used.computeIfAbsent(rows.labels().calendar(), dates -> new BitSet())::set));
        Map<Moment, String> all = new TreeMap<>();
        used.forEach((dates, indexes) -> indexes.stream()
                .forEach(i -> all.computeIfAbsent(
                        moment(dates, i),
                        moment -> dates == null ? String.valueOf(i + 1) : dates.label(i, withTime, withOffset))));
        Map<Moment, Integer> places = new HashMap<>();
        all.forEach((moment, name) -> {
            places.put(moment, names.size());
            names.add(name);
        });
        used.forEach((dates, indexes) -> {
            int[] own = new int[indexes.length()];
            indexes.stream().forEach(i -> own[i] = Objects.requireNonNull(places.get(moment(dates, i))));
            days.put(dates, own);
        });
    }

    private static IntStream indexes(SeriesDates rows) {
        return rows.labels().calendar() == null
                ? rows.taken().stream()
                : rows.taken().stream().map(position -> rows.labels().dates()[position]);
    }

    private Moment moment(@Nullable Dates dates, int index) {
        return dates == null ? new Moment(index, 0) : dates.moment(index, withTime);
    }

    /** The name of each day, oldest first. */
    public List<String> dates() {
        return names;
    }

    /** The day of each of a series' rows. */
    public int[] days(SeriesDates rows) {
        int[] own = Objects.requireNonNull(days.get(rows.labels().calendar()));
        return indexes(rows).map(i -> own[i]).toArray();
    }
}
