package org.tailfit;

/** A penalized likelihood by which models are ranked; less is better. */
public enum InformationCriterion {
    /** Akaike's. */
    AIC,
    /** Schwarz's. */
    BIC;

    /** Returns the criterion with this {@link #label}. */
    public static InformationCriterion named(String label) {
        return Labels.find(values(), label, "criterion");
    }

    /** Returns the criterion's name on the command line and in results. */
    public String label() {
        return Labels.of(this);
    }

    /** Returns a fit's value. */
    public double of(Fit fit) {
        return this == AIC ? fit.aic() : fit.bic();
    }
}
