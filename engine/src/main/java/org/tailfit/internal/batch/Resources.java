package org.tailfit.internal.batch;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a computation may use. None of it changes a result's bits.
 *
 * @param kernels which kernels to use
 * @param pool where to run the blocks of a long series; null for the calling thread alone
 * @param cancelled polled before each evaluation of a likelihood
 */
public record Resources(KernelChoice kernels, @Nullable ForkJoinPool pool, BooleanSupplier cancelled) {

    /** A thread's least share of a long series: enough blocks to repay a fork, and those that a scan runs twice. */
    private static final int BLOCKS_A_WORKER = 32;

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
