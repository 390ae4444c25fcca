package org.tailfit.verify;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The sample covariance of complete data and its quadratic-inverse shrinkage, from their definitions. The data have a row for each day. */
public final class NaiveTarget {
    private static final int SWEEPS = 20;

    private NaiveTarget() {}

    public static double[][] sample(double[][] z) {
        double[] means = IntStream.range(0, z[0].length)
                .mapToDouble(i ->
                        Arrays.stream(z).mapToDouble(day -> day[i]).average().orElseThrow())
                .toArray();
        return NaiveDcc.matrix(
                means.length,
                (i, j) -> Arrays.stream(z)
                                .mapToDouble(day -> (day[i] - means[i]) * (day[j] - means[j]))
                                .sum()
                        / (z.length - 1));
    }

    public static double[][] shrunk(double[][] z) {
        double[][] s = sample(z);
        int size = s.length;
        int n = z.length - 1;
        double[][] vectors = diagonalize(s);
        List<Integer> nonZero = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -s[k][k]))
                .limit(n)
                .toList();
        double[] x = nonZero.stream().mapToDouble(k -> 1 / s[k][k]).toArray();
        double c = (double) size / n;
        double g = Math.pow(Math.min(c * c, Math.pow(c, -2)), 0.35) / Math.pow(size, 0.35);
        double[] values = new double[size];
        Arrays.fill(values, 1 / ((c - 1) * mean(x, xj -> xj)));
        for (int k : nonZero) {
            double xi = 1 / s[k][k];
            DoubleUnaryOperator u = xj -> xj / (Math.pow(xj - xi, 2) + g * g * xj * xj);
            double p = mean(x, xj -> u.applyAsDouble(xj) * (xj - xi));
            double amplitude = p * p + Math.pow(mean(x, xj -> u.applyAsDouble(xj) * g * xj), 2);
            values[k] =
                    1 / (xi * (size <= n ? Math.pow(1 - c, 2) + 2 * c * (1 - c) * p + c * c * amplitude : amplitude));
        }
        double scale = IntStream.range(0, size).mapToDouble(k -> s[k][k]).sum()
                / Arrays.stream(values).sum();
        return NaiveDcc.matrix(
                size,
                (i, j) -> scale
                        * IntStream.range(0, size)
                                .mapToDouble(k -> vectors[k][i] * values[k] * vectors[k][j])
                                .sum());
    }

    private static double mean(double[] x, DoubleUnaryOperator function) {
        return Arrays.stream(x).map(function).average().orElseThrow();
    }

    /** Jacobi's rotations. They leave the eigenvalues on the diagonal, and return the eigenvectors as rows. */
    private static double[][] diagonalize(double[][] s) {
        double[][] vectors = NaiveDcc.matrix(s.length, (i, j) -> i == j ? 1 : 0);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int p = 0; p < s.length; p++) {
                for (int q = 0; q < p; q++) {
                    double angle = s[p][q] == 0 ? 0 : Math.atan(2 * s[p][q] / (s[p][p] - s[q][q])) / 2;
                    double cos = Math.cos(angle);
                    double sin = Math.sin(angle);
                    for (int k = 0; k < s.length; k++) {
                        rotate(s[p], k, s[q], k, cos, sin);
                        rotate(vectors[p], k, vectors[q], k, cos, sin);
                    }
                    for (double[] row : s) {
                        rotate(row, p, row, q, cos, sin);
                    }
                }
            }
        }
        return vectors;
    }

    private static void rotate(double[] x, int i, double[] y, int j, double cos, double sin) {
        double first = x[i];
        x[i] = cos * first + sin * y[j];
        y[j] = cos * y[j] - sin * first;
    }
}
