package org.tailfit.internal.model;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.distribution.Family;

/** Draws paths from a model. It belongs to one thread. */
public final class Simulator {
    private final DoubleSupplier shocks;
    private final Walker walker;

    /** Draws from where the walker stands, and moves it. */
    public Simulator(Specification specification, Walker walker, UniformRandomProvider random) {
        this.walker = walker;
        Family family = specification.family();
        if (specification.shape().varies()) {
            shocks = () -> family.density(walker.shape).sampler(random).getAsDouble();
        } else {
            shocks = family.density(walker.constantShape()).sampler(random);
        }
    }

    /** Draws the next observation, given its regressors. */
    public double next(double[] regressors) {
        walker.predict(regressors);
        double value = walker.mean + Math.sqrt(walker.variance) * shocks.getAsDouble();
        walker.observe(value);
        return value;
    }
}
