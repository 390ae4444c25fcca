package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.model.Lags;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.Stepper;

/** The moments of future returns that have closed forms. NaN marks one that has none, and infinity one that does not exist. */
final class ForecastMoments {
    /** By step, from 0: of that step's return, and of the sum up to it. */
    final double[][] means;

    final double[][] variances;

    /** Whether a step's return has a finite mean absolute value, and so an expected shortfall. */
    final boolean[] integrable;

    private final Specification specification;
    private final Lags lags;
    private final int horizon;

    ForecastMoments(Dynamics dynamics, Stepper origin, RegressorRows future, int horizon) {
        specification = dynamics.specification;
        this.horizon = horizon;
        lags = new Lags(specification.variance(), specification.varianceAt());
        lags.set(dynamics.theta);
        means = new double[2][horizon];
        variances = new double[2][horizon];
        integrable = new boolean[horizon];
        Arrays.fill(integrable, true);

        // The path on which every shock is 0. Shocks add to its x through the recursion's impulse responses.
        double[] calm = new double[horizon];
        Stepper stepper = origin.copy();
        double[] shape = {};
        for (int s = 0; s < horizon; s++) {
            stepper.predict(future.at(s));
            shape = s == 0 ? stepper.shape.clone() : shape;
            calm[s] = stepper.variance;
            means[0][s] = specification.mean().inMean()
                            && s > 0
                            && specification.variance().p() > 0
                    ? Double.NaN
                    : stepper.mean;
            means[1][s] = means[0][s] + (s == 0 ? 0 : means[1][s - 1]);
            stepper.observe(stepper.mean);
        }
        boolean needsLaw = horizon > 1 && specification.variance().asymmetric();
        double[] expected = needsLaw && specification.variance().logarithmic()
                ? multiplied(calm, new ShockMoments(specification.family(), shape))
                : added(calm, needsLaw ? specification.family().density(shape).fallShare() : 0.5);
        setVariances(dynamics.theta, expected, needsLaw && specification.shape().varies());
    }

    /** What a unit of a rise's or a fall's size adds to x, by the steps since. */
    private double[] response(IntToDoubleFunction weight) {
        double[] response = new double[horizon];
        for (int s = 1; s < horizon; s++) {
            response[s] = s <= lags.count ? weight.applyAsDouble(s) : 0;
            for (int j = 1; j <= Math.min(s, lags.count); j++) {
                response[s] += lags.beta[j] * response[s - j];
            }
        }
        return response;
    }

    private double[] added(double[] calm, double fallShare) {
        double[] response = response(lag -> lags.up(lag) * (1 - fallShare) + lags.down(lag) * fallShare);
        double[] expected = calm.clone();
        for (int s = 1; s < horizon; s++) {
            for (int earlier = 0; earlier < s; earlier++) {
                expected[s] += response[s - earlier] * expected[earlier];
            }
        }
        return expected;
    }

    private double[] multiplied(double[] calm, ShockMoments shocks) {
        double[] up = response(lags::up);
        double[] down = response(lags::down);
        double[] expected = calm.clone();
        double factor = 1;
        for (int s = 1; s < horizon; s++) {
            factor *= shocks.meanExponential(up[s], down[s], lags::size);
            expected[s] *= factor;
            integrable[s] = Double.isFinite(factor)
                    || (integrable[s - 1]
                            && Double.isFinite(shocks.meanExponential(up[s] / 2, down[s] / 2, lags::size)));
        }
        return expected;
    }

    /** The residuals are uncorrelated, and reach later returns through the autoregression's impulse responses. */
    private void setVariances(double[] theta, double[] expected, boolean approximate) {
        MeanModel mean = specification.mean();
        double[][] responses = new double[2][horizon];
        for (int s = 0; s < horizon; s++) {
            responses[0][s] = s == 0 ? 1 : 0;
            for (int i = 1; i <= Math.min(s, mean.ar()); i++) {
                responses[0][s] += theta[(mean.intercept() ? 1 : 0) + i - 1] * responses[0][s - i];
            }
            responses[1][s] = responses[0][s] + (s == 0 ? 0 : responses[1][s - 1]);
            for (int kind = 0; kind < 2; kind++) {
                double sum = 0;
                for (int earlier = 0; earlier <= s; earlier++) {
                    double response = responses[kind][s - earlier];
                    sum += response == 0 ? 0 : response * response * expected[earlier];
                }
                boolean closed = s == 0 || Double.isInfinite(sum) || !(approximate || Double.isNaN(means[0][s]));
                variances[kind][s] = closed ? sum : Double.NaN;
            }
            if (!integrable[s] && mean.inMean()) {
                means[0][s] = Math.copySign(Double.POSITIVE_INFINITY, theta[mean.linearCount()]);
                means[1][s] = means[0][s];
            }
        }
    }
}
