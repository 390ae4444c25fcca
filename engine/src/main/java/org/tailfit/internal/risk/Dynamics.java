package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.mixture.Components;
import org.tailfit.internal.mixture.MixtureLaw;
import org.tailfit.internal.model.Garch;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.ShapeModel;
import org.tailfit.internal.model.Specification;

/** A model with all its parameters, in the user's units. A normal mixture is a constant variance with its own law. */
public final class Dynamics {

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
}
