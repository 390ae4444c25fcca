package org.tailfit.internal.law.hyperbolic;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** A {@link Hyperbolic} law at its shape. */
final class HyperbolicDensity extends AngularDensity {
    private final HyperbolicShape shape;
    private final double peak;

    HyperbolicDensity(HyperbolicShape shape) {
        super(shape.zeta, shape.tilt, shape.mean, shape.deviation);
        this.shape = shape;
        peak = Math.exp(shape.constant) / shape.deviation;
    }

    @Override
    double weight(double radius) {
        return peak * radius;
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
