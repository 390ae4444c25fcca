package org.tailfit.internal.data;

import java.util.Arrays;
import java.util.Optional;
import org.tailfit.internal.message.Notice;

/** The logs of a series' realized measure, from the first observation in the likelihood on. */
public final class RealizedMeasure {
    /** By observation of the whole series; NaN on a day whose measure is missing or 0. */
    public final double[] logs;

    /** Of the days that have one. */
    public final int count;

    public final double mean;

    private final String name;
    private final int first;

    /** The series carries the measure as a regressor. It throws if that is absent, or is somewhere negative or infinite. */
    public RealizedMeasure(String name, Observations data, int first) throws UnusableSeriesException {
        this.name = name;
        this.first = Math.min(first, data.values.length);
        double[] column = data.regressors().get(name);
        if (column == null) {
            throw new UnusableSeriesException(
                    name.isEmpty()
                            ? "the model needs the name of its measure"
                            : "the series has no measure '" + name + "'");
        }
        logs = new double[column.length];
        double sum = 0;
        int seen = 0;
        for (int t = 0; t < column.length; t++) {
            if (column[t] < 0 || Double.isInfinite(column[t])) {
                throw new UnusableSeriesException("the measure '" + name + "' is " + column[t] + " at observation "
                        + (t + 1) + "; it must be positive, or else 0 or missing");
            }
            logs[t] = column[t] > 0 ? Math.log(column[t]) : Double.NaN;
            if (t >= first && column[t] > 0) {
                sum += logs[t];
                seen++;
            }
        }
        count = seen;
        mean = sum / seen;
    }

    /** Throws unless enough days have a measure to estimate so many parameters, or with none to start a filter. */
    public RealizedMeasure require(int free) throws UnusableSeriesException {
        if (count == 0) {
            throw new UnusableSeriesException("the measure '" + name + "' has no positive value");
        }
        int needed = free == 0 ? 1 : SeriesChecks.needed(free);
        if (count < needed) {
            throw new UnusableSeriesException("the measure '" + name + "' is positive on " + count
                    + " of the observations, and the model needs " + needed);
        }
        if (free > 0 && Arrays.stream(logs, first, logs.length).noneMatch(log -> Math.abs(log - mean) > 1e-9)) {
            throw new UnusableSeriesException("the measure '" + name + "' is constant");
        }
        return this;
    }

    /** The rows of a block's measure. */
    public double[][] centered() {
        double[][] rows = new double[2][logs.length - first];
        for (int t = first; t < logs.length; t++) {
            if (!Double.isNaN(logs[t])) {
                rows[0][t - first] = logs[t] - mean;
                rows[1][t - first] = 1;
            }
        }
        return rows;
    }

    /** The warning that some days have no measure, if that is so. */
    public Optional<Notice> warning() {
        int days = logs.length - first;
        return count == days
                ? Optional.empty()
                : Optional.of(Notice.Code.MISSING_MEASURE.with(
                        "the measure '" + name + "' is missing or 0 on " + (days - count) + " of " + days
                                + " observations; each takes the value that its variance and its return predict"));
    }
}
