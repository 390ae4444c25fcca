package org.tailfit.cli.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The dates to draw: all, or of each stretch of a long series the one with the largest move. */
final class TimeAxis {
    private static final int MOST_DATES = 6000;

    private final List<String> dates;
    private final int[] shown;

    TimeAxis(List<String> dates, double[] values) {
        this.dates = dates;
        shown = largest(values, (values.length + MOST_DATES - 1) / MOST_DATES);
    }

    private static int[] largest(double[] values, int stretch) {
        return IntStream.iterate(0, t -> t < values.length, t -> t + stretch)
                .map(from -> IntStream.range(from, Math.min(values.length, from + stretch))
                        .reduce((a, b) -> Double.isNaN(values[a]) || Math.abs(values[b]) > Math.abs(values[a]) ? b : a)
                        .orElseThrow())
                .toArray();
    }

    Chart chart(String title) {
        return Chart.path(
                title + (shown.length < dates.size() ? " (thinned to the largest moves)" : ""),
                Arrays.stream(shown).mapToObj(dates::get).toList());
    }

    double[] of(IntToDoubleFunction value) {
        return Arrays.stream(shown).mapToDouble(value).toArray();
    }
}
