package org.tailfit.cli.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tailfit.Series;

/**
 * One series' values, in date order, as returns: gaps closed, prices differenced, and then dates limited. The command and the
 * Spark module both make their series this way. It is not API.
 */
public final class Conversion {
    private final double[] values;
    private final Map<String, double[]> takenRegressors = new LinkedHashMap<>();
    private final boolean prices;
    private final BitSet taken = new BitSet();
    private double[] returns;
    private int skipped;
    private int fault = -1;

    /** Takes the returns at the places from {@code from} up to {@code to}. NaN marks a gap, also in a regressor. */
    public Conversion(double[] values, Map<String, double[]> regressors, boolean prices, int from, int to) {
        this.values = values;
        this.prices = prices;
        returns = new double[to - from];
        int count = convert(regressors.values().toArray(double[][]::new), from, to);
        returns = count == returns.length ? returns : Arrays.copyOf(returns, count);
        regressors.forEach((name, column) -> takenRegressors.put(
                name, taken.stream().mapToDouble(i -> column[i]).toArray()));
    }

    private int convert(double[][] columns, int from, int to) {
        int previous = from - 1;
        while (previous >= 0 && Double.isNaN(values[previous])) {
            previous--;
        }
        taken.set(from, to);
        int count = 0;
        for (int i = from; i < to; i++) {
            if (Double.isNaN(values[i])) {
                skipped++;
                taken.clear(i);
                continue;
            }
            if (!valid(values[i]) || (prices && previous >= 0 && !valid(values[previous]))) {
                fault = valid(values[i]) ? previous : i;
                taken.clear(i, to);
                return 0;
            }
            boolean formed = !prices || previous >= 0;
            if (formed && !lacks(columns, i)) {
                returns[count++] = prices ? 100 * Math.log(values[i] / values[previous]) : values[i];
            } else {
                skipped += formed ? 1 : 0;
                taken.clear(i);
            }
            previous = i;
        }
        return count;
    }

    private static boolean lacks(double[][] columns, int place) {
        for (double[] column : columns) {
            if (Double.isNaN(column[place])) {
                return true;
            }
        }
        return false;
    }

    private boolean valid(double value) {
        return Double.isFinite(value) && (value > 0 || !prices);
    }

    /** The place of the first value that is infinite, or a price and not positive; -1 if there is none. */
    public int fault() {
        return fault;
    }

    /** What is wrong at the {@link #fault}. */
    public String cause() {
        double value = values[fault];
        return Double.isFinite(value)
                ? "the price " + value + " is not positive"
                : "the value is not finite (" + value + ")";
    }

    /** The places that gave a return. */
    public BitSet taken() {
        return taken;
    }

    /** How many values were missing, or lacked a regressor. */
    public int skipped() {
        return skipped;
    }

    /** The series, unless there is a {@link #fault}. */
    public Series series(String name) {
        Series series = Series.of(name, returns);
        for (Map.Entry<String, double[]> regressor : takenRegressors.entrySet()) {
            series = series.withRegressor(regressor.getKey(), regressor.getValue());
        }
        return series;
    }

    /** The returns, and then each regressor. */
    List<double[]> columns() {
        return Stream.concat(Stream.of(returns), takenRegressors.values().stream())
                .toList();
    }

    /** Whether values taken as returns are positive and move from one to the next by little against their spread. */
    public boolean looksLikePrices() {
        if (prices || returns.length < 10) {
            return false;
        }
        double mean = 0;
        for (double value : returns) {
            if (value <= 0) {
                return false;
            }
            mean += value / returns.length;
        }
        double spread = 0;
        double movement = 0;
        for (int i = 1; i < returns.length; i++) {
            spread += (returns[i] - mean) * (returns[i] - mean);
            movement += (returns[i] - returns[i - 1]) * (returns[i] - returns[i - 1]);
        }
        return movement < spread;
    }
}
