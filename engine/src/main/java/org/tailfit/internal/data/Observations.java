package org.tailfit.internal.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A series and its regressors by name, all equally long. The arrays are shared, and nobody changes them. */
public final class Observations {
    public final double[] values;
    private final Map<String, double[]> regressors;

    public Observations(double[] values, Map<String, double[]> regressors) {
        this.values = values;
        this.regressors = regressors;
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
        return new Observations(other, regressors);
    }

    /** A copy of the observations in {@code [from, to)}. */
    public Observations slice(int from, int to) {
        Map<String, double[]> sliced = new HashMap<>();
        regressors.forEach((name, column) -> sliced.put(name, Arrays.copyOfRange(column, from, to)));
        return new Observations(Arrays.copyOfRange(values, from, to), sliced);
    }

    /** A copy of the observations at these places. */
    public Observations select(int[] places) {
        UnaryOperator<double[]> pick =
                column -> Arrays.stream(places).mapToDouble(t -> column[t]).toArray();
        Map<String, double[]> picked = new HashMap<>();
        regressors.forEach((name, column) -> picked.put(name, pick.apply(column)));
        return new Observations(pick.apply(values), picked);
    }
}
