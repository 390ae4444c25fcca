package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.likelihood.Likelihood;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.recursion.Coefficients;

/**
 * What the error of a targeted variance adds to the errors of the other estimates, as in Francq, Horvath and Zakoian's two-step theory.
 *
 * <p>The target is the mean squared residual. Its error is a sum of uncorrelated terms, one for each day: the surprise in that day's square,
 * and all that the day's shock adds to later variances. An error in the target moves the scores, so each day's term joins its score.
 */
final class TargetError {
    /** The share by which the target is moved, to measure how the scores follow. */
    private static final double SHIFT = 1e-6;

    /** Among the chosen coordinates: the sum of outer products of those terms, and their products with the scores, in both orders. */
    final DMatrixRMaj own;

    final DMatrixRMaj withScores;

    TargetError(Problem problem, Optimum optimum, int[] interior) {
        double[] theta = problem.theta(optimum.point);
        double[] terms = relativeTerms(problem.likelihood, theta);
        double[][] scores = problem.likelihood.scores(theta, true);
        ArrayKernels arrays = problem.likelihood.kernels().arrays();
        double[] products = new double[interior.length];
        for (int i = 0; i < scores.length; i++) {
            double product = arrays.dot(scores[i], terms, 0, terms.length);
            for (int k = 0; k < interior.length; k++) {
                products[k] += product * problem.slope(optimum.point, i, interior[k]);
            }
        }
        double[] level = new double[problem.free.length];
        problem.evaluate(optimum.point, level);
        double[] above = slopesAt(problem, optimum.point, SHIFT);

        double[] rates = Arrays.stream(interior)
                .mapToDouble(k -> (above[k] - level[k]) / SHIFT)
                .toArray();
        double variance = arrays.dot(terms, terms, 0, terms.length);
        own = new DMatrixRMaj(interior.length, interior.length);
        withScores = own.createLike();
        for (int k = 0; k < interior.length; k++) {
            for (int l = 0; l < interior.length; l++) {
                own.set(k, l, rates[k] * rates[l] * variance);
                withScores.set(k, l, rates[k] * products[l] + products[k] * rates[l]);
            }
        }
    }

    private static double[] slopesAt(Problem problem, double[] point, double shift) {
        Problem shifted = new Problem(problem.likelihood, problem.fixed, problem.budget);
        ((RestrictedCoordinates) shifted.coordinates).targetShift = shift;
        double[] slopes = new double[point.length];
        shifted.evaluate(point, slopes);
        return slopes;
    }

    /** Each day's part in the target's error, as a share of the target. */
    private static double[] relativeTerms(Likelihood likelihood, double[] theta) {
        int n = likelihood.sample().size();
        double[] e = likelihood.residuals(theta, n);
        double[] h = likelihood.variances(theta, n);
        Specification specification = likelihood.specification();
        Coefficients c = specification.variancePart().coefficients(theta);
        double[] sizes = new double[n];

        ArrayKernels arrays = likelihood.kernels().arrays();
        double[] signs = new double[n];
        arrays.sign(e, signs, 0, n);
        DoubleUnaryOperator size = c.size();
        for (int t = 0; t < n; t++) {
            sizes[t] = e[t] / Math.sqrt(h[t]);
        }
        // The loop above is vectorized only as long as it has no call.
        for (int t = 0; t < n; t++) {
            sizes[t] = size.applyAsDouble(sizes[t]);
        }
        double all = arrays.sum(sizes, 0, n);
        double signed = arrays.dot(sizes, signs, 0, n);
        double[] moments = {(all + signed) / (2 * n), (all - signed) / (2 * n)};
        if (!c.scale.isLog()) {
            // The sample's own moments could put a persistence that is near 1 past it.
            moments = specification.shape().varies()
                    ? c.step.fixedMeanSizes()
                    : c.step.meanSizes(specification.lawPart().moments(theta), c.shape);
        }
        double[] responses = specification.variancePart().longRun(theta).totalResponses(moments);
        double usual = responses[0] * moments[0] + responses[1] * moments[1];
        double middle = (responses[0] + responses[1]) / 2;
        double asymmetry = (responses[0] - responses[1]) / 2;
        double perTotal = 1 / arrays.dot(e, e, 0, n);
        double[] terms = sizes;
        for (int t = 0; t < n; t++) {
            terms[t] = (e[t] * e[t] + h[t] * ((middle + asymmetry * signs[t]) * sizes[t] - usual - 1)) * perTotal;
        }
        return terms;
    }
}
