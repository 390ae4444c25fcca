package org.tailfit.internal.model;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.shared.Watch;

/** Draws one series from a model. It belongs to one thread. */
public final class Simulator {
    /** How many values are drawn between two looks at whether to stop. */
    private static final int STRETCH = 256;

    private final DoubleSupplier shocks;
    private final Stepper stepper;
    private final @Nullable ContinuousSampler errors;
    private int draws;
    private double logMeasure = Double.NaN;

    /** Draws from where the stepper stands, and moves it. */
    public Simulator(Specification specification, Stepper stepper, UniformRandomProvider random) {
        this.stepper = stepper;
        errors = specification.variance().measure().isEmpty() ? null : ZigguratSampler.NormalizedGaussian.of(random);
        Family family = specification.family();
        // If the shape varies, each shock has the one that the stepper has last predicted.
        shocks = specification.shape().varies()
                ? () -> family.density(stepper.shape).sampler(random).getAsDouble()
                : family.density(specification.lawPart().slice().of(stepper.theta))
                        .sampler(random);
    }

    /** Draws the next observation, given its regressors. */
    public double next(double[] regressors) {
        if (++draws % STRETCH == 0) {
            Watch.check();
        }
        stepper.predict(regressors);
        double value = stepper.mean + Math.sqrt(stepper.variance) * shocks.getAsDouble();
        if (errors != null) {
            logMeasure = stepper.meanLogMeasure(value) + stepper.coefficients.noise() * errors.sample();
        }
        stepper.observe(value, logMeasure);
        return value;
    }

    /** The realized measure that was drawn with the last observation; NaN if the model has none. */
    public double measure() {
        return Math.exp(logMeasure);
    }
}
