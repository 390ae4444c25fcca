package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.model.Lags;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.VarianceModel;
import org.tailfit.internal.parameter.LagPolynomial;

/** Where a variance model stands in the long run, for a simulation to start from. Its states are those of {@link Stepper#setPushed}. */
final class VarianceStart {
    /** The rate a step at which a path forgets its start: the negative of its Lyapunov exponent. It is explosive unless this is positive. */
    final double forgetting;

    /** The expected variance, or a typical one where that is infinite. */
    final double usualVariance;

    /** A typical state, and a draw from about the stationary law of the state. */
    private final double[] typical;

    private final Function<UniformRandomProvider, double[]> sampler;

    private VarianceStart(
            double forgetting,
            double usualVariance,
            double[] typical,
            Function<UniformRandomProvider, double[]> sampler) {
        this.forgetting = forgetting;
        this.usualVariance = usualVariance;
        this.typical = typical;
        this.sampler = sampler;
    }

    /** {@code intercept} is omega plus the regressors' terms, and the shape is taken as constant. */
    static VarianceStart of(Dynamics dynamics, double intercept, double[] shape) {
        Specification specification = dynamics.specification;
        VarianceModel model = specification.variance();
        if (model.p() == 0) {
            return new VarianceStart(Double.POSITIVE_INFINITY, intercept, new double[1], random -> new double[1]);
        }
        Lags lags = new Lags(model, specification.varianceAt());
        lags.set(dynamics.theta);
        ShockMoments shocks = new ShockMoments(specification.family(), shape);
        return model.logarithmic()
                ? ofLogs(lags, intercept, shocks)
                : ofVariances(
                        lags,
                        intercept,
                        shocks,
                        specification.family().density(shape).fallShare());
    }

    double[] typical() {
        return typical.clone();
    }

    double[] draw(UniformRandomProvider random) {
        return sampler.apply(random);
    }

    /** The log of the variance is a linear process. With a long memory it sums many shocks, and so is nearly normal. */
    private static VarianceStart ofLogs(Lags lags, double intercept, ShockMoments shocks) {
        double[] betas = Arrays.copyOfRange(lags.beta, 1, lags.count + 1);
        double[] pushes = IntStream.rangeClosed(1, lags.count)
                .mapToDouble(lag -> shocks.mean(z -> lags.push(lag, z, 0)))
                .toArray();
        if (!LagPolynomial.stationary(betas)) {
            return new VarianceStart(0, 1, new double[lags.count], random -> new double[lags.count]);
        }
        double mean = (intercept + Arrays.stream(pushes).sum())
                / (1 - Arrays.stream(betas).sum());
        double[] typical = state(lags, lag -> pushes[lag - 1] + lags.beta[lag] * mean);

        // Every lag's push is a weighted sum of the size of a rise and that of a fall, which two independent noises can
        // stand for.
        double rise = shocks.mean(z -> z < 0 ? 0 : lags.size(z));
        double fall = shocks.mean(z -> z < 0 ? lags.size(-z) : 0);
        double riseByFirst = Math.sqrt(shocks.mean(z -> Math.pow((z < 0 ? 0 : lags.size(z)) - rise, 2)));
        double fallByFirst = -rise * fall / riseByFirst;
        double fallBySecond = Math.sqrt(Math.max(
                0, shocks.mean(z -> Math.pow((z < 0 ? lags.size(-z) : 0) - fall, 2)) - fallByFirst * fallByFirst));
        List<IntToDoubleFunction> weights = List.of(
                lag -> lags.up(lag) * riseByFirst + lags.down(lag) * fallByFirst, lag -> lags.down(lag) * fallBySecond);
        NormalAutoregression response = new NormalAutoregression(betas);
        double spread = response.variance()
                * weights.stream()
                        .mapToDouble(weight -> Math.pow(sum(lags, weight), 2))
                        .sum();
        return new VarianceStart(
                -Math.log(LagPolynomial.decay(betas)), Math.exp(mean + spread / 2), typical, random -> {
                    double[] state = typical.clone();
                    for (IntToDoubleFunction weight : weights) {
                        double[] filtered = response.draw(2 * lags.count, random);
                        for (int age = 0; age < lags.count; age++) {
                            int newest = age;
                            double logVariance =
                                    sum(lags, lag -> weight.applyAsDouble(lag) * filtered[newest + lag - 1]);
                            for (int ahead = 0; age + ahead < lags.count; ahead++) {
                                state[ahead] += betas[age + ahead] * logVariance;
                            }
                        }
                    }
                    return state;
                });
    }

    /**
     * Each step multiplies the variance by {@code beta + alpha z^2}, summed here over the lags, and adds omega. If the log of that
     * factor has the mean -m and the variance v, both small, the stationary law is near an inverse gamma with the shape {@code 2 m/v}
     * and the scale {@code 2 omega/v}, as in Nelson's diffusion limit.
     */
    private static VarianceStart ofVariances(Lags lags, double intercept, ShockMoments shocks, double fallShare) {
        IntToDoubleFunction expected =
                lag -> lags.beta[lag] + lags.up(lag) * (1 - fallShare) + lags.down(lag) * fallShare;
        double persistence = sum(lags, expected);
        double betas = sum(lags, lag -> lags.beta[lag]);
        double up = sum(lags, lags::up);
        double down = sum(lags, lags::down);
        DoubleUnaryOperator logFactor = z -> Math.log(Math.max(Double.MIN_NORMAL, betas + (z < 0 ? down : up) * z * z));
        // By Jensen's inequality the first is never the less, but the quadrature's error could make it so.
        double m = Math.max(-shocks.mean(logFactor), -Math.log(Math.max(Double.MIN_NORMAL, persistence)));
        double v = shocks.mean(z -> Math.pow(logFactor.applyAsDouble(z) + m, 2));
        double meanLag = persistence > 0 ? sum(lags, lag -> lag * expected.applyAsDouble(lag)) / persistence : 1;

        // An explosive variance starts where it would rest without shocks.
        double level = intercept / (m > 0 ? -Math.expm1(-Math.max(m, v / 2)) : Math.max(0.01, 1 - betas));
        DoubleFunction<double[]> at =
                variance -> state(lags, lag -> variance * (m > 0 ? expected.applyAsDouble(lag) : lags.beta[lag]));
        boolean drawn = persistence < 1 && up + down > 0 && v > 0;
        return new VarianceStart(
                m / meanLag,
                persistence < 1 ? intercept / (1 - persistence) : level,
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

    private static double sum(Lags lags, IntToDoubleFunction term) {
        return IntStream.rangeClosed(1, lags.count).mapToDouble(term).sum();
    }

    /** The state after a past in which every step pushed the same at each lag. */
    private static double[] state(Lags lags, IntToDoubleFunction push) {
        double[] state = new double[lags.count];
        double sum = 0;
        for (int lag = lags.count; lag >= 1; lag--) {
            sum += push.applyAsDouble(lag);
            state[lag - 1] = sum;
        }
        return state;
    }
}
