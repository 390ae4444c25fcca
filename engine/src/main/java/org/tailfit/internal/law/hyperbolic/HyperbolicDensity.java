package org.tailfit.internal.law.hyperbolic;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.law.Density;

/**
 * A {@link Hyperbolic} law at its shape. With {@code x = sinh(asinh(tilt) + t)}, its integrals are of {@code exp(-zeta
 * (cosh t - 1))} times smooth functions, and are taken outward from a point by the tanh-sinh rule.
 */
final class HyperbolicDensity implements Density {
    private static final double STEP = 1.0 / 32;
    private static final int NODES = 104;

    private final HyperbolicShape shape = new HyperbolicShape();
    private final double center;

    HyperbolicDensity(double p, double q) {
        shape.set(p, q);
        center = asinh(shape.tilt);
    }

    private static double asinh(double x) {
        double size = Math.abs(x);
        return Math.copySign(
                size > 1e8 ? Math.log(2 * size) : Math.log1p(size + size * size / (1 + Math.hypot(1, size))), x);
    }

    private double angle(double z) {
        return asinh(shape.mean + shape.deviation * z) - center;
    }

    private double rise(double t) {
        double half = Math.sinh(t / 2);
        return 2 * shape.zeta * half * half;
    }

    /** The integral of z^power g(z) from an angle outward, to the left if the angle's sign is negative. */
    private double beyond(int power, double start) {
        if (!(rise(start) < 800)) {
            return 0;
        }
        double length = Math.copySign(2 * asinh(Math.sqrt((rise(start) + 55) / (2 * shape.zeta))), start) - start;
        double sum = 0;
        for (int j = -NODES; j <= NODES; j++) {
            double grown = Math.exp(j * STEP);
            double share = 1 / (1 + Math.exp(-Math.PI / 2 * (grown - 1 / grown)));
            double t = start + length * share;
            double x = Math.sinh(center + t);
            double term = Math.exp(shape.constant - rise(t))
                    * Math.sqrt(1 + x * x)
                    * share
                    * (1 - share)
                    * (grown + 1 / grown);
            sum += power == 0 ? term : term * Math.pow((x - shape.mean) / shape.deviation, power);
        }
        return sum * Math.abs(length) * STEP * Math.PI / 2 / shape.deviation;
    }

    @Override
    public double cdf(double z) {
        double t = angle(z) + 0.0;
        return t < 0 ? beyond(0, t) : 1 - beyond(0, t);
    }

    @Override
    public double survival(double z) {
        double t = angle(z) + 0.0;
        return t < 0 ? 1 - beyond(0, t) : beyond(0, t);
    }

    @Override
    public double partialMean(double z) {
        double t = angle(z) + 0.0;
        return t < 0 ? beyond(1, t) : -beyond(1, t);
    }

    @Override
    public double fallShare() {
        double t = angle(0) + 0.0;
        return t < 0 ? beyond(2, t) : 1 - beyond(2, t);
    }

    @Override
    public double skewness() {
        return beyond(3, -0.0) + beyond(3, 0.0);
    }

    @Override
    public double kurtosis() {
        return beyond(4, -0.0) + beyond(4, 0.0);
    }

    /** Rejection from min(1, exp(1 - |y|)), which covers any log-concave density in units of 1 over its peak. */
    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        double mode = (shape.tilt - shape.mean) / shape.deviation;
        return () -> {
            while (true) {
                double u = random.nextDouble();
                double y = random.nextBoolean() ? u : 1 - Math.log1p(-u);
                double z = mode + (random.nextBoolean() ? y : -y) * Math.exp(-shape.constant);
                if (Math.log1p(-random.nextDouble()) + Math.min(0, 1 - y) <= -rise(angle(z))) {
                    return z;
                }
            }
        };
    }
}
