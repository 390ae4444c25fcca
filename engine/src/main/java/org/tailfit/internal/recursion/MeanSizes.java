package org.tailfit.internal.recursion;

import java.util.function.Function;
import org.tailfit.internal.law.ShockMoments;

/**
 * What a model states of its {@linkplain StepBuilder#shock own shock} so that its long run has closed forms: the mean size of a rise, that of a
 * fall, and by implication that the size scales with x as a square does, or on the log scale depends on the standardized residual alone.
 *
 * @param under the two means at the variance 1, each times the probability of its side. If both sides weigh the same, only their sum matters
 */
public record MeanSizes(boolean usesLaw, Function<ShockMoments, double[]> under) {
    /** A mean that is the same under every law. */
    public static MeanSizes always(double mean) {
        return new MeanSizes(false, law -> new double[] {mean / 2, mean / 2});
    }
}
