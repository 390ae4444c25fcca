package org.tailfit.internal.law.nln;

import static org.tailfit.internal.kernel.Elementary.fma;

import org.tailfit.internal.kernel.TableKernel;

/**
 * Interpolation of four functions at Chebyshev's nodes on -1 to 1. An array holds entry j of function f at {@code 4 j + f},
 * as a piece of {@link TableKernel} does.
 */
final class Chebyshev {
    private static final int SIZE = TableKernel.TERMS;
    private static final double[] NODES = new double[SIZE];

    /** The coefficient of T_k takes {@code WEIGHTS[k][j]} of the value at node j. */
    private static final double[][] WEIGHTS = new double[SIZE][SIZE];

    /** T_k has {@code POWERS[j][k]} of x^j. Joined with the weights in one matrix, it would cost four digits. */
    private static final double[][] POWERS = new double[SIZE][SIZE];

    static {
        for (int k = 0; k < SIZE; k++) {
            NODES[k] = StrictMath.cos(Math.PI * (k + 0.5) / SIZE);
            for (int j = 0; j < SIZE; j++) {
                WEIGHTS[k][j] = (k == 0 ? 1.0 : 2.0) / SIZE * StrictMath.cos(Math.PI * k * (j + 0.5) / SIZE);
                POWERS[j][k] = k < 2 ? (j == k ? 1 : 0) : (j == 0 ? 0 : 2 * POWERS[j - 1][k - 1]) - POWERS[j][k - 2];
            }
        }
    }

    private Chebyshev() {}

    static double node(int j) {
        return NODES[j];
    }

    /** Fills the coefficients of T_0, T_1 and so on, from the values at the nodes, which start at {@code at} in each row. */
    static void expand(double[][] rows, int at, double[] series) {
        for (int f = 0; f < 4; f++) {
            double[] values = rows[f];
            for (int k = 0; k < SIZE; k += 2) {
                double even = 0;
                double odd = 0;
                for (int j = 0; j < SIZE / 2; j++) {
                    double one = values[at + j];
                    double mirror = values[at + SIZE - 1 - j];
                    even = fma(WEIGHTS[k][j], one + mirror, even);
                    odd = fma(WEIGHTS[k + 1][j], one - mirror, odd);
                }
                series[4 * k + f] = even;
                series[4 * k + 4 + f] = odd;
            }
        }
    }

    /** Writes the same polynomials' coefficients of 1, x and so on, from {@code at}. */
    static void toPowers(double[] series, double[] out, int at) {
        for (int j = 0; j < SIZE; j++) {
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int k = j; k < SIZE; k += 2) {
                double share = POWERS[j][k];
                first = fma(share, series[4 * k], first);
                second = fma(share, series[4 * k + 1], second);
                third = fma(share, series[4 * k + 2], third);
                fourth = fma(share, series[4 * k + 3], fourth);
            }
            out[at + 4 * j] = first;
            out[at + 4 * j + 1] = second;
            out[at + 4 * j + 2] = third;
            out[at + 4 * j + 3] = fourth;
        }
    }
}
