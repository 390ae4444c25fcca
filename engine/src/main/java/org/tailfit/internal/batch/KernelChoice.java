package org.tailfit.internal.batch;

import java.util.function.BooleanSupplier;

/** Which kernels a computation runs on. It may begin on the scalar ones and move to the vector ones, which give the same bits. */
public final class KernelChoice {
    private final BooleanSupplier forLongWork;
    private volatile boolean vector;

    /** {@code forLongWork} says whether work that has turned out to be long should use the vector kernels. */
    public KernelChoice(boolean vector, BooleanSupplier forLongWork) {
        this.vector = vector;
        this.forLongWork = forLongWork;
    }

    public boolean vector() {
        return vector;
    }

    /** Notes that the work is long, and returns whether it is to go on with the vector kernels. */
    public boolean reconsider() {
        if (!vector && forLongWork.getAsBoolean()) {
            vector = true;
        }
        return vector;
    }
}
