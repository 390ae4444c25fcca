package org.tailfit.internal.data;

/** The conditions that a series must meet before any model is fitted to it. */
public final class SeriesChecks {
    /** Less relative spread than this is rounding, as in the returns of a price that grows at a fixed rate. */
    private static final double LEAST_SPREAD = 1e-11;

    private static final double WIDEST_VARIANCE = 1e140;
    private static final int FEWEST_OBSERVATIONS = 10;

    private SeriesChecks() {}

    /** Throws unless squares and products of such values stay finite and normal. */
    public static void requireModerate(double variance) throws UnusableSeriesException {
        if (!(variance < WIDEST_VARIANCE && variance > 1 / WIDEST_VARIANCE)) {
            throw new UnusableSeriesException("the values' spread lies outside 1e-70 to 1e70; rescale them");
        }
    }

    static int needed(int free) {
        return free == 0 ? 2 : Math.max(FEWEST_OBSERVATIONS, 2 * free);
    }

    /** Throws if fewer values are given than a model with this many free parameters needs. */
    public static void requireLength(int length, int free) throws UnusableSeriesException {
        int needed = needed(free);
        if (length < needed) {
            throw new UnusableSeriesException("the series is too short: " + length
                    + (length == 1 ? " observation" : " observations") + ", and the model needs " + needed);
        }
    }

    /** Throws, naming the place, if a value is NaN or infinite. */
    public static void requireFinite(double[] values) throws UnusableSeriesException {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new UnusableSeriesException("observation " + (i + 1) + " is not finite (" + values[i] + ")");
            }
        }
    }

    /** Throws if the values, whose sum is given, are not all finite or are all the same. */
    public static void requireUsable(double[] values, double sum) throws UnusableSeriesException {
        if (!Double.isFinite(sum)) {
            requireFinite(values);
        }
        boolean identical = true;
        for (double value : values) {
            if (Math.abs(value - values[0]) > LEAST_SPREAD * Math.abs(values[0])) {
                return;
            }
            identical &= value == values[0];
        }
        throw new UnusableSeriesException(
                "the series is constant" + (identical ? "" : " up to rounding") + ": every value is " + values[0]);
    }
}
