package org.tailfit;

/** The measure of the CECF estimator's covariance that the choice of b minimizes. */
public enum Criterion {
    /** The determinant, which gives the same fit in any units. */
    DETERMINANT,
    /** The trace, in the data's own units. */
    TRACE;

    /** Returns the criterion with this {@link #label}. */
    public static Criterion named(String label) {
        return Labels.find(values(), label, "criterion");
    }

    /** Returns the criterion's name on the command line and in results. */
    public String label() {
        return Labels.of(this);
    }
}
