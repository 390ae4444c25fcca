package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.mixture.Components;
import org.tailfit.internal.mixture.MixtureLaw;
import org.tailfit.internal.model.Garch;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Presample;
import org.tailfit.internal.model.Rows;
import org.tailfit.internal.model.ShapeModel;
import org.tailfit.internal.model.Simulator;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.VarianceModel;
import org.tailfit.internal.model.Walker;

/** A model with all its parameters, in the user's units. A normal mixture is a constant variance with its own law. */
public final class Dynamics {
    private static final int BURN_IN = 500;

    public final Specification specification;
    public final double[] theta;

    public Dynamics(Specification specification, double[] theta) {
        this.specification = specification;
        this.theta = theta;
    }

    public static Dynamics of(Components mixture) {
        double[] moments = mixture.moments();
        MeanModel mean = new MeanModel(true, 0, List.of(), false);
        return new Dynamics(
                new Specification(mean, Garch.CONSTANT, List.of(), new MixtureLaw(mixture), ShapeModel.CONSTANT),
                Arrays.copyOf(moments, 2));
    }

    /** Draws a series that has forgotten its start. The burn-in repeats the regressors' first row. */
    public double[] simulate(int length, Rows regressors, UniformRandomProvider random) {
        VarianceModel variance = specification.variance();
        double persistence = variance.p() == 0 ? 0 : variance.persistence(theta, specification.varianceAt());
        double level = theta[specification.varianceAt()] / Math.max(0.01, 1 - persistence);
        double s2 = variance.logarithmic() ? Math.exp(level) : Math.abs(level);
        Walker walker = new Walker(
                specification,
                theta,
                new Presample(s2, 0.8),
                new double[specification.mean().ar()]);
        Simulator simulator = new Simulator(specification, walker, random);
        double[] values = new double[length];
        for (int t = -BURN_IN; t < length; t++) {
            values[Math.max(0, t)] = simulator.next(regressors.at(Math.max(0, t)));
        }
        return values;
    }
}
