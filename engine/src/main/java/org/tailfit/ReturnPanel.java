package org.tailfit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.portfolio.Asset;
import org.tailfit.internal.portfolio.Assets;

/** Series on one calendar, for a {@link PortfolioModel}. A series may start late, end early and have gaps. */
public final class ReturnPanel {
    private final List<Series> series;
    final Assets assets;

    private ReturnPanel(List<Series> series, List<int[]> days, List<String> dates) {
        this.series = List.copyOf(series);
        if (days.size() != series.size()) {
            throw new IllegalArgumentException("there are " + series.size() + " series, and days for " + days.size());
        }
        Map<String, Asset> byName = new LinkedHashMap<>();
        for (int i = 0; i < series.size(); i++) {
            Series one = series.get(i);
            if (byName.put(one.name(), asset(one, days.get(i).clone(), dates.size())) != null) {
                throw new IllegalArgumentException(
                        "two series are named '" + one.name() + "', and a portfolio must tell them apart");
            }
        }
        assets = new Assets(byName, List.copyOf(dates));
    }

    private static Asset asset(Series series, int[] days, int calendar) {
        boolean ascending = IntStream.range(0, days.length)
                .allMatch(t -> days[t] > (t == 0 ? -1 : days[t - 1]) && days[t] < calendar);
        if (days.length != series.size() || !ascending) {
            throw new IllegalArgumentException("the series '" + series.name() + "' needs a day for each of its "
                    + series.size() + " values, ascending from 0 and below " + calendar);
        }
        try {
            return Asset.of(series.name(), series.data(), days);
        } catch (UnusableSeriesException e) {
            return Asset.unusable(series.name(), String.valueOf(e.getMessage()));
        }
    }

    /**
     * Returns a panel of series that are equally long, in which NaN marks a day without a return. The days are named 1, 2 and so on.
     *
     * @throws IllegalArgumentException if two series share a name, or the lengths of two that are not empty differ
     */
    public static ReturnPanel of(List<Series> series) {
        int length = series.stream().mapToInt(Series::size).max().orElse(0);
        List<Series> closed = new ArrayList<>();
        List<int[]> days = new ArrayList<>();
        for (Series one : series) {
            if (one.size() != length && one.size() > 0) {
                throw new IllegalArgumentException("the series '" + one.name() + "' has " + one.size()
                        + " values, and the longest " + length + "; mark its missing days with NaN");
            }
            double[] values = one.values();
            int[] own = IntStream.range(0, values.length)
                    .filter(t -> !Double.isNaN(values[t]))
                    .toArray();
            closed.add(own.length == values.length ? one : one.select(own));
            days.add(own);
        }
        return of(
                closed,
                days,
                IntStream.rangeClosed(1, length).mapToObj(String::valueOf).toList());
    }

    /**
     * Returns a panel of series that each have their own days.
     *
     * @param days for each series, the index among the dates of each of its values, in ascending order
     * @param dates the calendar, oldest first. These are only names, for results and messages
     * @throws IllegalArgumentException if two series share a name, or a series' days do not suit it
     */
    public static ReturnPanel of(List<Series> series, List<int[]> days, List<String> dates) {
        return new ReturnPanel(series, days, dates);
    }

    /** Returns the series, each without its missing days. */
    public List<Series> series() {
        return series;
    }

    /** Returns the calendar. */
    public List<String> dates() {
        return assets.dates();
    }

    @Override
    public String toString() {
        return series.size() + " series over " + dates().size() + " days";
    }
}
