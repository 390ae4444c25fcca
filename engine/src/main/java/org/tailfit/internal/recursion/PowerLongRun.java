package org.tailfit.internal.recursion;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.parameter.LagPolynomial;

/**
 * The long run of a model whose x is the volatility raised to a power, and whose size is x times a function of z, such as {@code |z|^power}.
 * Each step then multiplies x by {@code beta + alpha size(z)}, so that its expectation follows a linear recursion.
 */
public record PowerLongRun(Coefficients c, double power) implements LongRun {
    /** The least share of x that an explosive model is taken to lose at a step, in choosing where it starts. */
    private static final double LEAST_LOSS = 0.01;

    /** Weights that are meant to sum to 1 miss it by less than this. */
    private static final double ROUNDING = 1e-14;

    /** Whether the law matters. It does not for squares that weigh the same either way, as APARCH's can. */
    private boolean usesLaw() {
        boolean sided = false;
        for (double asymmetry : c.asymmetry) {
            sided |= asymmetry != 0;
        }
        return c.step.usesMeanSizes() && (power != 2 || sided || c.step.formulas().general);
    }

    private double[] moments(ShockMoments law) {
        return usesLaw() ? c.step.meanSizes(law, power) : c.step.fixedMeanSizes();
    }

    /** What a term's shock is expected to add for each unit of x. A weight of 0 adds nothing, even to an infinite moment. */
    private double expectedShock(int term, double[] moments) {
        return (c.rise(term) == 0 ? 0 : c.rise(term) * moments[0])
                + (c.fall(term) == 0 ? 0 : c.fall(term) * moments[1]);
    }

    private double persistence(double[] moments) {
        double sum = c.overLags(k -> expectedShock(k, moments)) + c.overLags(k -> c.feedback[k]);
        return Math.abs(sum - 1) < ROUNDING ? 1 : sum;
    }

    @Override
    public double persistence(Supplier<Stream<ShockMoments>> laws) {
        return usesLaw()
                ? laws.get()
                        .mapToDouble(law -> persistence(moments(law)))
                        .average()
                        .orElse(Double.NaN)
                : persistence(c.step.fixedMeanSizes());
    }

    @Override
    public double decay(Supplier<Stream<ShockMoments>> laws) {
        List<double[]> each = usesLaw() ? laws.get().map(this::moments).toList() : List.of(c.step.fixedMeanSizes());
        double[] moments = new double[2];
        each.forEach(own -> Loops.addScaled(1.0 / each.size(), own, moments, 0, 2));
        double[] byLag = c.betas();
        Arrays.setAll(byLag, k -> byLag[k] + expectedShock(k, moments));
        return LagPolynomial.decay(byLag);
    }

    @Override
    public double[] totalResponses(double[] moments) {
        return Arrays.stream(c.totalResponses(k -> expectedShock(k, moments)))
                .map(response -> 2 / power * response)
                .toArray();
    }

    @Override
    public String infiniteMoment() {
        return power <= 2 ? LongRun.super.infiniteMoment() : "the mean of the volatility raised to the power";
    }

    @Override
    public boolean lagsDiverge() {
        return false;
    }

    @Override
    public double typicalVariance() {
        double[] moments = power == 2
                ? c.step.fixedMeanSizes()
                : new ShockMoments(Normal.FAMILY, new double[0]).absoluteMoments(power);
        return c.scale.variance(c.intercepts[0] / (1 - persistence(moments)), c.shape);
    }

    @Override
    public double restingVariance(double intercept, double persistence, ShockMoments law) {
        return c.scale.variance(intercept / (1 - persistence), c.shape);
    }

    /** Only at the power 2 is the expected x the expected variance. */
    @Override
    public ExpectedVariances expectedVariances(double[] unshocked, ShockMoments law) {
        double[] expected = unshocked.clone();
        if (power != 2) {
            Arrays.fill(expected, 1, expected.length, Double.NaN);
        } else if (expected.length > 1) {
            double[] moments = moments(law);
            double[] response = c.response(k -> expectedShock(k, moments), unshocked.length);
            for (int s = 1; s < unshocked.length; s++) {
                for (int earlier = 0; earlier < s; earlier++) {
                    expected[s] += response[s - earlier] * expected[earlier];
                }
            }
        }
        return new ExpectedVariances(expected, s -> true, usesLaw());
    }

    /**
     * If the log of a step's factor, summed here over the lags, has the mean -m and the variance v, both small, the stationary law
     * is near an inverse gamma with the shape {@code 2 m/v} and the scale {@code 2 omega/v}, as in Nelson's diffusion limit.
     */
    @Override
    public StationaryLaw stationaryLaw(double intercept, ShockMoments law) {
        double[] moments = moments(law);
        double betas = c.overLags(k -> c.feedback[k]);
        double rise = c.overLags(c::rise);
        double fall = c.overLags(c::fall);
        double persistence = persistence(moments);
        DoubleUnaryOperator size = c.size();
        DoubleUnaryOperator logFactor = z -> Math.log(Math.max(
                Double.MIN_NORMAL,
                Math.min(
                        Double.MAX_VALUE,
                        betas + (z < 0 ? fall : rise) * Math.min(Double.MAX_VALUE, size.applyAsDouble(z)))));
        // By Jensen's inequality the first is never the less, but the quadrature's error could make it so.
        double m = Math.max(-law.mean(logFactor), -Math.log(Math.max(Double.MIN_NORMAL, persistence)));
        double v = law.mean(z -> Math.pow(logFactor.applyAsDouble(z) + m, 2));
        boolean finite = Double.isFinite(persistence);
        IntToDoubleFunction expected = k -> c.feedback[k] + (finite ? expectedShock(k, moments) : c.middle[k]);
        double total = c.overLags(expected);
        double meanLag = total > 0 ? c.overLags(k -> c.terms[k].lag() * expected.applyAsDouble(k)) / total : 1;
        // An explosive x starts where it would rest without shocks.
        double level = intercept / (m > 0 ? -Math.expm1(-Math.max(m, v / 2)) : Math.max(LEAST_LOSS, 1 - betas));
        DoubleFunction<double[]> at = x -> c.steadyPushes(k -> x * (m > 0 ? expected.applyAsDouble(k) : c.feedback[k]));
        boolean drawn = persistence < 1 && rise + fall > 0 && v > 0;
        return new StationaryLaw(
                m / meanLag,
                c.scale.variance(persistence < 1 ? intercept / (1 - persistence) : level, c.shape),
                at.apply(level),
                random -> at.apply(
                        drawn
                                ? 2
                                        * intercept
                                        / v
                                        / AhrensDieterMarsagliaTsangGammaSampler.of(random, 2 * m / v, 1)
                                                .sample()
                                : level));
    }
}
