package org.tailfit.internal.mixture;

import java.util.Arrays;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.law.Normal;

/** One thread's E step over one block: each component's density over the mixture's, and sums weighted by it. */
final class Responsibilities {
    static final int BLOCK = 512;

    /** Exponents are taken relative to the largest weighted one, so a ratio is large only for a vanishing weight. */
    private static final double LEAST_WEIGHT = 1e-100;

    private final ArrayKernels arrays;
    private final int count;
    private final double[] x = new double[BLOCK];
    private final double[] largest = new double[BLOCK];
    private final double[] total = new double[BLOCK];
    private final double[][] gaps;

    /** For each component r, r d and r d^2, ordered like the parameters. */
    private final double[][] rows;

    private int length;

    Responsibilities(ArrayKernels arrays, int count) {
        this.arrays = arrays;
        this.count = count;
        gaps = new double[count][BLOCK];
        rows = new double[3 * count][BLOCK];
    }

    /** Returns the block's log-likelihood. */
    double compute(Components mixture, double[] y, int from, int length) {
        this.length = length;
        System.arraycopy(y, from, x, 0, length);
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        Arrays.fill(total, 0);
        for (int k = 0; k < count; k++) {
            double deviation = Math.sqrt(mixture.variance(k));
            double weight = Math.max(LEAST_WEIGHT, mixture.weight(k));
            exponents(mixture.mean(k), 1 / deviation, Math.log(weight / deviation), gaps[k], rows[k]);
        }
        for (int k = 0; k < count; k++) {
            relative(rows[k]);
        }
        for (int k = 0; k < count; k++) {
            normalize(rows[k], 1 / Math.max(LEAST_WEIGHT, mixture.weight(k)));
        }
        arrays.log(total, total, 0, length);
        return arrays.sum(total, 0, length) + arrays.sum(largest, 0, length) - length * Normal.LOG_ROOT_TWO_PI;
    }

    /** Writes each point's log density and its derivative, from index {@code at}. */
    void writeTerms(Components mixture, double[] value, double[] slope, int at) {
        for (int i = 0; i < length; i++) {
            boolean vanishes = largest[i] == Double.NEGATIVE_INFINITY;
            value[at + i] = vanishes ? largest[i] : total[i] + largest[i] - Normal.LOG_ROOT_TWO_PI;
            slope[at + i] = 0;
        }
        for (int k = 0; k < count; k++) {
            double factor = mixture.weight(k) / Math.sqrt(mixture.variance(k));
            for (int i = 0; i < length; i++) {
                slope[at + i] -= factor * rows[k][i] * gaps[k][i];
            }
        }
    }

    private void exponents(double mean, double perDeviation, double constant, double[] gap, double[] exponent) {
        for (int i = 0; i < length; i++) {
            gap[i] = (x[i] - mean) * perDeviation;
            exponent[i] = constant - 0.5 * gap[i] * gap[i];
        }
        for (int i = 0; i < length; i++) {
            largest[i] = Math.max(largest[i], exponent[i]);
        }
    }

    private void relative(double[] row) {
        for (int i = 0; i < length; i++) {
            row[i] -= largest[i];
        }
        arrays.exp(row, row, 0, length);
        for (int i = 0; i < length; i++) {
            total[i] += row[i];
        }
    }

    private void normalize(double[] row, double perWeight) {
        for (int i = 0; i < length; i++) {
            row[i] = row[i] * perWeight / total[i];
        }
    }

    /**
     * Writes five places for each component, with the sums of {@code r d^p} for p up to 2, or up to 4 if {@code second}.
     * Then, if {@code second}, the lower triangle of the sums of products of r, r d and r (d^2 - 1).
     */
    void writeSums(double[] share, int at, boolean second) {
        int next = at;
        for (int k = 0; k < count; k++, next += 5) {
            double[] once = multiply(rows[k], gaps[k], rows[count + k]);
            share[next] = arrays.sum(rows[k], 0, length);
            share[next + 1] = arrays.sum(once, 0, length);
            share[next + 2] = arrays.dot(once, gaps[k], 0, length);
            if (second) {
                double[] twice = multiply(once, gaps[k], rows[2 * count + k]);
                double[] thrice = multiply(twice, gaps[k], x);
                share[next + 3] = arrays.sum(thrice, 0, length);
                share[next + 4] = arrays.dot(thrice, gaps[k], 0, length);
                subtract(twice, rows[k]);
            }
        }
        for (int i = 0; second && i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                share[next++] = arrays.dot(rows[i], rows[j], 0, length);
            }
        }
    }

    private double[] multiply(double[] a, double[] b, double[] product) {
        for (int i = 0; i < length; i++) {
            product[i] = a[i] * b[i];
        }
        return product;
    }

    private void subtract(double[] a, double[] b) {
        for (int i = 0; i < length; i++) {
            a[i] -= b[i];
        }
    }
}
