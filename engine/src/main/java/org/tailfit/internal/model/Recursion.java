package org.tailfit.internal.model;

/**
 * One thread's passes of a variance model over blocks.
 *
 * <p>All that passes from one block to the next is a small state: a method reads it from {@code in} and writes it to
 * {@code out}, and given the same state it must write the same results.
 */
public interface Recursion {

    /** Takes the parameters, and the mean squared residual that stands for the time before the sample. */
    void set(double[] theta, double s2);

    /** The length of the states of all three passes. */
    int stateSize();

    /** Writes the filter's state before the first observation. */
    void start(double[] state);

    /** Fills the block's h from its e. */
    void filter(Block block, double[] in, double[] out);

    /**
     * The backward pass, whose first state is 0. Given the direct derivatives in e and h, adds to {@code byE} what e
     * contributes through later variances, and writes the block's share of the model's own {@code gradient}.
     */
    void adjoint(Block block, double[] byE, double[] byH, double[] in, double[] out, double[] gradient);

    /** Ends the backward pass: adds the pre-sample's share to the gradient and returns the derivative in s2. */
    double finishAdjoint(double[] state, double[] gradient);

    /** Writes, from index {@code at}, the first state of the sensitivity to a parameter that moves s2 by ds2. */
    void startSensitivity(double ds2, double[] state, int at);

    /** Fills dh for a parameter of the mean, which moves the residuals by de. The states lie at index {@code at}. */
    void meanSensitivity(Block block, double[] de, double[] dh, double[] in, double[] out, int at);

    /** Fills dh for the model's own parameter number {@code own}. */
    void ownSensitivity(Block block, int own, double[] dh, double[] in, double[] out, int at);
}
