package org.tailfit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.SampleSpan;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.shared.RangeMeasure;

/** A named series of returns, oldest first, in any units and without gaps. */
public final class Series {
    private final String name;
    private final double[] values;

    /** The thread that hands out a batch's jobs reads this, and never has to fetch the values from memory. */
    private final int size;

    private final Map<String, double[]> regressors;
    private final @Nullable IntFunction<String> dates;
    private final @Nullable String defect;

    /** Kept once computed, since every fit asks for it; 0 until then. */
    private volatile long fingerprint;

    private Series(
            String name,
            double[] values,
            Map<String, double[]> regressors,
            @Nullable IntFunction<String> dates,
            @Nullable String defect) {
        this.dates = dates;
        this.regressors = regressors;
        this.name = Objects.requireNonNull(name, "name");
        this.values = values;
        size = values.length;
        this.defect = defect;
    }

    /** Returns a series of these values. A NaN or an infinity among them fails its fits, with the place named. */
    public static Series of(String name, double[] values) {
        return new Series(name, values.clone(), Map.of(), null, null);
    }

    /** Returns a stand-in for a series that could not be read. It keeps its place in a batch and fails with this reason. */
    public static Series unusable(String name, String reason) {
        return new Series(name, new double[0], Map.of(), null, Objects.requireNonNull(reason, "reason"));
    }

    /**
     * Returns this series with a regressor that models can name. Its value at t enters the equations at t, so lag it yourself.
     *
     * @throws IllegalArgumentException unless it is as long as the series
     */
    public Series withRegressor(String regressor, double[] column) {
        if (column.length != values.length) {
            throw new IllegalArgumentException("the regressor '" + regressor + "' has " + column.length
                    + " values, and the series " + values.length);
        }
        Map<String, double[]> more = new HashMap<>(regressors);
        more.put(regressor, column.clone());
        return new Series(name, values, Map.copyOf(more), dates, defect);
    }

    /**
     * Returns this series with the {@linkplain Model#withMeasure measures} {@code parkinson} and {@code garman-klass}, from the prices of each
     * return's day. A day whose prices are NaN or contradict each other has none.
     *
     * @throws IllegalArgumentException unless all are as long as the series
     */
    public Series withBars(double[] open, double[] high, double[] low, double[] close) {
        List<double[]> prices = List.of(high, low, open, close);
        if (prices.stream().anyMatch(row -> row.length != values.length)) {
            throw new IllegalArgumentException(
                    "the open, high, low and close must each have the series' " + values.length + " values");
        }
        Series series = this;
        for (RangeMeasure measure : RangeMeasure.values()) {
            series = series.withRegressor(measure.label, measure.of(prices));
        }
        return series;
    }

    /**
     * Returns this series with dates, by which a fit finds its sample in other data and knows which data follow it. The function gives the date of
     * an index in ISO 8601, as {@code 2024-06-28} or {@code 2024-06-28T16:00}, or a rising count. Any thread may ask it, for a few dates only.
     */
    public Series withDates(IntFunction<String> dateAt) {
        return new Series(name, values, regressors, Objects.requireNonNull(dateAt, "dateAt"), defect);
    }

    /** Returns the name that results carry. */
    public String name() {
        return name;
    }

    /** Returns the number of values. */
    public int size() {
        return size;
    }

    /** Returns a copy of the values. */
    public double[] values() {
        return values.clone();
    }

    /** A hash of the values, by which a fit recognizes its series without holding on to it. */
    long fingerprint() {
        long hash = fingerprint == 0 ? fingerprint(values) : fingerprint;
        fingerprint = hash;
        return hash;
    }

    /** The same for each of these regressors that the series has. */
    Map<String, Long> fingerprints(List<String> names) {
        if (names.isEmpty()) {
            return Map.of();
        }
        Map<String, Long> hashes = new HashMap<>();
        for (String regressor : names) {
            double[] column = regressors.get(regressor);
            if (column != null) {
                hashes.put(regressor, fingerprint(column));
            }
        }
        return Map.copyOf(hashes);
    }

    /** Each value is mixed with its place alone, so that no multiplication waits for the one before. */
    private static long fingerprint(double[] column) {
        long sum = column.length;
        for (int t = 0; t < column.length; t++) {
            long bits = Double.doubleToRawLongBits(column[t] + 0.0) + t * 0x9e3779b97f4a7c15L;
            bits = (bits ^ (bits >>> 32)) * 0xd6e8feb86659fd93L;
            sum += bits ^ (bits >>> 32);
        }
        return sum;
    }

    Series withValues(double[] other) {
        return new Series(name, other, regressors, dates, defect);
    }

    /** The observations at these places alone, with their regressors. */
    Series select(int[] places) {
        Observations picked = new Observations(values, regressors, dates).select(places);
        return new Series(name, picked.values, picked.regressors(), picked.dates, defect);
    }

    /** What a fit remembers of this series, to recognize it later. */
    SampleSpan span() {
        return SampleSpan.of(new Observations(values, regressors, dates));
    }

    /** The values themselves, which the caller must not change. */
    Observations data() throws UnusableSeriesException {
        if (defect != null) {
            throw new UnusableSeriesException(defect);
        }
        return new Observations(values, regressors, dates);
    }

    @Override
    public String toString() {
        return name + " (" + values.length + " values)";
    }
}
