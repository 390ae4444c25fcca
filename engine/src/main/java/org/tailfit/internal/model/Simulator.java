package org.tailfit.internal.model;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws paths from a model. It belongs to one thread. */
public final class Simulator {
    private final DoubleSupplier shocks;
    private final Walker walker;

    /** Draws from where the walker stands, and moves it. */
    public Simulator(Specification specification, Walker walker, UniformRandomProvider random) {
        this(
                walker,
                specification.shape().varies()
                        ? () -> specification
                                .family()
                                .density(walker.shape)
                                .sampler(random)
                                .getAsDouble()
                        : specification.family().density(walker.constantShape()).sampler(random));
    }

    /** The same with given standardized shocks. */
    public Simulator(Walker walker, DoubleSupplier shocks) {
        this.walker = walker;
        this.shocks = shocks;
    }

    /** Draws the next observation, given its regressors. */
    public double next(double[] regressors) {
        walker.predict(regressors);
        double value = walker.mean + Math.sqrt(walker.variance) * shocks.getAsDouble();
        walker.observe(value);
        return value;
    }
}
