package org.tailfit.internal.model;

import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.likelihood.Sample;

/**
 * One thread's passes of a variance model over blocks. Its parameters are the model's own, its regressors' and delta.
 *
 * <p>All that passes from one block to the next is a small state: a method reads it from {@code in} and writes it to
 * {@code out}, and given the same state it must write the same results.
 */
public interface Recursion {

    /** The fastest recursion that can run this model. */
    static Recursion of(Specification specification, Sample sample, Kernels kernels, int capacity) {
        VarianceModel model = specification.variance();
        if (model.asymmetric()
                || specification.mean().inMean()
                || !specification.varianceRegressors().isEmpty()) {
            return new GeneralRecursion(specification, sample.meanAbsolute(), kernels, capacity);
        }
        return model.p() == 0
                ? new ConstantRecursion(kernels.arrays(), specification.varianceAt())
                : new GarchRecursion(model.p(), model.q(), kernels, specification.varianceAt(), capacity);
    }

    /** About the nanoseconds that the scalar kernels take for one observation, forward and backward. */
    static int cost(Specification specification) {
        VarianceModel model = specification.variance();
        int regressors = specification.mean().ar() + specification.regressors().size();
        boolean general =
                model.asymmetric() || !specification.varianceRegressors().isEmpty();
        int first = model.logarithmic() || specification.mean().inMean() ? 30 : general ? 10 : model.p() > 0 ? 4 : 1;
        // A size with a parameter of its own puts a logarithm on the serial path.
        int size = model.extraStarts().length > 0 ? 12 : 0;
        return first + size + 8 * (model.lags() - 1) + regressors;
    }

    /** Takes the parameters, and the mean squared residual that stands for the time before the sample. */
    void set(double[] theta, double s2);

    /** The length of the states of all three passes. */
    int stateSize();

    /** Writes the filter's state before the first observation. */
    void start(double[] state);

    /** Fills the block's h from its e, and takes any in-mean term from e. */
    void filter(Block block, double[] in, double[] out);

    /**
     * The backward pass, whose first state is 0. Given the direct derivatives in e and h, adds to {@code byE} what e
     * contributes through later variances, and writes the block's share of the recursion's own {@code gradient}.
     */
    void adjoint(Block block, double[] byE, double[] byH, double[] in, double[] out, double[] gradient);

    /** Ends the backward pass: adds the pre-sample's share to the gradient and returns the derivative in s2. */
    double finishAdjoint(double[] state, double[] gradient);

    /** Writes, from index {@code at}, the first state of the sensitivity to a parameter that moves s2 by ds2. */
    void startSensitivity(int parameter, double ds2, double[] state, int at);

    /** Prepares a block for the calls below. */
    default void linearize(Block block) {}

    /**
     * Fills dh for a linear parameter of the mean, which moves the residuals by de; adds to de any in-mean effect. The
     * states lie at index {@code at}.
     */
    void meanSensitivity(Block block, double[] de, double[] dh, double[] in, double[] out, int at);

    /** Fills dh for one of the recursion's own parameters. Fills de too, and says so, if there is an in-mean term. */
    boolean ownSensitivity(Block block, int parameter, double[] de, double[] dh, double[] in, double[] out, int at);
}
