package org.tailfit.internal.law.hyperbolic;

import org.tailfit.internal.law.Density;
import org.tailfit.internal.law.InverseHyperbolic;

/**
 * A generalized hyperbolic law of {@code x = mean + deviation z}. With {@code x = sinh(center + t)}, the density of the angle t is
 * {@code exp(-zeta (cosh t - 1))} times a smooth weight. Integrals are taken outward from a point by the tanh-sinh rule.
 */
abstract class AngularDensity implements Density {
    private static final double STEP = 1.0 / 32;
    private static final int NODES = 104;

    private final double zeta;
    private final double center;
    private final double mean;
    private final double deviation;

    /** {@code tilt} is the x at the angle 0. */
    AngularDensity(double zeta, double tilt, double mean, double deviation) {
        this.zeta = zeta;
        this.mean = mean;
        this.deviation = deviation;
        center = InverseHyperbolic.asinh(tilt);
    }

    /** The weight where {@code sqrt(1 + x^2)} is the radius. */
    abstract double weight(double radius);

    final double angle(double z) {
        return InverseHyperbolic.asinh(mean + deviation * z) - center;
    }

    /** {@code zeta (cosh t - 1)}. */
    final double rise(double t) {
        double half = Math.sinh(t / 2);
        return 2 * zeta * half * half;
    }

    /** The integral of z^power g(z) from an angle outward, to the left if the angle's sign is negative. */
    final double beyond(int power, double start) {
        if (!(rise(start) < 800)) {
            return 0;
        }
        double end = 2 * InverseHyperbolic.asinh(Math.sqrt((rise(start) + 55) / (2 * zeta)));
        double length = Math.copySign(end, start) - start;
        double sum = 0;
        for (int j = -NODES; j <= NODES; j++) {
            double grown = Math.exp(j * STEP);
            double share = 1 / (1 + Math.exp(-Math.PI / 2 * (grown - 1 / grown)));
            double t = start + length * share;
            double x = Math.sinh(center + t);
            double term = Math.exp(-rise(t)) * weight(Math.sqrt(1 + x * x)) * share * (1 - share) * (grown + 1 / grown);
            sum += power == 0 ? term : term * Math.pow((x - mean) / deviation, power);
        }
        return sum * Math.abs(length) * STEP * Math.PI / 2;
    }

    @Override
    public final double cdf(double z) {
        double t = angle(z) + 0.0;
        return t < 0 ? beyond(0, t) : 1 - beyond(0, t);
    }

    @Override
    public final double survival(double z) {
        double t = angle(z) + 0.0;
        return t < 0 ? 1 - beyond(0, t) : beyond(0, t);
    }

    @Override
    public final double partialMean(double z) {
        double t = angle(z) + 0.0;
        return t < 0 ? beyond(1, t) : -beyond(1, t);
    }

    @Override
    public final double fallShare() {
        double t = angle(0) + 0.0;
        return t < 0 ? beyond(2, t) : 1 - beyond(2, t);
    }
}
