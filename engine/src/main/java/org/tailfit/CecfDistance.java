package org.tailfit;

import java.util.Arrays;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.mixture.Distance;
import org.tailfit.internal.mixture.Points;
import org.tailfit.internal.mixture.Simplex;

/**
 * The CECF distance between one series and any mixture of K normals, at one b: the integral over t of the squared
 * difference of their characteristic functions times {@code exp(-b t^2)}. Get one from {@link Tailfit#cecfDistance}.
 *
 * <p>An evaluation takes O(nK) time and allocates nothing. Calls on one instance take turns.
 */
public final class CecfDistance {
    private final int components;
    private final double b;
    private final Distance distance;
    private final double constant;

    CecfDistance(Series series, int components, double b, Resources resources) {
        this.components = MixtureModel.cecf(components, b).components();
        this.b = b;
        double[] sorted = series.values();
        Arrays.sort(sorted);
        if (sorted.length == 0 || !(sorted[sorted.length - 1] - sorted[0] < 1e70 * Math.sqrt(b))) {
            throw new IllegalArgumentException(
                    "the series must be finite, not empty, and within 1e70 times the root of b");
        }
        distance = new Distance(Points.of(sorted), components, resources);
        constant = Distance.constant(sorted, b, resources);
    }

    /** Returns the term that has no parameters, the paper's double sum, to 1e-12 of its size. */
    public double constant() {
        return 2 * Math.PI * constant;
    }

    /**
     * Returns the distance, {@link #constant} included.
     *
     * @throws IllegalArgumentException if the mixture has another number of components
     */
    public synchronized double value(NormalMixture mixture) {
        if (mixture.components.count != components) {
            throw new IllegalArgumentException(
                    "the mixture must have " + components + " components, not " + mixture.components.count);
        }
        return 2 * Math.PI * (constant + distance.evaluate(mixture.components, b));
    }

    /**
     * Returns the distance, and fills its analytic gradient and Hessian in the 3 K - 1 free parameters: all weights but the
     * last, the means, the variances.
     */
    public synchronized double valueAndDerivatives(NormalMixture mixture, double[] gradient, double[][] hessian) {
        int free = 3 * components - 1;
        if (gradient.length != free || hessian.length != free) {
            throw new IllegalArgumentException("the gradient and the Hessian must have " + free + " rows");
        }
        double value = value(mixture);
        for (int i = 0; i < free; i++) {
            gradient[i] = 2 * Math.PI * Simplex.reduce(distance.gradient, components - 1, i);
            for (int j = 0; j < free; j++) {
                hessian[i][j] = 2 * Math.PI * Simplex.reduce(distance.hessian, components - 1, i, j);
            }
        }
        return value;
    }
}
