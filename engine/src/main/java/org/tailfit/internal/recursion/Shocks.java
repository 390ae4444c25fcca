package org.tailfit.internal.recursion;

/** The sizes of a block's shocks and their derivatives, as a {@link Scale} fills them. */
public final class Shocks {
    /** 1 for a rise and -1 for a fall. */
    public final double[] sign;

    public final double[] size;

    /** The size's derivatives in the residual, in x at a fixed residual, and in the scale's shape. A row that is always 0 may be empty. */
    public final double[] byE;

    public final double[] byX;
    public final double[] byShape;

    public Shocks(Step step, int capacity) {
        sign = new double[capacity];
        size = new double[capacity];
        byE = new double[capacity];
        byX = new double[step.scale().standardizesShocks() ? capacity : 0];
        byShape = new double[step.shapeAt() < 0 ? 0 : capacity];
    }
}
