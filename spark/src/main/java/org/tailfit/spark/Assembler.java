package org.tailfit.spark;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tailfit.Series;
import org.tailfit.io.internal.panel.Conversion;
import org.tailfit.io.internal.table.Recipe;

/** Makes a series of all the rows of one id. */
record Assembler(DateCodec codec, List<String> regressors, Recipe recipe, LocalDate from, LocalDate to)
        implements Serializable {
    /**
     * @param origin the date of the last return
     * @param skipped how many values were missing
     */
    record Assembled(Series series, Recipe recipe, @Nullable String origin, int skipped, List<String> warnings) {}

    Assembled assemble(Chunk rows) {
        String name = Objects.requireNonNullElse(rows.id, "");
        long[] times = rows.column(0, 2 + regressors.size());
        long[] sorted = times.clone();
        Arrays.sort(sorted);
        String defect = rows.defect() != null ? rows.defect() : objection(sorted);
        if (defect != null) {
            return unusable(name, defect);
        }
        int[] places = new int[times.length];
        Arrays.setAll(places, row -> sorted[row] == times[row] ? row : Arrays.binarySearch(sorted, times[row]));
        double[] values = inOrder(rows, 1, places);
        Map<String, double[]> columns = new LinkedHashMap<>();
        regressors.forEach(regressor -> columns.put(regressor, inOrder(rows, 2 + columns.size(), places)));
        int first = from.equals(LocalDate.MIN) ? 0 : count(sorted, day -> day.isBefore(from));
        int end = to.equals(LocalDate.MAX) ? sorted.length : count(sorted, day -> !day.isAfter(to));
        Conversion conversion = new Conversion(values, recipe, columns, first, end);
        int fault = conversion.fault();
        if (fault >= 0) {
            return unusable(name, "at " + codec.label(sorted[fault]) + ": " + conversion.cause());
        }
        int last = conversion.taken().length() - 1;
        int[] taken = conversion.taken().stream().toArray();
        return new Assembled(
                conversion.series(name).withDates(t -> codec.label(sorted[taken[t]])),
                recipe,
                last < 0 ? null : codec.label(sorted[last]),
                conversion.skipped(),
                warnings(conversion));
    }

    private static List<String> warnings(Conversion conversion) {
        List<String> warnings = new ArrayList<>();
        if (conversion.looksLikePrices()) {
            warnings.add(
                    "the values look like prices, not returns; if they are, use --prices or withPrices(), or for other"
                            + " levels --differences or withDifferences()");
        }
        for (String regressor : conversion.regressorsLikePrices()) {
            warnings.add("the regressor " + regressor + " looks like prices, and is used as it stands; --prices-x or"
                    + " withPriceRegressors() uses its returns");
        }
        return warnings;
    }

    private Assembled unusable(String name, String defect) {
        return new Assembled(Series.unusable(name, defect), recipe, null, 0, List.of());
    }

    private @Nullable String objection(long[] sorted) {
        if (DateCodec.counts(sorted[0]) && !DateCodec.counts(sorted[sorted.length - 1])) {
            return codec.label(sorted[0]) + " stands among dates, and is none";
        }
        if (DateCodec.counts(sorted[0]) && !(from.equals(LocalDate.MIN) && to.equals(LocalDate.MAX))) {
            return "its rows are counted, not dated, so limits on the dates cannot apply";
        }
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] == sorted[i - 1]) {
                return "the date " + codec.label(sorted[i]) + " stands twice; keep one row for each date";
            }
        }
        return null;
    }

    private double[] inOrder(Chunk rows, int index, int[] places) {
        long[] bits = rows.column(index, 2 + regressors.size());
        double[] values = new double[bits.length];
        for (int row = 0; row < bits.length; row++) {
            values[places[row]] = Double.longBitsToDouble(bits[row]);
        }
        return values;
    }

    private int count(long[] sorted, Predicate<LocalDate> early) {
        return (int) Arrays.stream(sorted)
                .takeWhile(time -> early.test(codec.day(time)))
                .count();
    }
}
