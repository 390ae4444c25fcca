package org.tailfit.internal.shared;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the work on a thread answers to: whether it has been cancelled, and where it says how far it has come. A job runs under the watch of
 * whoever started it, on any thread, so cancelling a batch also stops the work that its jobs have begun.
 */
public final class Watch {
    private static final ThreadLocal<Watch> CURRENT = ThreadLocal.withInitial(() -> new Watch(() -> false, null));

    /** One part of a long piece of work. Any thread may advance it. */
    public static final class Stage {
        public final String name;

        /** The number of its steps, or 0 if that is not known. */
        public final long total;

        private final AtomicLong done = new AtomicLong();

        private Stage(String name, long total) {
            this.name = name;
            this.total = total;
        }

        public void advance() {
            done.incrementAndGet();
        }

        public long done() {
            return done.get();
        }
    }

    private final BooleanSupplier cancelled;

    /** The stage that began last; null if nobody shows progress. */
    private final @Nullable AtomicReference<Stage> latest;

    private Watch(BooleanSupplier cancelled, @Nullable AtomicReference<Stage> latest) {
        this.cancelled = cancelled;
        this.latest = latest;
    }

    /** A watch for a front end, which reads {@link #stage()} to show progress. */
    public static Watch of(BooleanSupplier cancelled) {
        return new Watch(cancelled, new AtomicReference<>(new Stage("", 0)));
    }

    /** The watch of the calling thread. */
    public static Watch current() {
        return CURRENT.get();
    }

    /** This watch with one more cause of cancellation. */
    public Watch or(BooleanSupplier alsoCancelled) {
        return new Watch(() -> alsoCancelled.getAsBoolean() || cancelled.getAsBoolean(), latest);
    }

    /** Whether the work has been cancelled, or the thread that asks interrupted. */
    public boolean isCancelled() {
        return Thread.currentThread().isInterrupted() || cancelled.getAsBoolean();
    }

    /** Throws if the calling thread's work has been cancelled. A long loop calls this every few milliseconds. */
    public static void check() {
        if (current().isCancelled()) {
            throw new CancellationException("cancelled");
        }
    }

    /** Puts the calling thread under this watch, and returns its earlier one, which the caller must enter again afterwards. */
    public Watch enter() {
        Watch before = current();
        CURRENT.set(this);
        return before;
    }

    /** Runs some work on the calling thread under this watch. */
    public <T> T over(Supplier<T> work) {
        Watch before = enter();
        try {
            return work.get();
        } finally {
            CURRENT.set(before);
        }
    }

    /** Says that the calling thread's work begins a stage of so many steps. */
    public static Stage begin(String name, long total) {
        Stage stage = new Stage(name, total);
        AtomicReference<Stage> shown = current().latest;
        if (shown != null) {
            shown.set(stage);
        }
        return stage;
    }

    /** The stage that began last, under a watch from {@link #of}. */
    public Stage stage() {
        return Objects.requireNonNull(Objects.requireNonNull(latest).get());
    }
}
