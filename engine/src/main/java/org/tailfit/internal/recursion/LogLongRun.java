package org.tailfit.internal.recursion;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.parameter.LagPolynomial;

/** The long run of a model whose x is ln h. That is a linear process, driven by independent shocks. */
record LogLongRun(Coefficients c) implements LongRun {
    /** The magnitude of a typical standardized shock. */
    private static final double TYPICAL_SHOCK = 0.75;

    @Override
    public double persistence(Supplier<Stream<ShockMoments>> laws) {
        return c.overLags(k -> c.feedback[k]);
    }

    @Override
    public double decay(Supplier<Stream<ShockMoments>> laws) {
        return LagPolynomial.decay(c.betas());
    }

    @Override
    public double[] totalResponses(double[] moments) {
        return c.totalResponses(k -> 0);
    }

    @Override
    public boolean lagsDiverge() {
        return !LagPolynomial.stationary(c.betas());
    }

    @Override
    public double typicalVariance() {
        return Math.exp(
                (c.intercepts[0] + c.overLags(k -> c.middle[k]) * c.size().applyAsDouble(TYPICAL_SHOCK))
                        / (1 - persistence(Stream::empty)));
    }

    @Override
    public double restingVariance(double intercept, double persistence, ShockMoments law) {
        double[] sizes = c.step.formulas().general
                ? c.step.meanSizes(law, c.shape)
                : Double.isInfinite(((LogScale) c.scale).linearUpTo(c.shape))
                        ? law.meanMagnitudes()
                        : law.meanSizes(c.size());
        return Math.exp((intercept + c.overLags(k -> c.rise(k) * sizes[0] + c.fall(k) * sizes[1])) / (1 - persistence));
    }

    /** Each shock multiplies a later variance by a factor of its own, and the factors are independent. */
    @Override
    public ExpectedVariances expectedVariances(double[] unshocked, ShockMoments law) {
        double[] rise = c.response(c::rise, unshocked.length);
        double[] fall = c.response(c::fall, unshocked.length);
        double[] expected = unshocked.clone();
        boolean[] integrable = new boolean[unshocked.length];
        integrable[0] = true;
        if (unshocked.length == 1) {
            return new ExpectedVariances(expected, s -> true, true);
        }
        DoubleBinaryOperator meanFactor = law.meanExponential(
                c.size(),
                DoubleStream.concat(Arrays.stream(rise), Arrays.stream(fall))
                        .map(Math::abs)
                        .max()
                        .orElseThrow());
        double factor = 1;
        for (int s = 1; s < unshocked.length; s++) {
            factor *= meanFactor.applyAsDouble(rise[s], fall[s]) * Math.exp(Math.pow(rise[s] * c.noise(), 2) / 2);
            expected[s] *= factor;
            integrable[s] = Double.isFinite(factor)
                    || (integrable[s - 1] && Double.isFinite(meanFactor.applyAsDouble(rise[s] / 2, fall[s] / 2)));
        }
        return new ExpectedVariances(expected, s -> integrable[s], true);
    }

    /** With a long memory ln h sums many shocks, and so is nearly normal. */
    @Override
    public StationaryLaw stationaryLaw(double intercept, ShockMoments law) {
        if (lagsDiverge()) {
            return StationaryLaw.atRest(0, 1);
        }
        double[] betas = c.betas();
        DoubleUnaryOperator size = c.size();
        DoubleUnaryOperator ofRise = z -> z < 0 ? 0 : size.applyAsDouble(z);
        DoubleUnaryOperator ofFall = z -> z < 0 ? size.applyAsDouble(z) : 0;
        double rise = law.mean(ofRise);
        double fall = law.mean(ofFall);
        IntToDoubleFunction meanPush = k -> c.rise(k) * rise + c.fall(k) * fall;
        double mean = (intercept + c.overLags(meanPush)) / (1 - persistence(Stream::empty));
        double[] typical = c.steadyPushes(k -> meanPush.applyAsDouble(k) + betas[k] * mean);
        // Every push is a weighted sum of the size of a rise and that of a fall.
        // Two independent noises can stand for those, and a measure's error is a third.
        double riseByFirst = Math.sqrt(law.mean(z -> Math.pow(ofRise.applyAsDouble(z) - rise, 2)));
        double fallByFirst = riseByFirst == 0 ? 0 : -rise * fall / riseByFirst;
        double fallBySecond = Math.sqrt(Math.max(
                0, law.mean(z -> Math.pow(ofFall.applyAsDouble(z) - fall, 2)) - fallByFirst * fallByFirst));
        List<IntToDoubleFunction> weights = Stream.<IntToDoubleFunction>of(
                        k -> c.rise(k) * riseByFirst + c.fall(k) * fallByFirst,
                        k -> c.fall(k) * fallBySecond,
                        k -> c.rise(k) * c.noise())
                .limit(c.noise() > 0 ? 3 : 2)
                .toList();
        NormalAutoregression response = new NormalAutoregression(betas);
        double spread = response.variance()
                * weights.stream()
                        .mapToDouble(weight -> Math.pow(c.overLags(weight), 2))
                        .sum();
        return new StationaryLaw(
                -Math.log(LagPolynomial.decay(betas)), Math.exp(mean + spread / 2), typical, random -> {
                    double[] state = typical.clone();
                    for (IntToDoubleFunction weight : weights) {
                        double[] filtered = response.draw(2 * betas.length, random);
                        for (int age = 0; age < betas.length; age++) {
                            int newest = age;
                            double logVariance = c.overLags(k -> weight.applyAsDouble(k) * filtered[newest + k]);
                            for (int ahead = 0; age + ahead < betas.length; ahead++) {
                                state[ahead] += betas[age + ahead] * logVariance;
                            }
                        }
                    }
                    return state;
                });
    }
}
