package org.tailfit.internal.law.gausslaplace;

import static org.tailfit.internal.kernel.Elementary.fma;

import org.tailfit.internal.kernel.ArrayKernels;

/** The normal law's Mills ratio, {@code Phi(-a)/phi(a)}: the scaled erfc, which neither overflows nor underflows. */
final class MillsRatio {
    private static final double C = 4;

    /** The ratio times (a + C), as a polynomial in (a - C)/(a + C), highest power first. A Chebyshev fit. */
    private static final double[] POLYNOMIAL = {
        8.812534041624495e-10,
        -2.9433098761634534e-10,
        -9.520279114401458e-09,
        -1.509241818614183e-09,
        5.4154267181159925e-08,
        4.482320698500524e-08,
        -2.1840990663360633e-07,
        -4.006262909600915e-07,
        6.836016680202922e-07,
        2.5688741365377523e-06,
        -1.5791693622508298e-06,
        -1.4843347253192145e-05,
        1.7965666540766273e-06,
        8.809575792458322e-05,
        -4.7833112184110975e-06,
        -0.0005792693112383798,
        0.00033424462447582926,
        0.00408785568219404,
        -0.008722295275113486,
        -0.01890045086179461,
        0.1513917623124891,
        -0.46754096299832926,
        0.9704095548675874,
        -1.5237709108199835,
        1.8932190633084853
    };

    private MillsRatio() {}

    /** The ratio at a &ge; 0. */
    static double ratio(double a) {
        double t = 1 - 2 * C / (a + C);
        double sum = 0;
        for (double coefficient : POLYNOMIAL) {
            sum = fma(sum, t, coefficient);
        }
        return sum / (a + C);
    }

    /** Replaces each a &ge; 0 by its ratio. */
    static void ratios(ArrayKernels arrays, double[] a, double[] work, int from, int to) {
        for (int i = from; i < to; i++) {
            a[i] = 1 / (a[i] + C);
            work[i] = 1 - 2 * C * a[i];
        }
        arrays.polynomial(POLYNOMIAL, work, work, from, to);
        for (int i = from; i < to; i++) {
            a[i] *= work[i];
        }
    }
}
