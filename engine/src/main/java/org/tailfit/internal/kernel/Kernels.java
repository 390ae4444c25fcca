package org.tailfit.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * One thread's kernels, and the source of the rows that they work on. Kernels hold running sums, so threads cannot share a set. Each call
 * for a kernel gives the one that the choice then allows.
 */
public final class Kernels {
    private static final int GROUPS = KernelGroup.values().length;

    private final KernelChoice choice;
    private final Scratch scratch;
    private final @Nullable Object[] held = new Object[GROUPS];

    /** A bit for each group whose vector kernels are held. */
    private int vectors;

    public Kernels(KernelChoice choice, Scratch scratch) {
        this.choice = choice;
        this.scratch = scratch;
    }

    /** A set of one kind, whose rows are not reused; {@code vector} requires that {@link Platform#vectorObstacle} is empty. */
    public static Kernels create(boolean vector) {
        return new Kernels(KernelChoice.always(vector), Scratch.NONE);
    }

    private Object get(KernelGroup group) {
        int index = group.index();
        Object kernels = held[index];
        if ((vectors >> index & 1) == 0 && choice.usesVector(group)) {
            vectors |= 1 << index;
            kernels = group.vector();
            held[index] = kernels;
        } else if (kernels == null) {
            kernels = group.scalar();
            held[index] = kernels;
        }
        return kernels;
    }

    /** A row of zeros, as {@link Scratch#doubles} gives it. */
    public double[] row(int length) {
        return scratch.doubles(length);
    }

    /** So many rows. */
    public double[][] rows(int count, int length) {
        double[][] rows = new double[count][];
        for (int i = 0; i < count; i++) {
            rows[i] = row(length);
        }
        return rows;
    }

    public Scratch scratch() {
        return scratch;
    }

    public ArrayKernels arrays() {
        return (ArrayKernels) get(KernelGroup.ARRAYS);
    }

    /** The array kernels for a caller that only sums simulated paths and finds their tails. */
    public ArrayKernels paths() {
        return (ArrayKernels) get(KernelGroup.PATHS);
    }

    public RecursionKernels recursions() {
        return (RecursionKernels) get(KernelGroup.RECURSIONS);
    }

    public LawKernels laws() {
        return (LawKernels) get(KernelGroup.LAWS);
    }

    public NlnKernel nln() {
        return (NlnKernel) get(KernelGroup.NLN);
    }

    public TableKernel table() {
        return (TableKernel) get(KernelGroup.TABLE);
    }

    public GaussianKernel gaussian() {
        return (GaussianKernel) get(KernelGroup.GAUSSIAN);
    }

    public HyperbolicKernel hyperbolic() {
        return (HyperbolicKernel) get(KernelGroup.HYPERBOLIC);
    }

    public CorrelationKernels correlations() {
        return (CorrelationKernels) get(KernelGroup.CORRELATION);
    }

    FourierKernel fourier() {
        return (FourierKernel) get(KernelGroup.FOURIER);
    }

    /** The surrogate's kernels, of which the caller will use those for the log filter or those for the variance's. */
    public SurrogateKernels surrogate(boolean logs) {
        return (SurrogateKernels) get(logs ? KernelGroup.LOG_SURROGATE : KernelGroup.VARIANCE_SURROGATE);
    }
}
