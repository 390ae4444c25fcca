package org.tailfit.internal.distribution;

/** Gamma functions for the likelihood's inner loop, where the library's versions would allocate. */
final class Gammas {
    /** From here on, the asymptotic series below are exact to rounding. Smaller arguments are shifted up to it. */
    private static final double LARGE = 20;

    private Gammas() {}

    /** ln(Gamma(x + 1/2) / (Gamma(x) sqrt(x))), taken whole since its terms cancel at large x. */
    static double logHalfStep(double x) {
        double ratio = 1;
        double y = x;
        for (; y < LARGE; y++) {
            ratio *= y / (y + 0.5);
        }
        double r = 1 / y;
        double s = r * r;
        double series = r * (-1.0 / 8 + s * (1.0 / 192 + s * (-1.0 / 640 + s * (17.0 / 14336 - s * 31.0 / 18432))));
        return series + Math.log(ratio * Math.sqrt(y / x));
    }

    /** The derivative of {@link #logHalfStep}. */
    static double logHalfStepSlope(double x) {
        double sum = 0;
        double y = x;
        for (; y < LARGE; y++) {
            sum += 0.5 / (y * (y + 0.5));
        }
        double s = 1 / (y * y);
        double series = s * (1.0 / 8 + s * (-1.0 / 64 + s * (1.0 / 128 + s * (-17.0 / 2048 + s * 31.0 / 2048))));
        return series + sum + (0.5 / y - 0.5 / x);
    }
}
