package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tailfit.internal.diagnostics.SeriesTests;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.recursion.Coefficients;

/**
 * The variances of future returns where they have no closed form, from simulated paths.
 *
 * <p>The sample variance of the simulated returns would rest on the few largest shocks. The mean of the conditional variances h is far less
 * noisy, and a control variate takes the large shocks out of that too. Such a shock z multiplies h by about {@code G(z) = (beta + alpha(z)
 * |z|^power)^(2/power)}, whose mean is known. So along a path, {@code M' = E[G] M + h' - G(z) h} has the mean of h', and much lighter tails.
 * Errors come from the spread among batches of paths.
 */
final class SimulatedVariances {
    private static final int BATCHES = 50;

    /** An estimate's error can be measured if what is averaged has a second moment. Without a moment of this order, it is no estimate at all. */
    private static final double LEAST_MOMENT = 1.25;

    /** Whether the shocks' tails let a simulation give these variances, and their errors. */
    final boolean reachable;

    final boolean measurable;

    private final ForecastMoments moments;
    private final boolean inMean;
    private final DoubleUnaryOperator growth;
    private final double meanGrowth;

    /** By path: M less h at the step to come. */
    private final double[] controls;

    /** By batch and step, the sums of M and of the squared residuals. */
    private final double[][] expected;

    private final double[][] squares;
    private final int[] sizes = new int[BATCHES];

    SimulatedVariances(Dynamics dynamics, ForecastMoments moments, int paths) {
        this.moments = moments;
        Specification specification = dynamics.specification;
        inMean = specification.mean().inMean();
        Coefficients c = specification.variancePart().coefficients(dynamics.theta);
        boolean logs = c.scale.isLog();
        boolean varies = specification.shape().varies();
        double power = c.scale.shapeIsExponent() ? c.shape : 2;
        if (logs || varies) {
            // Only the square of a shock has the same mean under every shape.
            double weight = logs ? 0 : c.scale.variance(c.middle[0], c.shape);
            growth = z -> weight * z * z;
            meanGrowth = weight;
        } else {
            growth = z -> c.scale.variance(
                    Math.max(0, c.feedback[0] + c.firstWeight(z) * c.scale.size(Math.abs(z), c.shape)), c.shape);
            meanGrowth = moments.law.meanOfQuadratic(growth);
        }
        int horizon = moments.expectedVariances.length;
        // What is left of a large shock grows as |z| to this power.
        double left = logs || !Double.isNaN(moments.expectedVariances[horizon - 1])
                ? 0
                : !varies && (c.step.lags() == 1 || horizon == 2) ? Math.max(0, 2 - power) : 2;
        reachable = hasMoment(LEAST_MOMENT * left);
        measurable = hasMoment(2 * left);
        controls = new double[paths];
        expected = new double[BATCHES][horizon];
        squares = new double[BATCHES][horizon];
        IntStream.range(0, paths).forEach(path -> sizes[path % BATCHES]++);
    }

    private boolean hasMoment(double order) {
        return order <= 2 || Arrays.stream(moments.law.absoluteMoments(order)).allMatch(Double::isFinite);
    }

    /** Takes a path's next step, from 0. */
    void add(int path, int step, double variance, double shock) {
        double controlled = controls[path] + variance;
        expected[path % BATCHES][step] += controlled;
        squares[path % BATCHES][step] += variance * shock * shock;
        controls[path] = meanGrowth * controlled - growth.applyAsDouble(shock) * variance;
    }

    /** The variance of a step's return or sum, whose simulated values are given by path. All paths must have come so far. */
    PredictiveSummary.Figure variance(int kind, int step, double[] values) {
        double[] estimates = new double[BATCHES];
        double[] ofResiduals = new double[step + 1];
        double mean = inMean ? Arrays.stream(values).average().orElseThrow() : 0;
        for (int batch = 0; batch < BATCHES; batch++) {
            for (int s = 0; s <= step; s++) {
                double exact = moments.expectedVariances[s];
                // With an in-mean term the returns' own spread counts, and the residuals' part in it gives way to its
                // expectation.
                ofResiduals[s] = (Double.isNaN(exact) ? expected[batch][s] / sizes[batch] : exact)
                        - (inMean ? squares[batch][s] / sizes[batch] : 0);
            }
            estimates[batch] = moments.spread(kind, step, ofResiduals);
        }
        for (int path = 0; inMean && path < values.length; path++) {
            estimates[path % BATCHES] += (values[path] - mean) * (values[path] - mean) / sizes[path % BATCHES];
        }
        double[] spread = SeriesTests.moments(estimates);
        return new PredictiveSummary.Figure(
                reachable && spread[0] > 0 ? spread[0] : Double.NaN,
                measurable ? Math.sqrt(spread[1] / (BATCHES - 1)) : Double.NaN);
    }
}
