package org.tailfit.internal.recursion;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailfit.internal.law.ShockMoments;

/** The long run of a general step whose model states no {@link MeanSizes}. Every number is absent, so that forecasts are simulated. */
record UnknownLongRun(Coefficients c) implements LongRun {
    @Override
    public double persistence(Supplier<Stream<ShockMoments>> laws) {
        return Double.NaN;
    }

    @Override
    public double decay(Supplier<Stream<ShockMoments>> laws) {
        return Double.NaN;
    }

    @Override
    public double[] totalResponses(double[] moments) {
        return new double[] {Double.NaN, Double.NaN};
    }

    @Override
    public boolean lagsDiverge() {
        return false;
    }

    @Override
    public double typicalVariance() {
        return Double.NaN;
    }

    @Override
    public double restingVariance(double intercept, double persistence, ShockMoments law) {
        return Double.NaN;
    }

    @Override
    public ExpectedVariances expectedVariances(double[] unshocked, ShockMoments law) {
        double[] expected = unshocked.clone();
        Arrays.fill(expected, 1, expected.length, Double.NaN);
        return new ExpectedVariances(expected, s -> true, true);
    }

    /** It starts as a sample of variance 1 would, and is taken to forget that so slowly that it gets the longest burn-in. */
    @Override
    public StationaryLaw stationaryLaw(double intercept, ShockMoments law) {
        double[] pushes = new double[c.step.lags()];
        c.start(0, pushes);
        return new StationaryLaw(Double.MIN_NORMAL, 1, pushes, random -> pushes);
    }
}
