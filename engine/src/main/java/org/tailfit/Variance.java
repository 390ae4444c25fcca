package org.tailfit;

import org.tailfit.internal.model.Egarch;
import org.tailfit.internal.model.Garch;
import org.tailfit.internal.model.RobustEgarch;
import org.tailfit.internal.model.VarianceModel;

/** A model of the conditional variance h. */
public enum Variance {
    /** {@code h = variance}. */
    CONSTANT,
    /** {@code h[t] = omega + alpha1 e[t-1]^2 + ... + beta1 h[t-1] + ...}. */
    GARCH,
    /** GARCH plus {@code gamma1 e[t-1]^2} after a fall. */
    GJR,
    /** {@code ln h[t] = omega + alpha1 (|z| - sqrt(2/pi)) + gamma1 z + beta1 ln h[t-1]}. */
    EGARCH,
    /** Yang's EGARCH, in which a shock beyond {@code 1/d^2} counts only by its logarithm. */
    ROBUST_EGARCH;

    /** Returns the variance model with this {@link #label}. */
    public static Variance named(String label) {
        return Labels.find(values(), label, "variance model");
    }

    /** Returns the model's name on the command line and in results. */
    public String label() {
        return Labels.of(this);
    }

    VarianceModel model(int p, int q) {
        return switch (this) {
            case CONSTANT -> Garch.CONSTANT;
            case GARCH -> new Garch(p, q, false);
            case GJR -> new Garch(p, q, true);
            case EGARCH -> new Egarch(p, q);
            case ROBUST_EGARCH -> new RobustEgarch(p, q);
        };
    }
}
