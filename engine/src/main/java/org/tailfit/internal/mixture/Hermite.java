package org.tailfit.internal.mixture;

/** Derivatives of Gaussian densities. A derivative in the variance is half the second one in the argument. */
final class Hermite {
    /** For the weight, the mean and the variance: the order of the derivative in the mean that stands for it. */
    static final int KINDS = 3;

    private Hermite() {}

    /** Sets out[p] to the p-th derivative of N(x; variance) in x, for p = 0 to 4. */
    static void derivatives(double x, double variance, double[] out) {
        double precision = 1 / variance;
        out[0] = (x == 0 ? 1 : Math.exp(-x * x * precision / 2)) * Math.sqrt(precision / (2 * Math.PI));
        out[1] = -x * precision * out[0];
        for (int p = 1; p < 4; p++) {
            out[p + 1] = -(x * out[p] + p * out[p - 1]) * precision;
        }
    }

    /**
     * Sets out[3 p + q] to the derivative of order (p, q), each up to 2, of the bivariate normal density at (x, y) with
     * variances {@code s + shared} and {@code t + shared} and covariance {@code shared}.
     */
    static void derivatives(double x, double y, double s, double t, double shared, double[] out) {
        double determinant = s * t + shared * (s + t);
        double xx = (t + shared) / determinant;
        double yy = (s + shared) / determinant;
        double xy = -shared / determinant;
        double u = (t * x + shared * (x - y)) / determinant;
        double v = (s * y + shared * (y - x)) / determinant;
        out[0] = Math.exp(-(u * x + v * y) / 2) / (2 * Math.PI * Math.sqrt(determinant));
        out[1] = -v * out[0];
        out[2] = -v * out[1] - yy * out[0];
        for (int p = 1; p <= 2; p++) {
            for (int q = 0; q <= 2; q++) {
                int below = 3 * (p - 1) + q;
                out[below + 3] =
                        -u * out[below] - (p > 1 ? xx * out[below - 3] : 0) - (q > 0 ? q * xy * out[below - 1] : 0);
            }
        }
    }

    /** What turns the derivative of that order of a component's density into the mixture's derivative in the parameter. */
    static double factor(int kind, double weight) {
        return kind == 0 ? 1 : kind == 1 ? weight : weight * 0.5;
    }

    /**
     * For a function that is linear in component k's weighted density: sets its gradient and adds to its Hessian in that
     * component's parameters, from {@code d[p]}, its p-th derivative in the mean for each unit of weight.
     */
    static void addComponent(
            Components mixture, int k, double[] d, double multiple, double[] gradient, double[][] hessian) {
        for (int p = 0; p < KINDS; p++) {
            int i = p * mixture.count + k;
            gradient[i] = multiple * factor(p, mixture.weight(k)) * d[p];
            for (int q = 0; q < KINDS; q++) {
                double share = p == 0 && q == 0 ? 0 : p == 0 || q == 0 ? factor(p + q, 1) : mixture.weight(k) / (p * q);
                hessian[i][q * mixture.count + k] += multiple * share * d[p + q];
            }
        }
    }
}
