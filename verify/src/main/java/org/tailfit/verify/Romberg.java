package org.tailfit.verify;

import java.util.function.DoubleUnaryOperator;

/** Romberg's integration: trapezoid sums on halved steps, extrapolated to step 0. */
public final class Romberg {
    private static final int MOST_LEVELS = 22;

    private Romberg() {}

    /** Integrates until two estimates agree to a relative tolerance, and on at least 2^leastLevel intervals. */
    public static double integrate(DoubleUnaryOperator f, double a, double b, double tolerance, int leastLevel) {
        double[] previous = {(b - a) * (f.applyAsDouble(a) + f.applyAsDouble(b)) / 2};
        for (int level = 1; level <= MOST_LEVELS; level++) {
            double step = (b - a) / (1 << level);
            double sum = 0;
            for (int i = 1; i < 1 << level; i += 2) {
                sum += f.applyAsDouble(a + i * step);
            }
            double[] row = new double[level + 1];
            row[0] = previous[0] / 2 + step * sum;
            double power = 1;
            for (int k = 1; k <= level; k++) {
                power *= 4;
                row[k] = row[k - 1] + (row[k - 1] - previous[k - 1]) / (power - 1);
            }
            if (level >= leastLevel && Math.abs(row[level] - previous[level - 1]) <= tolerance * Math.abs(row[level])) {
                return row[level];
            }
            previous = row;
        }
        throw new ArithmeticException("Romberg's method did not converge on [" + a + ", " + b + "]");
    }
}
