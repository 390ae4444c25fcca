package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.mixture.Components;
import org.tailfit.internal.mixture.MixtureLaw;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.ShapeModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.variance.Constant;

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

        return new Dynamics(
                new Specification(
                        MeanModel.CONSTANT, Constant.MODEL, List.of(), new MixtureLaw(mixture), ShapeModel.CONSTANT),
                Arrays.copyOf(moments, 2));
    }
}
