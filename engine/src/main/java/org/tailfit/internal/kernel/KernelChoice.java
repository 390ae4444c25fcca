package org.tailfit.internal.kernel;

import java.util.function.BooleanSupplier;

/** Which kernels a computation runs on. It may begin on the scalar ones and move to the vector ones, which give the same bits. */
public final class KernelChoice {
    private static final KernelChoice SCALAR = new KernelChoice(false, false, false, () -> false);
    private static final KernelChoice VECTOR = new KernelChoice(true, false, false, () -> true);

    private final BooleanSupplier forLongWork;
    private final boolean patient;
    private final boolean large;
    private volatile boolean vector;

    private KernelChoice(boolean vector, boolean patient, boolean large, BooleanSupplier forLongWork) {
        this.vector = vector;
        this.patient = patient;
        this.large = large;
        this.forLongWork = forLongWork;
    }

    /** One kind of kernel from the first call to the last. {@code vector} requires that {@link Platform#vectorObstacle} is empty. */
    public static KernelChoice always(boolean vector) {
        return vector ? VECTOR : SCALAR;
    }

    /**
     * A choice in which each vector kernel, if those are chosen, takes over only once {@link BackgroundWarmUp} has had it compiled.
     * Work that is known to be {@code large} does not wait to ask for the costliest ones. {@code forLongWork} says whether work that has
     * turned out to be long should choose them after all.
     */
    public static KernelChoice onceCompiled(boolean vector, boolean large, BooleanSupplier forLongWork) {
        return new KernelChoice(vector, true, large, forLongWork);
    }

    /** Whether the vector kernels are chosen. */
    public boolean vector() {
        return vector;
    }

    /** Notes that the work is long. */
    public void reconsider() {
        if (!vector && forLongWork.getAsBoolean()) {
            vector = true;
        }
    }

    boolean usesVector(KernelGroup group) {
        return vector && (!patient || BackgroundWarmUp.isDone(group, large && group.costly()));
    }
}
