package org.tailfit.internal.recursion;

import org.tailfit.internal.kernel.Kernels;

/**
 * One thread's passes of a variance model over blocks. {@link StepRecursion} derives them from any model's step, and a model may
 * bring faster ones. Its parameters are the model's own and its regressors', and the law's if the step uses them.
 *
 * <p>All that passes from one block to the next is a small state: a method reads it from {@code in} and writes it to
 * {@code out}, and given the same state it must write the same results.
 */
public interface Recursion {
    /**
     * Where a model's step is to run.
     *
     * @param at the index of the model's first parameter; its regressors' coefficients follow its last
     * @param lawAt the index of the law's first parameter
     * @param deltaAt the index of the volatility's coefficient in the mean; -1 if there is none
     * @param residualLagsAt the index of the first of the mean's {@code residualLags} coefficients of past residuals
     */
    record Setting(
            Step step,
            int at,
            int regressors,
            int lawAt,
            int deltaAt,
            int residualLagsAt,
            int residualLags,
            Kernels kernels,
            int capacity,
            int observations) {
        /** The same place for another form of the model's step. */
        public Setting with(Step other) {
            return new Setting(
                    other,
                    at,
                    regressors,
                    lawAt,
                    deltaAt,
                    residualLagsAt,
                    residualLags,
                    kernels,
                    capacity,
                    observations);
        }

        public boolean inMean() {
            return deltaAt >= 0;
        }

        /** The lags over which the in-mean term, having moved one residual, moves later ones too. */
        public int echoLags() {
            return inMean() ? residualLags : 0;
        }

        /** Whether there are no regressors and no in-mean term. */
        public boolean plain() {
            return !inMean() && regressors == 0;
        }
    }

    /** The derivatives along one block's filtered path. They last until the next call to the recursion. */
    interface Sensitivities {
        /**
         * Fills dh, the variances' derivatives in a parameter. For one of the mean's, {@code de} holds the residuals' at fixed
         * variances. An in-mean term's effect is added to {@code de}. The states lie at index {@code at}.
         */
        void run(int parameter, double[] de, double[] dh, double[] in, double[] out, int at);
    }

    /** About the nanoseconds that the scalar kernels take for one observation, forward and backward. */
    int cost();

    /** Takes the parameters, and the statistics that {@link Step} lists. */
    void set(double[] theta, double[] presample);

    /** The length of the states of all three passes. */
    int stateSize();

    /** Writes the filter's state before the first observation. */
    void start(double[] state);

    /** Fills the block's h from its e, and takes any in-mean term from e. */
    void filter(Block block, double[] in, double[] out);

    /**
     * The backward pass, whose first state is 0. Given the direct derivatives in e and h, adds to {@code byE} what e
     * contributes through later variances, and writes the block's share of the recursion's own {@code gradient}. To the law's share it adds.
     */
    void adjoint(Block block, double[] byE, double[] byH, double[] in, double[] out, double[] gradient);

    /** Ends the backward pass: adds the start-up's share to the gradient, and writes the derivatives in its statistics. */
    void finishAdjoint(double[] state, double[] gradient, double[] byPresample);

    /** Writes, from index {@code at}, the first state of the sensitivity to a parameter that moves the statistics at these rates. */
    void startSensitivity(int parameter, double[] presampleRates, double[] state, int at);

    /**
     * Carries a small change of the state through a filtered block, to first order, and returns the change of its last x. Only a
     * step that feeds on itself is asked, since no other can be unstable.
     */
    default double carry(Block block, double[] in, double[] out) {
        throw new UnsupportedOperationException("this recursion is always stable");
    }

    /** Returns the sum of a realized measure's terms of the log-likelihood over a filtered block, and adds their derivatives in e and h to two rows. */
    default double measureTerms(Block block, double[] byE, double[] byH) {
        return 0;
    }

    /** Adds those terms' derivatives in a parameter, at fixed e and h, to a row. {@link #adjoint} counts them by itself. */
    default void addMeasureScores(Block block, int parameter, double[] scores) {}

    /** A maximum tends to put a residual on any cusp of the size, where one slope would swamp the rest, so slopes are rounded off within {@code softening}. */
    Sensitivities sensitivities(Block block, double softening);
}
