package org.tailfit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.tailfit.internal.batch.Scheduler;

/**
 * Results being computed in the background. Iterating yields them in input order, each as soon as it is ready; work
 * runs only a bounded distance ahead of the reader.
 *
 * <p>One thread may read a batch, once. Any thread may {@link #cancel} it.
 *
 * @param <T> the kind of result
 */
public final class Batch<T> implements Iterable<T>, AutoCloseable {
    private final Scheduler<T> results;
    private final long size;
    private final BooleanSupplier vector;
    private final AtomicBoolean cancelled;
    private final AtomicBoolean read = new AtomicBoolean();

    Batch(Scheduler<T> results, long size, BooleanSupplier vector, AtomicBoolean cancelled) {
        this.results = results;
        this.size = size;
        this.vector = vector;
        this.cancelled = cancelled;
    }

    /** Returns the number of results in all. */
    public long size() {
        return size;
    }

    /** Returns the kernel chosen: {@link Kernel#VECTOR} or {@link Kernel#SCALAR}. Where {@link Kernel#AUTO} has chosen the vector kernels, the scalar ones stand in for them until they are compiled. */
    public Kernel kernel() {
        return vector.getAsBoolean() ? Kernel.VECTOR : Kernel.SCALAR;
    }

    /**
     * Returns the results. The iterator waits for each, and throws {@link CancellationException} once the batch is
     * cancelled or the reading thread interrupted.
     *
     * @throws IllegalStateException if the batch has been read before
     */
    @Override
    public Iterator<T> iterator() {
        if (read.getAndSet(true)) {
            throw new IllegalStateException("a batch can be read only once; keep its results with toList()");
        }
        return results;
    }

    /**
     * Returns whether the next result is finished, so that the iterator would not wait for it. A reader that buffers its output can
     * flush it when this is false. Only the reading thread may ask.
     */
    public boolean isReady() {
        return results.isReady();
    }

    /** Waits for all results and returns them. */
    public List<T> toList() {
        List<T> all = new ArrayList<>();
        forEach(all::add);
        return Collections.unmodifiableList(all);
    }

    /** Stops the work: jobs under way end within moments, with any forecasts or simulations that they have begun, and no others start. */
    public void cancel() {
        cancelled.set(true);
    }

    /** Cancels whatever is unfinished. A batch that was read to its end needs no closing. */
    @Override
    public void close() {
        cancel();
    }
}
