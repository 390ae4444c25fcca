package org.tailfit.io.internal.panel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tailfit.io.internal.date.Steps;
import org.tailfit.io.internal.table.Transform;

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

    /**
     * The mean change of a regressor's logarithm above which it is no price. That of a monthly stock price is under 0.1, and that of a daily range or
     * realized variance over 0.3.
     */
    private static final double WILD_STEPS = 0.2;

    /** Returns fall or stand still on at least this share of their days, and prices are never 0 or less but for a few bad ticks. */
    private static final double FEWEST_FALLS = 0.1;

    private Levels() {}

    /** Whether a column, in which NaN marks a gap, plainly holds returns and not the levels that they are made from. */
    static boolean areReturns(double[] column, Transform expected) {
        double[] values = Arrays.stream(column).filter(Double::isFinite).toArray();
        boolean falls = Arrays.stream(values).filter(value -> value <= 0).count() > FEWEST_FALLS * values.length;
        return expected == Transform.LOG_RETURNS ? falls : falls && values.length >= SHORTEST && !movesLittle(values);
    }

    /** Returns are seldom all positive, so such a series needs only an autocorrelation above a half. */
    static boolean suspectedInSeries(double[] values) {
        return values.length >= SHORTEST && (isPositiveAndPersistent(values) || movesLittle(values));
    }

    /** A regressor may well be positive and persistent, as a realized variance is, or a dummy that seldom changes, or a trend. */
    static boolean suspectedInRegressor(double[] values) {
        return values.length >= SHORTEST
                && movesLittle(values)
                && Arrays.stream(values).distinct().limit(SHORTEST).count() == SHORTEST
                && Steps.of(values).reversals() > 0
                && !jumpsByShares(values);
    }

    /** A realized variance rests near 0 between its storms, and so moves little against its spread, but it often halves or doubles. */
    private static boolean jumpsByShares(double[] values) {
        return Arrays.stream(values).allMatch(value -> value >= 0)
                && IntStream.range(1, values.length)
                                .filter(i -> values[i] > 0 && values[i - 1] > 0)
                                .mapToDouble(i -> Math.abs(Math.log(values[i] / values[i - 1])))
                                .average()
                                .orElse(0)
                        > WILD_STEPS;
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
