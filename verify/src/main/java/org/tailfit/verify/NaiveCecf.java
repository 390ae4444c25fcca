package org.tailfit.verify;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.tailfit.NormalMixture;

/**
 * Xu and Knight's distance and covariance, from their definitions. A mixture is given by its free parameters: all
 * weights but the last, the means, the variances.
 */
public final class NaiveCecf {
    private NaiveCecf() {}

    public static NormalMixture mixture(double[] free) {
        int count = (free.length + 1) / 3;
        double[] weights = Arrays.copyOf(free, count);
        weights[count - 1] = 1 - Arrays.stream(free, 0, count - 1).sum();
        return NormalMixture.of(
                weights,
                Arrays.copyOfRange(free, count - 1, 2 * count - 1),
                Arrays.copyOfRange(free, 2 * count - 1, free.length));
    }

    /** The mixture's density with {@code added} more variance in each component. */
    public static double density(NormalMixture mixture, double added, double x) {
        double[] weights = mixture.weights();
        double[] means = mixture.means();
        double[] variances = mixture.variances();
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            double v = variances[k] + added;
            sum += weights[k] * Math.exp(-(x - means[k]) * (x - means[k]) / (2 * v)) / Math.sqrt(2 * Math.PI * v);
        }
        return sum;
    }

    /** Equation (6): the integral over t of the weighted squared gap between the characteristic functions. */
    public static double byIntegration(double[] r, NormalMixture mixture, double b) {
        double[] weights = mixture.weights();
        double[] means = mixture.means();
        double[] variances = mixture.variances();
        DoubleUnaryOperator integrand = t -> {
            double real = Arrays.stream(r).map(x -> Math.cos(t * x)).average().orElseThrow();
            double imaginary =
                    Arrays.stream(r).map(x -> Math.sin(t * x)).average().orElseThrow();
            for (int k = 0; k < weights.length; k++) {
                double size = weights[k] * Math.exp(-variances[k] * t * t / 2);
                real -= size * Math.cos(means[k] * t);
                imaginary -= size * Math.sin(means[k] * t);
            }
            return (real * real + imaginary * imaginary) * Math.exp(-b * t * t);
        };
        return 2 * Romberg.integrate(integrand, 0, Math.sqrt(45 / b), 1e-12, 8);
    }

    /** The first term of equation (7), by the n x n loop. */
    public static double doubleSum(double[] r, double b) {
        double sum = Arrays.stream(r)
                .map(x -> Arrays.stream(r)
                        .map(y -> Math.exp(-(x - y) * (x - y) / (4 * b)))
                        .sum())
                .sum();
        return Math.sqrt(Math.PI / b) * sum / r.length / r.length;
    }

    /** Equation (14), the rest of (7), with each pair of components counted once. */
    public static double withoutDoubleSum(double[] r, NormalMixture mixture, double b) {
        double[] w = mixture.weights();
        double[] m = mixture.means();
        double[] v = mixture.variances();
        double distance = 0;
        for (int k = 0; k < w.length; k++) {
            for (int h = 0; h < w.length; h++) {
                double spread = b + (v[k] + v[h]) / 2;
                distance += w[k]
                        * w[h]
                        * Math.sqrt(Math.PI / spread)
                        * Math.exp(-(m[k] - m[h]) * (m[k] - m[h]) / (4 * spread));
            }
            double rate = -1 / (4 * b + 2 * v[k]);
            double sum = 0;
            for (double x : r) {
                sum += Math.exp(rate * (x - m[k]) * (x - m[k]));
            }
            distance -= 2 * w[k] * Math.sqrt(Math.PI / (v[k] / 2 + b)) * sum / r.length;
        }
        return distance;
    }

    /** A^-1 B A^-1 for one observation, with the integrals as fine sums over |x| &le; 40 and the gradients as differences. */
    public static double[][] covariance(double[] free, double b) {
        int n = free.length;
        double step = 0.05;
        double[] x = IntStream.rangeClosed(-800, 800).mapToDouble(i -> i * step).toArray();
        double[] steps = DoubleStream.generate(() -> 1e-3).limit(n).toArray();
        DoubleFunction<RealMatrix> gradients = added -> MatrixUtils.createRealMatrix(Differences.jacobian(
                theta -> Arrays.stream(x)
                        .map(at -> density(mixture(theta), added, at))
                        .toArray(),
                free,
                steps));
        RealMatrix once = gradients.apply(b);
        RealMatrix twice = gradients.apply(2 * b);
        double[] mass =
                Arrays.stream(x).map(at -> step * density(mixture(free), 0, at)).toArray();
        RealMatrix weighted = twice.copy();
        for (int j = 0; j < x.length; j++) {
            weighted.setColumnVector(j, twice.getColumnVector(j).mapMultiply(mass[j]));
        }
        RealMatrix mean = MatrixUtils.createColumnRealMatrix(twice.operate(mass));
        RealMatrix variance = weighted.multiply(twice.transpose()).subtract(mean.multiply(mean.transpose()));
        RealMatrix inverse = MatrixUtils.inverse(once.multiply(once.transpose()).scalarMultiply(step));
        return inverse.multiply(variance).multiply(inverse).getData();
    }
}
