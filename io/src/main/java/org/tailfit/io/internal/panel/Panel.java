package org.tailfit.io.internal.panel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailfit.ReturnPanel;
import org.tailfit.Series;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.table.Selection;
import org.tailfit.io.internal.text.UsageException;
import org.tailfit.io.internal.time.CommonCalendar;
import org.tailfit.io.internal.time.Period;
import org.tailfit.io.internal.time.SeriesDates;
import org.tailfit.io.internal.time.Timeline;

/** The series that were read, and the date of each of their observations. */
public final class Panel {
    private final List<Series> series = new ArrayList<>();

    private Timeline.@Nullable Labels lastLabels;

    private final IdentityHashMap<Series, Origin> origins = new IdentityHashMap<>();
    private final Map<String, Series> byName = new HashMap<>();

    private long fingerprint;

    /** Only a data frame's series keep their timeline and regressors, since its owner wants results on its rows. */
    private record Origin(SeriesDates dates, @Nullable Timeline timeline, Map<String, double[]> regressors) {}

    /** No later run resumes the work on a data frame, so its values need no hash. */
    final boolean ofFrame;

    private final Recipe recipe;

    Panel(Selection selection, boolean ofFrame) {
        recipe = selection.recipe().or(selection.remembered());
        this.ofFrame = ofFrame;
    }

    /** A hash of the names, values and regressors, which tells whether a later run has the same data. */
    public long fingerprint() {
        return fingerprint;
    }

    void digest(long bits) {
        fingerprint = mix(fingerprint, bits);
    }

    private static long mix(long hash, long bits) {
        return Long.rotateLeft((hash ^ bits) * 0x9E3779B97F4A7C15L, 29) + 1;
    }

    /** A hash of one series' columns, which any thread may take, for {@link #digest}. */
    static long hash(List<double[]> columns) {
        long hash = 0;
        for (double[] column : columns) {
            for (double value : column) {
                hash = mix(hash, Double.doubleToLongBits(value));
            }
        }
        return hash;
    }

    void add(Series undated, Timeline timeline, Returns.Taken taken) {
        // The long format's series each bring their own dates, which are mostly those of the one before.
        lastLabels = lastLabels != null && lastLabels.sameAs(timeline.labels) ? lastLabels : timeline.labels;
        SeriesDates dates = new SeriesDates(lastLabels, taken.places());
        Series one = lastLabels.calendar() == null ? undated : undated.withDates(dates::ofObservation);
        origins.put(one, ofFrame ? new Origin(dates, timeline, taken.regressors()) : new Origin(dates, null, Map.of()));
        series.add(one);
        byName.putIfAbsent(one.name(), one);
        one.name().chars().forEach(c -> digest(c));
        digest(one.size());
    }

    void sortAs(List<String> names) {
        series.sort(Comparator.comparingInt(one -> names.indexOf(one.name())));
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }

    /** The first series of this name. */
    public Series named(String name) {
        return Objects.requireNonNull(byName.get(name));
    }

    public List<Series> series() {
        return Collections.unmodifiableList(series);
    }

    /** The ISO date of each observation; in a file without dates, its row among the data, from 1. */
    public List<String> dates(Series one) {
        return origin(one).taken().stream().mapToObj(origin(one)::date).toList();
    }

    public Optional<String> lastDate(Series one) {
        return origin(one).last();
    }

    /** What the series' numbers are, in words. */
    public String units() {
        return recipe.transform().units();
    }

    /** How the values became returns. */
    public Recipe recipe() {
        return recipe;
    }

    /** The first and last date of a series without so many first observations, in words. */
    public String period(Series one, int leftOut) {
        return Period.of(List.of(origin(one)), leftOut);
    }

    /** The first and last date of all the series, in words. */
    public String period() {
        return Period.of(series.stream().map(this::origin).toList(), 0);
    }

    /** The row of each observation, from 0, in the data frame that was read. */
    public int[] rows(Series one) {
        Timeline timeline = Objects.requireNonNull(Objects.requireNonNull(origins.get(one)).timeline);
        return origin(one).taken().stream()
                .map(position -> (int) timeline.line(position) - 1)
                .toArray();
    }

    /** For each day of the {@link #aligned} series, a row of the data frame that has it. */
    public int[] rowsOfDays() {
        CommonCalendar calendar =
                new CommonCalendar(series.stream().map(this::origin).toList());
        int[] rows = new int[calendar.dates().size()];
        for (Series one : series) {
            int[] days = calendar.days(origin(one));
            int[] own = rows(one);
            for (int t = 0; t < days.length; t++) {
                rows[days[t]] = own[t];
            }
        }
        return rows;
    }

    /** The regressors that a data frame's series carries. */
    public Map<String, double[]> regressors(Series one) {
        return Objects.requireNonNull(origins.get(one)).regressors;
    }

    /** Whether the series has a value in each of its file's first rows. */
    boolean startsWithoutGaps(Series one, int rows) {
        return origin(one).taken().nextClearBit(0) >= rows;
    }

    /** The series on one calendar, matched by their dates. */
    public ReturnPanel aligned(Consumer<String> notes) {
        List<SeriesDates> rows = series.stream().map(this::origin).toList();
        Map<String, String> kinds = new LinkedHashMap<>();
        series.stream()
                .filter(one -> one.size() > 0)
                .forEach(one -> kinds.putIfAbsent(origin(one).kind(), one.name()));
        if (kinds.size() > 1) {
            throw new UsageException("the series cannot be matched by date: "
                    + kinds.entrySet().stream()
                            .map(kind -> kind.getValue() + " has " + kind.getKey())
                            .collect(Collectors.joining(", and ")));
        }
        if (rows.stream()
                        .filter(own -> own.labels().calendar() == null)
                        .map(own -> own.labels().dates().length)
                        .distinct()
                        .count()
                > 1) {
            notes.accept(
                    "warning: the series have no dates and differ in their numbers of rows; they are matched from the first row on");
        }
        CommonCalendar calendar = new CommonCalendar(rows);
        return UsageException.checking(
                "the input",
                () -> ReturnPanel.of(series, rows.stream().map(calendar::days).toList(), calendar.dates()));
    }

    private SeriesDates origin(Series one) {
        return Objects.requireNonNull(origins.get(one)).dates;
    }
}
