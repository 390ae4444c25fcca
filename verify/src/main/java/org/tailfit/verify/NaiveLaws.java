package org.tailfit.verify;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/** The standardized log densities, as printed. */
public final class NaiveLaws {
    private NaiveLaws() {}

    /** The log density of the law with this label, as a function of z. */
    public static DoubleUnaryOperator logDensity(String law, double... shape) {
        return switch (law) {
            case "normal" -> NaiveLaws::normal;
            case "t" -> student(shape[0]);
            case "nln" -> new NaiveNln(shape[0], shape[1])::logDensity;
            case "skewt" -> hansen(shape[0], shape[1]);
            case "laplace" -> z -> -Math.log(2) / 2 - Math.sqrt(2) * Math.abs(z);
            case "ged" -> power(shape[0], 0);
            case "sged" -> power(shape[0], shape[1]);
            case "sgt" -> theodossiou(shape[0], shape[1], shape[2]);
            case "glam" -> mixture(shape[0]);
            case "glas" -> sum(shape[0]);
            case "hyperbolic" -> hyperbolic(shape[0], shape[1]);
            case "nig" -> inverseGaussian(shape[0], shape[1]);
            case "jsu" -> johnson(shape[0], shape[1]);
            default -> throw new IllegalArgumentException("no reference for the law " + law);
        };
    }

    private static double normal(double z) {
        return -Math.log(2 * Math.PI) / 2 - z * z / 2;
    }

    private static double logStudentConstant(double nu) {
        return Gamma.logGamma((nu + 1) / 2) - Gamma.logGamma(nu / 2) - Math.log(Math.PI * (nu - 2)) / 2;
    }

    private static DoubleUnaryOperator student(double nu) {
        double constant = logStudentConstant(nu);
        return z -> constant - (nu + 1) / 2 * Math.log(1 + z * z / (nu - 2));
    }

    /** Hansen's (12) to (15). */
    private static DoubleUnaryOperator hansen(double nu, double lambda) {
        double c = Math.exp(logStudentConstant(nu));
        double a = 4 * lambda * c * (nu - 2) / (nu - 1);
        double b = Math.sqrt(1 + 3 * lambda * lambda - a * a);
        double constant = Math.log(b * c);
        return z -> {
            double y = (b * z + a) / (z < -a / b ? 1 - lambda : 1 + lambda);
            return constant - (nu + 1) / 2 * Math.log(1 + y * y / (nu - 2));
        };
    }

    private static DoubleUnaryOperator power(double k, double lambda) {
        double mean = 2 * lambda * Gamma.gamma(2 / k) / Gamma.gamma(1 / k);
        double deviation = Math.sqrt((1 + 3 * lambda * lambda) * Gamma.gamma(3 / k) / Gamma.gamma(1 / k) - mean * mean);
        double constant = Math.log(deviation * k / (2 * Gamma.gamma(1 / k)));
        return z -> {
            double x = mean + deviation * z;
            return constant - Math.pow(Math.abs(x) / (1 + Math.signum(x) * lambda), k);
        };
    }

    /** Theodossiou's (2) to (4), (7) and (15). */
    private static DoubleUnaryOperator theodossiou(double k, double n, double lambda) {
        double b1 = Math.exp(Beta.logBeta(1 / k, n / k));
        double b2 = Math.exp(Beta.logBeta(2 / k, (n - 1) / k));
        double b3 = Math.exp(Beta.logBeta(3 / k, (n - 2) / k));
        double s = Math.sqrt(1 + 3 * lambda * lambda - 4 * lambda * lambda * b2 * b2 / (b1 * b3));
        double constant = Math.log(0.5 * k * Math.pow(b1, -1.5) * Math.sqrt(b3) * s);
        double theta = Math.pow(k / (n - 2), 1 / k) * Math.sqrt(b1 / b3) / s;
        double mu = 2 * lambda / s * b2 / Math.sqrt(b1 * b3);
        return z -> constant
                - (n + 1)
                        / k
                        * Math.log(1
                                + k
                                        / (n - 2)
                                        * Math.pow(Math.abs(z + mu) / (theta * (1 + Math.signum(z + mu) * lambda)), k));
    }

    /** Haas's (9). */
    private static DoubleUnaryOperator mixture(double theta) {
        double deviation = Math.sqrt(2 - theta);
        return z -> Math.log(deviation
                * (theta * Math.exp(normal(deviation * z)) + (1 - theta) / 2 * Math.exp(-Math.abs(deviation * z))));
    }

    /** Haas's (23), with its two terms added in logs. */
    private static DoubleUnaryOperator sum(double theta) {
        double deviation = Math.sqrt(theta * theta + 2 * (1 - theta) * (1 - theta));
        double ratio = theta / (1 - theta);
        double constant = Math.log(deviation / (2 * (1 - theta))) + ratio * ratio / 2;
        return z -> {
            double x = deviation * z;
            double first = x / (1 - theta) + logUpperTail(x / theta + ratio);
            double second = -x / (1 - theta) + logUpperTail(ratio - x / theta);
            return constant + Math.max(first, second) + Math.log1p(Math.exp(-Math.abs(first - second)));
        };
    }

    /** ln Phi(-a); by Laplace's continued fraction where it would underflow. */
    private static double logUpperTail(double a) {
        if (a < 20) {
            return Math.log(Erf.erfc(a / Math.sqrt(2)) / 2);
        }
        double fraction = a;
        for (int j = 12; j >= 1; j--) {
            fraction = a + j / fraction;
        }
        return normal(a) - Math.log(fraction);
    }

    /** Haas's (21). */
    private static DoubleUnaryOperator hyperbolic(double p, double q) {
        double zeta = 1 / (p * p) - 1;
        double gap = Math.sqrt(p * p - q * q);
        double end = Math.log(2 + 200 / zeta) + 1;
        DoubleUnaryOperator bessel = order ->
                Romberg.integrate(t -> Math.exp(zeta * (1 - Math.cosh(t))) * Math.cosh(order * t), 0, end, 1e-14, 8);
        double k1 = bessel.applyAsDouble(1);
        double ratio = bessel.applyAsDouble(2) / k1;
        double mean = q / gap * ratio;
        double deviation =
                Math.sqrt(ratio / zeta + q * q / (gap * gap) * (bessel.applyAsDouble(3) / k1 - ratio * ratio));
        double constant = Math.log(deviation * gap / (2 * p * k1)) + zeta;
        return z -> {
            double x = mean + deviation * z;
            return constant - zeta * (p * Math.sqrt(1 + x * x) - q * x) / gap;
        };
    }

    /** The normal inverse Gaussian density with the scale 1. K1 is its integral, by the trapezoid rule. */
    private static DoubleUnaryOperator inverseGaussian(double skew, double shape) {
        double a = shape / Math.sqrt(1 - skew * skew);
        double b = skew * a;
        double deviation = Math.sqrt(a * a / Math.pow(shape, 3));
        return z -> {
            double x = b / shape + deviation * z;
            double r = Math.hypot(1, x);
            double step = Math.min(0.2, 0.5 / Math.sqrt(a * r));
            double scaledK1 = step / 2;
            for (int j = 1; a * r * (Math.cosh(j * step) - 1) < 45; j++) {
                scaledK1 += step * Math.exp(a * r * (1 - Math.cosh(j * step))) * Math.cosh(j * step);
            }
            return Math.log(deviation * a * scaledK1 / (Math.PI * r)) - a * r + shape + b * x;
        };
    }

    private static DoubleUnaryOperator johnson(double skew, double shape) {
        double w = Math.exp(1 / (shape * shape));
        double mean = Math.sqrt(w) * Math.sinh(skew / shape);
        double deviation = Math.sqrt((w - 1) * (w * Math.cosh(2 * skew / shape) + 1) / 2);
        return z -> {
            double x = mean + deviation * z;
            return normal(shape * FastMath.asinh(x) - skew) + Math.log(deviation * shape / Math.hypot(1, x));
        };
    }
}
