package org.tailfit.internal.law;

/** Gamma functions for the likelihood's inner loop, where the library's versions would allocate. */
public final class Gammas {
    /** From here on, the asymptotic series below are exact to rounding. Smaller arguments are shifted up to it. */
    private static final double LARGE = 12;

    // Asymptotic series, as polynomials in 1/x^2 from the highest power.
    static final double[] HALF_STEP = {
        -5461.0 / 425984, 691.0 / 180224, -31.0 / 18432, 17.0 / 14336, -1.0 / 640, 1.0 / 192, -1.0 / 8
    };
    static final double[] HALF_STEP_SLOPE = {
        5461.0 / 32768, -691.0 / 16384, 31.0 / 2048, -17.0 / 2048, 1.0 / 128, -1.0 / 64, 1.0 / 8
    };
    private static final double[] STIRLING = {
        1.0 / 156, -691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12
    };
    private static final double[] DIGAMMA = {
        1.0 / 12, -691.0 / 32760, 1.0 / 132, -1.0 / 240, 1.0 / 252, -1.0 / 120, 1.0 / 12
    };

    private Gammas() {}

    private static double polynomial(double[] coefficients, double x) {
        double sum = 0;
        for (double coefficient : coefficients) {
            sum = sum * x + coefficient;
        }
        return sum;
    }

    private static double stirling(double y) {
        return polynomial(STIRLING, 1 / (y * y)) / y;
    }

    /** ln Gamma(x), for positive x. */
    public static double log(double x) {
        double product = 1;
        double y = x;
        for (; y < LARGE; y++) {
            product *= y;
        }
        return (y - 0.5) * Math.log(y) - y + Normal.LOG_ROOT_TWO_PI + stirling(y) - Math.log(product);
    }

    /** ln(Gamma(x + a)/Gamma(x)), which keeps its digits when x is far larger than a. */
    public static double logRatio(double x, double a) {
        if (x < LARGE) {
            return log(x + a) - log(x);
        }
        return (x - 0.5) * Math.log1p(a / x) + a * (Math.log(x + a) - 1) + stirling(x + a) - stirling(x);
    }

    public static double digamma(double x) {
        // The sum of 1/y is kept as a fraction, which saves all divisions but one.
        double above = 0;
        double below = 1;
        double y = x;
        for (; y < LARGE; y++) {
            above = above * y + below;
            below *= y;
        }
        double perY = 1 / y;
        return Math.log(y) - 0.5 * perY - polynomial(DIGAMMA, perY * perY) * (perY * perY) - above / below;
    }

    /** ln(Gamma(x + 1/2) / (Gamma(x) sqrt(x))), taken whole since its terms cancel at large x. */
    static double logHalfStep(double x) {
        double above = 1;
        double below = 1;
        double y = x;
        for (; y < LARGE; y++) {
            above *= y;
            below *= y + 0.5;
        }
        double series = polynomial(HALF_STEP, 1 / (y * y)) / y;
        return series + Math.log(above / below * Math.sqrt(y / x));
    }

    /** The derivative of {@link #logHalfStep}. */
    static double logHalfStepSlope(double x) {
        double above = 0;
        double below = 1;
        double y = x;
        for (; y < LARGE; y++) {
            above = above * (y * (y + 0.5)) + 0.5 * below;
            below *= y * (y + 0.5);
        }
        double series = polynomial(HALF_STEP_SLOPE, 1 / (y * y)) / (y * y);
        return series + above / below + (0.5 / y - 0.5 / x);
    }
}
