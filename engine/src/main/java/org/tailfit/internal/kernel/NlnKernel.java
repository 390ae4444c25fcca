package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Elementary.fma;

/**
 * The NLN integrand summed over quadrature nodes that many observations share.
 *
 * <p>Node j is the four numbers {@code a, b, c, y} at {@code nodes[4 j]}. With {@code d = a u + b} and {@code E = 2^(c
 * - d^2)}, the five rows of {@code sums} get the sums over nodes of E, E y, E d a, E d y and E d a y.
 */
public class NlnKernel {
    public static final int NODE_SIZE = 4;
    public static final int SUMS = 5;

    NlnKernel() {}

    /** Fills column i of {@code sums} for each u[i] in the range. */
    public void integrate(double[] nodes, int count, double[] u, double[][] sums, int from, int to) {
        for (int i = from; i < to; i++) {
            double mass = 0;
            double ey = 0;
            double eda = 0;
            double edy = 0;
            double eday = 0;
            for (int j = 0; j < NODE_SIZE * count; j += NODE_SIZE) {
                double a = nodes[j];
                double y = nodes[j + 3];
                double d = fma(u[i], a, nodes[j + 1]);
                double term = Elementary.exp2(fma(-d, d, nodes[j + 2]));
                double termY = term * y;
                double da = d * a;
                mass += term;
                ey += termY;
                eda = fma(term, da, eda);
                edy = fma(termY, d, edy);
                eday = fma(termY, da, eday);
            }
            sums[0][i] = mass;
            sums[1][i] = ey;
            sums[2][i] = eda;
            sums[3][i] = edy;
            sums[4][i] = eday;
        }
    }

    /**
     * Turns the sums into the derivatives of the log density in z, sigma and rho. With the means {@code m1} to {@code m4}
     * of y, d a, d y and d a y under the integrand, and coefficients {@code c}:
     *
     * <pre>
     * slope   = c0 m2
     * bySigma = c1 + c2 m1 + (c3 + c4 u) m2 + c5 u m4
     * byRho   = c6 + c7 m3 + (c8 + c9 u) m2
     * </pre>
     *
     * The results replace rows 1 to 3 of {@code sums}.
     */
    public void differentiate(double[] c, double[] u, double[][] sums, int from, int to) {
        for (int i = from; i < to; i++) {
            double perMass = 1 / sums[0][i];
            double da = sums[2][i];
            double bySigma = fma(u[i] * c[5], sums[4][i], fma(fma(u[i], c[4], c[3]), da, sums[1][i] * c[2]));
            double byRho = fma(fma(u[i], c[9], c[8]), da, sums[3][i] * c[7]);
            sums[1][i] = da * c[0] * perMass;
            sums[2][i] = fma(bySigma, perMass, c[1]);
            sums[3][i] = fma(byRho, perMass, c[6]);
        }
    }
}
