package org.tailfit;

/** The intercept of the conditional mean. */
public enum Mean {
    /** An intercept {@code mu}. */
    CONSTANT,
    /** No intercept. */
    ZERO;

    /** Returns the mean with this {@link #label}. */
    public static Mean named(String label) {
        return Labels.find(values(), label, "mean");
    }

    /** Returns the mean's name on the command line and in results. */
    public String label() {
        return Labels.of(this);
    }
}
