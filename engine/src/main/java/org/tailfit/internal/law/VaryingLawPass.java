package org.tailfit.internal.law;

import org.tailfit.internal.kernel.Kernels;

/** A {@link LawPass} in which every observation has a shape of its own. */
public abstract class VaryingLawPass extends LawPass {
    /** A row for each shape parameter, for the caller to fill. */
    public final double[][] shapes;

    protected VaryingLawPass(Kernels kernels, int shapeCount, int capacity) {
        super(kernels, shapeCount, capacity);
        shapes = kernels.rows(shapeCount, capacity);
    }

    @Override
    public final void setShape(double[] theta, int at) {}

    /** Fills a row with one draw for each path, under its own shape. */
    public abstract void draw(PathRandoms randoms, double[] out);
}
