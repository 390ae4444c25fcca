package org.tailfit.internal.recursion;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.tailfit.internal.parameter.LagPolynomial;

/**
 * A stationary autoregression with standard normal shocks, from which a few values in a row can be drawn with no burn-in. By the
 * Durbin-Levinson recursion, each is normal about its best prediction from those before it.
 */
public final class NormalAutoregression {
    /** For each number of earlier values, the coefficients of that prediction and the deviation of its error. */
    private final double[][] predictions;

    private final double[] deviations;

    public NormalAutoregression(double[] coefficients) {
        int order = coefficients.length;
        double[] partials = LagPolynomial.toPartials(coefficients, 1);
        predictions = new double[order + 1][];
        Arrays.setAll(predictions, k -> LagPolynomial.fromPartials(Arrays.copyOf(partials, k), new double[k][k]));
        deviations = new double[order + 1];
        deviations[order] = 1;
        for (int k = order - 1; k >= 0; k--) {
            deviations[k] = deviations[k + 1] / Math.sqrt((1 - partials[k]) * (1 + partials[k]));
        }
    }

    double variance() {
        return deviations[0] * deviations[0];
    }

    /** Consecutive values, which have the same law read in either direction. */
    public double[] draw(int count, UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] values = new double[count];
        for (int t = 0; t < count; t++) {
            int known = Math.min(t, predictions.length - 1);
            values[t] = deviations[known] * normal.sample();
            for (int j = 0; j < known; j++) {
                values[t] += predictions[known][j] * values[t - 1 - j];
            }
        }
        return values;
    }
}
