package org.tailfit.internal.batch;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailfit.internal.shared.Watch;

/** A loop over independent items, on the calling thread and those of the pool. An idle thread takes the next item. */
public final class Parallel {
    /** The work on one item. Whatever it writes must not depend on the worker, which only chooses its scratch space. */
    public interface Body {
        void run(int worker, int item);
    }

    private Parallel() {}

    /** How many threads share so many items. */
    public static int workers(int items, Resources resources) {
        ForkJoinPool pool = resources.pool();
        return pool == null ? 1 : Math.max(1, Math.min(pool.getParallelism(), items));
    }

    public static void forEach(int items, Resources resources, IntConsumer body) {
        forEach(items, workers(items, resources), resources, (worker, item) -> body.accept(item));
    }

    public static void forEach(int items, int workers, Resources resources, Body body) {
        AtomicInteger next = new AtomicInteger();
        Watch watch = Watch.current().or(resources.cancelled());
        new ParallelScan(workers, 0, workers, resources.pool(), (worker, block, in, out) -> {
                    Watch before = watch.enter();
                    try {
                        for (int item = next.getAndIncrement(); item < items; item = next.getAndIncrement()) {
                            resources.checkCancelled();
                            body.run(worker, item);
                        }
                    } finally {
                        // After an exception, the other workers take no more.
                        next.set(items);
                        before.enter();
                    }
                })
                .run();
    }

    /** The results of a function of each item, in order. */
    public static <T> List<T> map(int items, Resources resources, IntFunction<T> function) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(items);
        forEach(items, resources, item -> results.set(item, function.apply(item)));
        return IntStream.range(0, items).mapToObj(results::get).toList();
    }
}
