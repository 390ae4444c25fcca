package org.tailfit.internal.recursion;

import org.tailfit.internal.kernel.Kernels;

/** The sizes of a block's shocks and their derivatives, as a {@link Scale} fills them or a {@link GeneralFilter} computes them. */
public final class Shocks {
    private static final double[] NONE = {};

    /** Whether any term weighs the two sides differently. If none does, the signs may be left at 0. */
    final boolean sided;

    /** 1 for a rise and -1 for a fall. */
    public final double[] sign;

    public double[] size = NONE;

    /** The size's derivatives in the residual, in the state at a fixed residual, and in the scale's shape. A row that is always 0 may be empty. */
    public double[] byE = NONE;

    public double[] byX = NONE;
    public double[] byShape = NONE;

    /** The nodes of the tape that enter a model's own formula, and a row of the size's derivatives in each. */
    final int[] coefficients;

    final double[][] byCoefficient;

    public Shocks(Step step, Kernels kernels, int capacity) {
        sided = step.sided();
        sign = kernels.row(capacity);
        size = kernels.row(capacity);
        byE = kernels.row(capacity);
        byX = kernels.row(step.scale().isLog() ? capacity : 0);
        byShape = kernels.row(step.shapeAt() < 0 ? 0 : capacity);
        coefficients = new int[0];
        byCoefficient = new double[0][];
    }

    Shocks(Formulas.Shock shock, double[] sign) {
        sided = true;
        this.sign = sign;
        coefficients =
                shock.byCoefficients().keySet().stream().mapToInt(node -> node).toArray();
        byCoefficient = new double[coefficients.length][];
    }

    /** Takes its rows from index {@code at} on, and returns the index after its last. */
    int point(double[][] rows, int at) {
        size = rows[at];
        byE = rows[at + 1];
        byX = rows[at + 2];
        System.arraycopy(rows, at + 3, byCoefficient, 0, coefficients.length);
        return at + 3 + coefficients.length;
    }
}
