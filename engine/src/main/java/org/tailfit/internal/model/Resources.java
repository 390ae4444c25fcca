package org.tailfit.internal.model;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What a computation may use. None of it changes a result's bits.
 *
 * @param vector whether to use the vector kernels
 * @param pool where to run the blocks of a long series; null for the calling thread alone
 * @param cancelled polled before each evaluation of a likelihood
 */
public record Resources(boolean vector, @Nullable ForkJoinPool pool, BooleanSupplier cancelled) {

    public int parallelism() {
        return pool == null ? 1 : pool.getParallelism();
    }

    public void checkCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("cancelled");
        }
    }
}
