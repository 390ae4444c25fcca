package org.tailfit.io.internal.panel;

import java.util.Arrays;
import org.tailfit.io.internal.date.Steps;

/** Tells prices, rates and other levels from returns: a level moves little from one value to the next, against its spread. */
final class Levels {
    private static final int SHORTEST = 10;

    /** A long series is judged at about so many evenly spaced places. */
    private static final int PLACES = 250;

    /**
     * The mean absolute step, as a share of the mean absolute deviation, below which values are levels. It is 1.41 for
     * independent normal values, and this at an autocorrelation of 0.875. Absolute values keep one spike from deciding.
     */
    private static final double SMALL_STEPS = 0.5;

    private Levels() {}

    /** Returns are seldom all positive, so such a series needs only an autocorrelation above a half. */
    static boolean suspectedInSeries(double[] values) {
        return values.length >= SHORTEST && (isPositiveAndPersistent(values) || movesLittle(values));
    }

    /** A regressor may well be positive and persistent, as a realized variance is, or a dummy that seldom changes, or a trend. */
    static boolean suspectedInRegressor(double[] values) {
        return values.length >= SHORTEST
                && movesLittle(values)
                && Arrays.stream(values).distinct().limit(SHORTEST).count() == SHORTEST
                && Steps.of(values).reversals() > 0;
    }

    private static boolean isPositiveAndPersistent(double[] values) {
        double mean = 0;
        for (double value : values) {
            if (value <= 0) {
                return false;
            }
            mean += value / values.length;
        }
        double spread = 0;
        double movement = 0;
        for (int i = 1; i < values.length; i++) {
            spread += (values[i] - mean) * (values[i] - mean);
            movement += (values[i] - values[i - 1]) * (values[i] - values[i - 1]);
        }
        return movement < spread;
    }

    private static boolean movesLittle(double[] values) {
        int stride = Math.max(1, values.length / PLACES);
        double sum = 0;
        int count = 0;
        for (int i = 1; i < values.length; i += stride) {
            sum += values[i];
            count++;
        }
        double mean = sum / count;
        double spread = 0;
        double movement = 0;
        for (int i = 1; i < values.length; i += stride) {
            spread += Math.abs(values[i] - mean);
            movement += Math.abs(values[i] - values[i - 1]);
        }
        return movement > 0 && movement < SMALL_STEPS * spread;
    }
}
