package org.tailfit;

import org.tailfit.internal.model.ConstantVariance;
import org.tailfit.internal.model.Garch;
import org.tailfit.internal.model.VarianceModel;

/** A model of the conditional variance h. */
public enum Variance {
    /** {@code h = variance}. */
    CONSTANT,
    /** {@code h[t] = omega + alpha1 e[t-1]^2 + ... + beta1 h[t-1] + ...}. */
    GARCH;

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
            case CONSTANT -> new ConstantVariance();
            case GARCH -> new Garch(p, q);
        };
    }
}
