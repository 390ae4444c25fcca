package org.tailfit.internal.law.twopiece;

import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.Density;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.LawPass;

/** A law whose density is one {@link Half}, stretched by 1 + lambda to the right of the mode and 1 - lambda to the left. */
public abstract class TwoPiece implements Family {
    abstract Half half();

    /** Whether the last parameter is lambda. If not, that is 0. */
    boolean skewed() {
        return true;
    }

    @Override
    public final Density density(double[] shape) {
        Half half = half();
        half.set(shape, 0);
        return new TwoPieceDensity(half, skewed() ? shape[shape.length - 1] : 0);
    }

    @Override
    public final LawPass pass(Kernels kernels, int capacity) {
        return new TwoPiecePass(half(), parameters().size(), skewed(), kernels, capacity);
    }
}
