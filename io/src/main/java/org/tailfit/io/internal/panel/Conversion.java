package org.tailfit.io.internal.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.Series;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.table.Transform;

/**
 * One series' values, in date order, as returns: gaps closed, levels differenced, and then dates limited. The command and the
 * Spark module both make their series this way. It is not API.
 */
public final class Conversion {
    private static final class Regressor {
        final String name;
        final double[] values;
        final boolean isPrice;
        double[] taken;

        Regressor(String name, double[] values, boolean isPrice, int room) {
            this.name = name;
            this.values = values;
            this.isPrice = isPrice;
            taken = new double[room];
        }
    }

    private final double[] values;
    private final Transform transform;
    private final Regressor[] regressors;
    private final BitSet taken = new BitSet();
    private final Map<String, double[]> measures = new LinkedHashMap<>();
    private double[] returns;
    private int skipped;
    private int fault = -1;
    private @Nullable Regressor faulty;

    /**
     * Takes the returns at the places from {@code start} up to {@code to}. NaN marks a gap, also in a regressor. The regressors
     * that are prices give log returns, over the same span as the series' own if it is of levels too.
     */
    public Conversion(double[] values, Recipe recipe, Map<String, double[]> regressors, int start, int to) {
        this.values = values;
        transform = recipe.transform();
        // The first row has none before it, and so is no gap in a lagged regressor.
        int from = recipe.laggedRegressors().isEmpty() ? start : Math.min(to, Math.max(1, start));
        List<Regressor> all = new ArrayList<>();
        regressors.forEach((name, column) -> all.add(new Regressor(
                name,
                recipe.laggedRegressors().contains(name) ? lagged(column, values) : column,
                recipe.priceRegressors().contains(name),
                to - from)));
        this.regressors = all.toArray(Regressor[]::new);
        if (all.isEmpty() && transform == Transform.NONE && isFinite(values, from, to)) {
            // Plain returns without a gap are the commonest input, and need no work.
            returns = to - from == values.length ? values : Arrays.copyOfRange(values, from, to);
            taken.set(from, to);
            return;
        }
        returns = new double[to - from];
        int count = convert(from, to);
        returns = count == returns.length ? returns : Arrays.copyOf(returns, count);
        all.forEach(regressor -> regressor.taken = Arrays.copyOf(regressor.taken, count));
    }

    /** Adds a realized measure, whose values stand at the same places as the series'. Its gaps stay gaps, and take no return away. */
    public void addMeasure(String name, double[] column) {
        measures.put(name, taken.stream().mapToDouble(place -> column[place]).toArray());
    }

    /** Each row gets the regressor of the row before. A row on which the series has no value either, as on a holiday, does not count. */
    private static double[] lagged(double[] column, double[] values) {
        double[] lagged = new double[column.length];
        double before = Double.NaN;
        for (int i = 0; i < column.length; i++) {
            lagged[i] = before;
            before = Double.isNaN(column[i]) && Double.isNaN(values[i]) ? before : column[i];
        }
        return lagged;
    }

    private static boolean isFinite(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!Double.isFinite(values[i])) {
                return false;
            }
        }
        return true;
    }

    private int convert(int from, int to) {
        boolean spans = transform != Transform.NONE || Arrays.stream(regressors).anyMatch(each -> each.isPrice);
        int previous = from - 1;
        while (previous >= 0 && !canStartSpan(previous)) {
            previous--;
        }
        taken.set(from, to);
        int count = 0;
        for (int i = from; i < to; i++) {
            boolean present = !Double.isNaN(values[i]) && !lacks(i, true);
            if (present
                    && (isFaulty(i, true)
                            || (spans && previous >= 0 && isFaulty(previous, transform != Transform.NONE)))) {
                taken.clear(i, to);
                return 0;
            }
            boolean formed = !spans || previous >= 0;
            if (present && formed && !lacks(i, false)) {
                for (Regressor each : regressors) {
                    each.taken[count] = each.isPrice
                            ? Transform.LOG_RETURNS.apply(each.values[previous], each.values[i])
                            : each.values[i];
                }
                returns[count++] =
                        transform == Transform.NONE ? values[i] : transform.apply(values[previous], values[i]);
            } else {
                skipped += !present || formed ? 1 : 0;
                taken.clear(i);
            }
            previous = present || canStartSpan(i) ? i : previous;
        }
        return count;
    }

    /** Whether every level from which a return is formed has a value there. */
    private boolean canStartSpan(int place) {
        return (transform == Transform.NONE || !Double.isNaN(values[place])) && !lacks(place, true);
    }

    /** Whether a regressor has no value there, among those that are prices or among the others. */
    private boolean lacks(int place, boolean prices) {
        for (Regressor each : regressors) {
            if (each.isPrice == prices && Double.isNaN(each.values[place])) {
                return true;
            }
        }
        return false;
    }

    /** Records the fault, if a regressor's price there cannot be used, or the series' own value if that is checked too. */
    private boolean isFaulty(int place, boolean own) {
        if (own && !transform.accepts(values[place])) {
            fault = place;
            return true;
        }
        for (Regressor each : regressors) {
            if (each.isPrice && !Transform.LOG_RETURNS.accepts(each.values[place])) {
                fault = place;
                faulty = each;
                return true;
            }
        }
        return false;
    }

    /** The place of the first value that is infinite, or a price and not positive; -1 if there is none. */
    public int fault() {
        return fault;
    }

    /** Whether the {@link #fault} is a regressor's, and not the series' own. */
    boolean isRegressorFaulty() {
        return faulty != null;
    }

    /** What is wrong at the {@link #fault}. */
    public String cause() {
        double value = faulty == null ? values[fault] : faulty.values[fault];
        String whose = faulty == null ? "" : " of the regressor " + faulty.name;
        return Double.isFinite(value)
                ? "the price " + value + whose + " is not positive"
                : "the value" + whose + " is not finite (" + value + ")";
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
        for (Map.Entry<String, double[]> column : regressors().entrySet()) {
            series = series.withRegressor(column.getKey(), column.getValue());
        }
        return series;
    }

    /** The regressors, and then the measures. */
    Map<String, double[]> regressors() {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (Regressor regressor : regressors) {
            columns.put(regressor.name, regressor.taken);
        }
        columns.putAll(measures);
        return columns;
    }

    /** The returns, and then each regressor. */
    List<double[]> columns() {
        return Stream.concat(Stream.of(returns), regressors().values().stream()).toList();
    }

    /** Whether the values were taken as returns, but move as prices or other levels do. */
    public boolean looksLikePrices() {
        return transform == Transform.NONE && Levels.suspectedInSeries(returns);
    }

    /** The regressors that were taken as they stand, but move as prices do. */
    public List<String> regressorsLikePrices() {
        return Arrays.stream(regressors)
                .filter(regressor -> !regressor.isPrice && Levels.suspectedInRegressor(regressor.taken))
                .map(regressor -> regressor.name)
                .toList();
    }
}
