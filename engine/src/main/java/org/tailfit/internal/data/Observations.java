package org.tailfit.internal.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A series and its regressors by name, all equally long. The arrays are shared, and nobody changes them. */
public final class Observations {
    public final double[] values;
    private final Map<String, double[]> regressors;

    /** The date of each observation by its index, if they have dates. */
    public final @Nullable IntFunction<String> dates;

    public Observations(double[] values, Map<String, double[]> regressors) {
        this(values, regressors, null);
    }

    public Observations(double[] values, Map<String, double[]> regressors, @Nullable IntFunction<String> dates) {
        this.values = values;
        this.regressors = regressors;
        this.dates = dates;
    }

    public Map<String, double[]> regressors() {
        return regressors;
    }

    /** A regressor, which must be there and finite. */
    public double[] regressor(String name) throws UnusableSeriesException {
        double[] column = regressors.get(name);
        if (column == null) {
            throw new UnusableSeriesException("the series has no regressor '" + name + "'");
        }
        for (int t = 0; t < column.length; t++) {
            if (!Double.isFinite(column[t])) {
                throw new UnusableSeriesException(
                        "the regressor '" + name + "' is not finite at observation " + (t + 1));
            }
        }
        return column;
    }

    /** The same regressors with other values of the series. */
    public Observations with(double[] other) {
        return new Observations(other, regressors, dates);
    }

    /** A copy of the observations in {@code [from, to)}. */
    public Observations slice(int from, int to) {
        Map<String, double[]> sliced = new HashMap<>();
        regressors.forEach((name, column) -> sliced.put(name, Arrays.copyOfRange(column, from, to)));
        return new Observations(Arrays.copyOfRange(values, from, to), sliced, datesAt(t -> from + t));
    }

    /** A copy of the observations at these places. */
    public Observations select(int[] places) {
        UnaryOperator<double[]> pick =
                column -> Arrays.stream(places).mapToDouble(t -> column[t]).toArray();
        Map<String, double[]> picked = new HashMap<>();
        regressors.forEach((name, column) -> picked.put(name, pick.apply(column)));
        return new Observations(pick.apply(values), picked, datesAt(t -> places[t]));
    }

    private @Nullable IntFunction<String> datesAt(IntUnaryOperator place) {
        IntFunction<String> all = dates;
        return all == null ? null : t -> all.apply(place.applyAsInt(t));
    }
}
