package org.tailfit.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Dynamic conditional correlations straight from their definition, with a whole matrix for every day. */
public final class NaiveDcc {
    /** A row for each day; NaN where a series has no residual. */
    private final double[][] z;

    /** R on each day, and on the day after the last. */
    private final List<double[][]> correlations = new ArrayList<>();

    public NaiveDcc(double[][] z, double[][] target, double a, double b) {
        this.z = z;
        double[][] q = target;
        correlations.add(unitDiagonal(q));
        for (double[] day : z) {
            double[][] last = q;
            q = matrix(
                    day.length,
                    (i, j) -> (1 - a - b) * target[i][j] + a * orZero(day[i]) * orZero(day[j]) + b * last[i][j]);
            correlations.add(unitDiagonal(q));
        }
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }

    /** R on a day from 0, which may be the one after the last. */
    public double[][] correlations(int day) {
        return correlations.get(day);
    }

    public double full() {
        return likelihood(IntStream.range(0, z[0].length).toArray());
    }

    public double composite() {
        return IntStream.range(1, z[0].length)
                .mapToDouble(i -> likelihood(new int[] {i - 1, i}))
                .average()
                .orElseThrow();
    }

    /** The sum of {@code -(ln det R + z' R^-1 z - z'z)/2}, each day over those of the series that have a residual. */
    private double likelihood(int[] series) {
        double sum = 0;
        for (int t = 0; t < z.length; t++) {
            double[] day = z[t];
            double[][] r = correlations.get(t);
            int[] present =
                    Arrays.stream(series).filter(i -> !Double.isNaN(day[i])).toArray();
            double[][] lower = cholesky(matrix(present.length, (i, j) -> r[present[i]][present[j]]));
            double[] whitened = new double[present.length];
            for (int i = 0; i < present.length; i++) {
                whitened[i] = day[present[i]];
                for (int j = 0; j < i; j++) {
                    whitened[i] -= lower[i][j] * whitened[j];
                }
                whitened[i] /= lower[i][i];
                sum -= Math.log(lower[i][i]) + (whitened[i] * whitened[i] - day[present[i]] * day[present[i]]) / 2;
            }
        }
        return sum;
    }

    /** The lower factor. Its diagonal is positive throughout only if the matrix is positive definite. */
    public static double[][] cholesky(double[][] matrix) {
        double[][] lower = new double[matrix.length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = matrix[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= lower[i][k] * lower[j][k];
                }
                lower[i][j] = i == j ? Math.sqrt(rest) : rest / lower[j][j];
            }
        }
        return lower;
    }

    /** An entry of a matrix. */
    public interface Entry {
        double at(int row, int column);
    }

    public static double[][] matrix(int size, Entry entry) {
        return IntStream.range(0, size)
                .mapToObj(i -> IntStream.range(0, size)
                        .mapToDouble(j -> entry.at(i, j))
                        .toArray())
                .toArray(double[][]::new);
    }

    public static double[][] unitDiagonal(double[][] matrix) {
        return matrix(matrix.length, (i, j) -> matrix[i][j] / Math.sqrt(matrix[i][i] * matrix[j][j]));
    }
}
