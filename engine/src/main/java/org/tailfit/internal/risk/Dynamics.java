package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.Placement;
import org.tailfit.internal.likelihood.FilterState;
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

    /** What the fit that gave the parameters has kept, if that is known. */
    public final @Nullable FilterState state;

    public Dynamics(Specification specification, double[] theta) {
        this(specification, theta, null);
    }

    public Dynamics(Specification specification, double[] theta, @Nullable FilterState state) {
        this.specification = specification;
        this.theta = theta;
        this.state = state;
    }

    /** Where the fit's sample lies in some data; nothing if those must supply the start themselves. */
    public Optional<Placement> locate(Observations data) {
        return state == null ? Optional.empty() : state.locate(specification, data);
    }

    public static Dynamics of(Components mixture) {
        double[] moments = mixture.moments();

        return new Dynamics(
                new Specification(
                        MeanModel.CONSTANT, Constant.MODEL, List.of(), new MixtureLaw(mixture), ShapeModel.CONSTANT),
                Arrays.copyOf(moments, 2));
    }
}
