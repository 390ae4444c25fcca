package org.tailfit.internal.recursion;

import org.tailfit.internal.kernel.Kernels;

/** The sizes of a block's shocks and their derivatives, as a {@link Scale} fills them. */
public final class Shocks {
    /** Whether any term weighs the two sides differently. If none does, the signs may be left at 0. */
    final boolean sided;

    /** 1 for a rise and -1 for a fall. */
    public final double[] sign;

    public final double[] size;

    /** The size's derivatives in the residual, in x at a fixed residual, and in the scale's shape. A row that is always 0 may be empty. */
    public final double[] byE;

    public final double[] byX;
    public final double[] byShape;

    public Shocks(Step step, Kernels kernels, int capacity) {
        sided = step.sided();
        sign = kernels.row(capacity);
        size = kernels.row(capacity);
        byE = kernels.row(capacity);
        byX = kernels.row(step.feedsOnItself() ? capacity : 0);
        byShape = kernels.row(step.shapeAt() < 0 ? 0 : capacity);
    }
}
