package org.tailfit.internal.law.hyperbolic;

import java.util.function.DoubleUnaryOperator;
import org.tailfit.internal.kernel.ArrayKernels;

/**
 * The Bessel functions K0 and K1, through two functions that level off as u grows: the {@code divisor exp(-u)/(K1(u) sqrt(u))}, and the
 * {@code gap u (1 - K0(u)/K1(u))}. From {@link #SMALL} on, each is one polynomial in {@code 2 REACH/(sqrt(u) + SHIFT) - 1}, good to 1e-13
 * and 1e-11. Below it they come from the power series.
 */
final class Bessel {
    static final double SMALL = 0.125;

    /** The shift at which the fewest terms are needed. */
    static final double SHIFT = 0.55;

    static final double REACH = Math.sqrt(SMALL) + SHIFT;

    private static final double EULER = 0.5772156649015329;
    private static final double[] DIVISOR = interpolate(22, u -> 1 / (integral(u, false) * Math.sqrt(u)));
    private static final double[] GAP = interpolate(18, u -> u * integral(u, true) / integral(u, false));

    private Bessel() {}

    /** K1, or else K1 - K0, times exp(u): the integral of {@code exp(-u (cosh t - 1))} times cosh t or cosh t - 1, by the trapezoid rule. */
    private static double integral(double u, boolean lessK0) {
        double step = Math.min(0.125, 0.25 / Math.sqrt(u));
        double sum = lessK0 ? 0 : 0.5;
        double rise = 0;
        for (int j = 1; u * rise < 50; j++) {
            double half = StrictMath.sinh(j * step / 2);
            rise = 2 * half * half;
            sum += StrictMath.exp(-u * rise) * (lessK0 ? rise : 1 + rise);
        }
        return sum * step;
    }

    /** The polynomial through a function's values at Chebyshev's nodes, from the highest power. */
    private static double[] interpolate(int terms, DoubleUnaryOperator function) {
        double[] series = new double[terms];
        for (int j = 0; j < terms; j++) {
            double angle = Math.PI * (j + 0.5) / terms;
            double root = 2 * REACH / (StrictMath.cos(angle) + 1) - SHIFT;
            double value = function.applyAsDouble(root * root);
            for (int k = 0; k < terms; k++) {
                series[k] += (k == 0 ? 1.0 : 2.0) / terms * value * StrictMath.cos(k * angle);
            }
        }
        // Clenshaw's recurrence, on polynomials.
        double[] next = new double[terms];
        double[] after = new double[terms];
        for (int k = terms - 1; k >= 0; k--) {
            double[] now = new double[terms];
            for (int i = 0; i < terms; i++) {
                now[i] = (i + 1 < terms ? (k == 0 ? 1 : 2) * next[i + 1] : series[k]) - after[i];
            }
            after = next;
            next = now;
        }
        return next;
    }

    /** Fills both functions, given each u and its polynomials' argument. No u lies below {@code least}. */
    static void fill(
            ArrayKernels arrays,
            double least,
            double[] u,
            double[] argument,
            double[] divisor,
            double[] gap,
            int from,
            int to) {
        arrays.polynomial(DIVISOR, argument, divisor, from, to);
        arrays.polynomial(GAP, argument, gap, from, to);
        for (int i = from; least < SMALL && i < to; i++) {
            if (u[i] < SMALL) {
                bySeries(u[i], divisor, gap, i);
            }
        }
    }

    private static void bySeries(double u, double[] divisor, double[] gap, int at) {
        double quarterSquare = u * u / 4;
        double log = Math.log(u / 2) + EULER;
        double term = 1;
        double k0 = 0;
        double uK1 = 1;
        for (int k = 1; k <= 6; k++) {
            k0 -= term * log;
            uK1 += term * quarterSquare / k * (2 * log - 1.0 / k);
            log -= 1.0 / k;
            term *= quarterSquare / (k * k);
        }
        divisor[at] = Math.exp(-u) * Math.sqrt(u) / uK1;
        gap[at] = u * (1 - u * k0 / uK1);
    }

    /** K1(u) exp(u). */
    static double scaledK1(double u) {
        double root = Math.sqrt(u);
        double[] divisor = new double[1];
        if (u < SMALL) {
            bySeries(u, divisor, new double[1], 0);
        } else {
            double argument = 2 * REACH / (root + SHIFT) - 1;
            for (double coefficient : DIVISOR) {
                divisor[0] = divisor[0] * argument + coefficient;
            }
        }
        return 1 / (divisor[0] * root);
    }
}
