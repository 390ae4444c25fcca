package org.tailfit.internal.model;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.shared.Watch;

/** Draws paths from a model. It belongs to one thread. */
public final class Simulator {
    /** How many values are drawn between two looks at whether to stop. */
    private static final int STRETCH = 256;

    private final DoubleSupplier shocks;
    private final Stepper stepper;
    private int draws;

    /** Draws from where the stepper stands, and moves it. */
    public Simulator(Specification specification, Stepper stepper, UniformRandomProvider random) {
        this(
                stepper,
                specification.shape().varies()
                        ? () -> specification
                                .family()
                                .density(stepper.shape)
                                .sampler(random)
                                .getAsDouble()
                        : specification
                                .family()
                                .density(stepper.constantShape())
                                .sampler(random));
    }

    private Simulator(Stepper stepper, DoubleSupplier shocks) {
        this.stepper = stepper;
        this.shocks = shocks;
    }

    /** Draws the next observation, given its regressors. */
    public double next(double[] regressors) {
        if (++draws % STRETCH == 0) {
            Watch.check();
        }
        stepper.predict(regressors);
        double value = stepper.mean + Math.sqrt(stepper.variance) * shocks.getAsDouble();
        stepper.observe(value);
        return value;
    }
}
