package org.tailfit.internal.recursion;

import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.law.ShockMoments;

/**
 * What a variance model's coefficients imply beyond the next step. But for {@link #expectedVariances}, it takes all states to
 * be equal, and counts the terms that lead to the last.
 */
public interface LongRun {
    /**
     * The rate at which the expected x forgets a shock.
     *
     * @param laws the shock's laws, to be averaged over; asked for only if they matter
     */
    double persistence(Supplier<Stream<ShockMoments>> laws);

    /** The same rate from the largest root of x's recursion, which with several lags is not the sum of their coefficients. */
    double decay(Supplier<Stream<ShockMoments>> laws);

    /**
     * By how much a rise and a fall of size 1 raise all later variances together, in multiples of the day's own, when they come as a surprise.
     * That is exact where x is the variance, and otherwise holds to first order.
     *
     * @param moments the mean sizes of standardized rises and of falls
     */
    double[] totalResponses(double[] moments);

    /** Names what a persistence of 1 or more makes infinite. */
    default String infiniteMoment() {
        return "the unconditional variance";
    }

    /** Whether the lags of x rule out a stationary law, whatever the persistence. */
    boolean lagsDiverge();

    /** Roughly the long-run variance; it can be anything if regressors take the intercept's place. */
    double typicalVariance();

    /** The variance at the long-run mean of x, if that exists. {@code intercept} is its own with the regressors' mean terms. */
    double restingVariance(double intercept, double persistence, ShockMoments law);

    /** The expected variances at the next steps, given those that would follow if every size were 0. */
    ExpectedVariances expectedVariances(double[] unshocked, ShockMoments law);

    /** Where x stands in the long run, if {@code intercept} is its own with the regressors' terms. */
    StationaryLaw stationaryLaw(double intercept, ShockMoments law);

    /**
     * By step, from 0.
     *
     * @param values NaN where there is no closed form, and infinity where the expectation does not exist
     * @param integrable whether the volatility has a finite mean
     * @param usesLaw whether the values depend on the law's shape
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    record ExpectedVariances(double[] values, IntPredicate integrable, boolean usesLaw) {}

    /**
     * States are what has been pushed into the next values of x.
     *
     * @param forgetting the negative of the Lyapunov exponent, at which rate a path forgets its start; it explodes unless this is positive
     * @param usualVariance the expected variance, or a typical one where that is infinite or unknown
     * @param sampler draws from about the stationary law of the state
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    record StationaryLaw(
            double forgetting,
            double usualVariance,
            double[] typical,
            Function<UniformRandomProvider, double[]> sampler) {
        /** The state in which nothing has been pushed. */
        public static StationaryLaw atRest(double forgetting, double usualVariance) {
            return new StationaryLaw(forgetting, usualVariance, new double[0], random -> new double[0]);
        }
    }
}
