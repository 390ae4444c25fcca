package org.tailfit.internal.diagnostics;

import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Upper tail probabilities of the tests' limiting laws. */
public final class Nulls {
    private Nulls() {}

    /** With 0 degrees of freedom the law is a point at 0. */
    public static double chiSquared(double x, int degrees) {
        if (Double.isNaN(x) || x <= 0) {
            return x <= 0 ? 1 : x;
        }
        return degrees == 0 || Double.isInfinite(x) ? 0 : RegularizedGamma.Q.value(degrees / 2.0, x / 2);
    }

    /** A likelihood ratio when one of the restrictions lies on a bound: half of the time it does not bind. */
    public static double chiSquaredOnBound(double x, int degrees) {
        return (chiSquared(x, degrees - 1) + chiSquared(x, degrees)) / 2;
    }

    /** Kolmogorov's law, with Stephens's correction for the sample size. */
    static double kolmogorov(double distance, int n) {
        double x = distance * (Math.sqrt(n) + 0.12 + 0.11 / Math.sqrt(n));
        double sum = 0;
        for (int j = 40; j >= 1; j--) {
            sum = Math.exp(-2.0 * j * j * x * x) - sum;
        }
        return x < 0.2 ? 1 : Math.min(1, 2 * sum);
    }

    /**
     * The integral of the squared length of a Brownian bridge in k dimensions. Its moment generating function is {@code
     * (w/sin w)^(k/2)} with {@code w = sqrt(2 s)}, which is inverted along a parabola through the saddle point.
     */
    static double nyblom(double x, int k) {
        if (Double.isNaN(x) || x < 0.01 * k) {
            return Double.isNaN(x) ? x : 1;
        }
        double crossing = 0;
        double least = Double.POSITIVE_INFINITY;
        for (double s = 0.25; s < 4.7; s += 0.2) {
            double w = Math.sqrt(2 * s);
            double height = k / 2.0 * Math.log(w / Math.sin(w)) - s * x - Math.log(s);
            crossing = height < least ? s : crossing;
            least = Math.min(least, height);
        }
        double bend = 0.1 / k;
        double step = 0.05;
        double sum = 0;
        double size = 1;
        for (double t = step / 2; size > 1e-12; t += step) {
            double real = crossing + bend * t * t;
            double modulus = Math.hypot(real, t);
            double a = Math.sqrt(modulus + real);
            double b = t / a;
            // ln(w/sin w) = ln(2w) + i(w - pi/2) - ln(1 - exp(2iw)), which is continuous above the real axis.
            double restReal = 1 - Math.exp(-2 * b) * Math.cos(2 * a);
            double restImaginary = -Math.exp(-2 * b) * Math.sin(2 * a);
            double log =
                    k / 2.0 * (Math.log(2 * Math.hypot(a, b) / Math.hypot(restReal, restImaginary)) - b) - real * x;
            double angle = k / 2.0 * (Math.atan2(b, a) + a - Math.PI / 2 - Math.atan2(restImaginary, restReal)) - t * x;
            size = Math.exp(log - least) * Math.hypot(1, 2 * bend * t) / modulus;
            sum += size * Math.cos(angle - Math.atan2(t, real) - Math.atan(2 * bend * t));
        }
        return Math.max(0, Math.min(1, Math.exp(least) * sum * step / Math.PI));
    }
}
