package org.tailfit.internal.recursion;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Smoothness;
import org.tailfit.internal.parameter.Tape;

/**
 * One step of a variance model, as {@link StepBuilder} recorded it.
 *
 * <p>A model has one or more states. The first is x, from which its {@link Scale} gives the variance. Each state is an intercept
 * plus terms, and a term adds, {@code lag} steps later, a multiple of a state and a multiple of the size of a shock. The
 * coefficients can be any expressions of the parameters, and a size any formula of the day's states and residual, so every step has this form. Regressors add to every intercept. Of several states, the last must be the
 * slowest, and the others must revert to it.
 *
 * @param shapeAt the place of the scale's parameter among the model's; -1 if it has none
 * @param stateNames of the states after x
 * @param terms first one for each lag from x to x with the first shock, in order, and then any others
 * @param betas the places of the parameters that are themselves the coefficients of past states
 * @param starts what the time before the sample pushes into each state's first {@code lags} values, state by state
 * @param before the x of the mean squared residual
 * @param averagesSizes whether those depend on the sample's mean sizes of shocks
 * @param sided whether some term weighs a rise and a fall differently
 */
public record Step(
        Tape tape,
        int parameters,
        Scale scale,
        int shapeAt,
        List<Expression> intercepts,
        List<String> stateNames,
        int lags,
        List<Term> terms,
        List<Integer> betas,
        List<Expression> starts,
        Expression before,
        boolean averagesSizes,
        boolean sided,
        Formulas formulas) {
    /**
     * The places in an array of the statistics that stand for the time before the sample: the mean squared residual; the
     * least-squares residuals' mean absolute value over their deviation; and the sums of the sizes of rises and of falls, over n.
     */
    public static final int MEAN_SQUARE = 0;

    public static final int MEAN_ABSOLUTE = 1;
    public static final int MEAN_RISE = 2;
    public static final int MEAN_FALL = 3;
    public static final int STATISTICS = 4;

    /** The place of the mean log of a realized measure. A step that has one has no use for the mean sizes. */
    public static final int MEAN_MEASURE = MEAN_RISE;

    /** Adds {@code feedback} times state {@code from}, and {@code rise} or {@code fall} times a shock's size, to state {@code to}. */
    public record Term(
            int from,
            int to,
            int lag,
            int shock,
            Expression rise,
            Expression fall,
            Expression feedback,
            boolean feedsBack) {}

    /** Stands for the statistics of the time before the sample, where they do not matter. */
    public static double[] anyPresample() {
        return new double[] {1, 1, 1, 1};
    }

    public int states() {
        return intercepts.size();
    }

    /** The tape's inputs are the model's parameters, the statistics, and from this index the law's parameters. */
    int lawAt() {
        return parameters + STATISTICS;
    }

    /** How many of the law's parameters enter the step. */
    int lawParameters() {
        return formulas.usesLaw ? tape.inputs() - lawAt() : 0;
    }

    /** Whether the size of a shock depends on the state. The filter can then be unstable. */
    public boolean feedsOnItself() {
        return scale.isLog() || formulas.general;
    }

    /** How smooth the sizes are as functions of the residual, at a value of the scale's parameter. */
    public Smoothness smoothness(double shape) {
        return !formulas.general ? scale.smoothness(shape) : formulas.kinked ? Smoothness.KINKED : Smoothness.SMOOTH;
    }

    /** Whether the persistence and the long-run level have closed forms. */
    public boolean hasLongRun() {
        return !formulas.general || formulas.meanSizes != null;
    }

    /** The mean sizes of a standardized rise and fall, for a step whose x is not a log or whose model has stated them. */
    public double[] meanSizes(ShockMoments law, double shape) {
        return formulas.meanSizes != null
                ? formulas.meanSizes.under().apply(law)
                : law.absoluteMoments(scale.shapeIsExponent() ? shape : 2);
    }

    /** What stands for them where they do not depend on the law. */
    public double[] fixedMeanSizes() {
        return formulas.meanSizes == null
                ? new double[] {0.5, 0.5}
                : meanSizes(new ShockMoments(Normal.FAMILY, new double[0]), 0);
    }

    /** Whether those enter the persistence or a target and depend on the law, as they do unless squares weigh the same on both sides. */
    public boolean usesMeanSizes() {
        return formulas.meanSizes != null
                ? formulas.meanSizes.usesLaw()
                : !scale.isLog() && (!scale.isVariance() || sided);
    }

    /** Null unless the model observes a realized measure. */
    public @Nullable Measurement measurement() {
        return formulas.measurement;
    }
}
