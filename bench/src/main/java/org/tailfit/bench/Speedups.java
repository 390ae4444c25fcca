package org.tailfit.bench;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.tailfit.Tailfit;

/**
 * Times the same work on one thread and on two, turn about, so that a machine whose speed drifts slows both alike. It
 * also times two separate one-thread runs side by side, which shows the most that the machine allows.
 */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Speedups {
    private long one;
    private long two;
    private long pair;

    @Setup(Level.Iteration)
    public void clear() {
        one = 0;
        two = 0;
        pair = 0;
    }

    public double speedup() {
        return (double) one / two;
    }

    public double ceiling() {
        return 2.0 * one / pair;
    }

    void of(Consumer<Tailfit> work) {
        Tailfit serial = Engines.oneCore("vector");
        one += time(() -> work.accept(serial));
        two += time(() -> work.accept(serial.withThreads(2)));
        pair += time(() -> {
            CompletableFuture<Void> other = CompletableFuture.runAsync(() -> work.accept(serial));
            work.accept(serial);
            other.join();
        });
    }

    private static long time(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return System.nanoTime() - start;
    }
}
