package org.tailfit.internal.shared;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The measures of a day's variance that its bar of prices gives, in the units of squared log returns. */
public enum RangeMeasure {
    /** {@code ln(high/low)^2/(4 ln 2)}. */
    PARKINSON("parkinson"),
    /** {@code ln(high/low)^2/2 - (2 ln 2 - 1) ln(close/open)^2}. */
    GARMAN_KLASS("garman-klass");

    public final String label;

    RangeMeasure(String label) {
        this.label = label;
    }

    public static Optional<RangeMeasure> named(String label) {
        return Arrays.stream(values()).filter(each -> each.label.equals(label)).findFirst();
    }

    /** The prices that it needs. */
    public List<String> prices() {
        return this == PARKINSON ? List.of("high", "low") : List.of("high", "low", "open", "close");
    }

    /** Each day's measure, from rows in the order of {@link #prices}. It is NaN where a price is missing, or the bar cannot be true. */
    public double[] of(List<double[]> rows) {
        double[] measures = new double[rows.get(0).length];
        Arrays.setAll(measures, t -> {
            double range = rows.get(1)[t] > 0 ? Math.log(rows.get(0)[t] / rows.get(1)[t]) : Double.NaN;
            double move = this == PARKINSON ? 0 : Math.log(rows.get(3)[t] / rows.get(2)[t]);
            double measure = this == PARKINSON
                    ? range * range / (4 * Math.log(2))
                    : range * range / 2 - (2 * Math.log(2) - 1) * move * move;
            return range >= 0 && measure >= 0 && Double.isFinite(measure) ? measure : Double.NaN;
        });
        return measures;
    }
}
