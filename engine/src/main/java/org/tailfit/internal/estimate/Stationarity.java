package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import org.tailfit.internal.message.MessageNumbers;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.VarianceModel;
import org.tailfit.internal.parameter.LagPolynomial;

/** Says in words which parts of a model have no long-run mean or variance. */
public final class Stationarity {
    private Stationarity() {}

    /** The warnings about parameters in the user's units, which have this persistence under their law. */
    public static List<String> warnings(Specification specification, double[] theta, double persistence) {
        List<String> warnings = new ArrayList<>();
        VarianceModel variance = specification.variance();
        if (persistence >= 1) {
            warnings.add("persistence is " + MessageNumbers.number(persistence)
                    + ", not below 1: the unconditional variance is infinite");
        } else if (variance.logarithmic()
                && !LagPolynomial.stationary(variance.betas(theta, specification.varianceAt()))) {
            warnings.add("the betas are not stationary: a root of their polynomial lies on or inside the unit circle");
        }
        if (!LagPolynomial.stationary(specification.autoregression(theta))) {
            warnings.add(
                    "the autoregression is not stationary: a root of its polynomial lies on or inside the unit circle");
        }
        return warnings;
    }
}
