package org.tailfit.internal.portfolio;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.SeriesChecks;
import org.tailfit.internal.data.UnusableSeriesException;

/** One series of a panel, with the day of each observation. Days are places in the panel's calendar. */
public final class Asset {
    public final String name;
    final Observations data;

    /** In ascending order. */
    final int[] days;

    /** Why the series cannot be used at all, if it cannot. It then has no days. */
    private final @Nullable String defect;

    private Asset(String name, Observations data, int[] days, @Nullable String defect) {
        this.name = name;
        this.data = data;
        this.days = days;
        this.defect = defect;
    }

    public static Asset of(String name, Observations data, int[] days) throws UnusableSeriesException {
        SeriesChecks.requireFinite(data.values);
        return new Asset(name, data, days, null);
    }

    public static Asset unusable(String name, String defect) {
        return new Asset(name, new Observations(new double[0], Map.of()), new int[0], defect);
    }

    /** The index of the first observation on or after a day. */
    int position(int day) {
        int found = Arrays.binarySearch(days, day);
        return found < 0 ? -found - 1 : found;
    }

    /** The number of observations on the days in {@code [from, to)}. */
    int count(int from, int to) {
        return position(to) - position(from);
    }

    /** Why there are none, if there are none. */
    Optional<String> absence(int from, int to) {
        return count(from, to) > 0
                ? Optional.empty()
                : Optional.of(Objects.requireNonNullElse(defect, "it has no returns in the sample"));
    }

    /** Those observations. */
    Observations between(int from, int to) throws UnusableSeriesException {
        if (defect != null) {
            throw new UnusableSeriesException(defect);
        }
        return count(from, to) == days.length ? data : data.slice(position(from), position(to));
    }

    /** The return on a day; NaN if there is none. */
    double on(int day) {
        int found = Arrays.binarySearch(days, day);
        return found < 0 ? Double.NaN : data.values[found];
    }
}
