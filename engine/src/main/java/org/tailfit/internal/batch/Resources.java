package org.tailfit.internal.batch;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.KernelChoice;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Scratch;

/**
 * What a computation may use. None of it changes a result's bits.
 *
 * @param kernels which kernels to use
 * @param pool where to run the blocks of a long series; null for the calling thread alone
 * @param cancelled polled before each evaluation of a likelihood
 * @param own the kernels of a computation that stays on one thread, with rows that are reused; else null
 */
public record Resources(
        KernelChoice kernels,
        @Nullable ForkJoinPool pool,
        BooleanSupplier cancelled,
        @Nullable Kernels own) {

    /** A thread's least share of a long series: enough blocks to repay a fork, and those that a scan runs twice. */
    private static final int BLOCKS_A_WORKER = 32;

    /** Up to this length, a series has too few blocks to share, and its rows are few enough to keep. */
    private static final int MOST_KEPT = 30_000;

    public Resources(KernelChoice kernels, @Nullable ForkJoinPool pool, BooleanSupplier cancelled) {
        this(kernels, pool, cancelled, null);
    }

    /** These resources for one fit to so many observations, on the thread that has borrowed the scratch space. */
    public Resources with(Scratch scratch, int observations) {
        return observations > MOST_KEPT ? this : new Resources(kernels, null, cancelled, new Kernels(kernels, scratch));
    }

    /** These resources for a few passes over a series, which would not repay compiling any vector kernel. */
    public Resources scalar() {
        return new Resources(KernelChoice.always(false), pool, cancelled);
    }

    /** Kernels for one of the workers. */
    public Kernels kernelsOfWorker() {
        return own != null ? own : new Kernels(kernels, Scratch.NONE);
    }

    public boolean vector() {
        return kernels.vector();
    }

    /** How many threads should share this many blocks. */
    public int workersFor(int blocks) {
        return pool == null ? 1 : Math.max(1, Math.min(pool.getParallelism(), blocks / BLOCKS_A_WORKER));
    }

    public void checkCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("cancelled");
        }
    }
}
