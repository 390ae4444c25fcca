package org.tailfit;

/** How a normal mixture is estimated. */
public enum MixtureMethod {
    /** Xu and Knight's: the least distance between characteristic functions, weighted by {@code exp(-b t^2)}. */
    CECF,
    /** Maximum likelihood, by EM. */
    ML;

    /** Returns the method with this {@link #label}. */
    public static MixtureMethod named(String label) {
        return Labels.find(values(), label, "method");
    }

    /** Returns the method's name on the command line and in results. */
    public String label() {
        return Labels.of(this);
    }
}
