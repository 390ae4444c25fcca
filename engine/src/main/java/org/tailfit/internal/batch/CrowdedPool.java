package org.tailfit.internal.batch;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * A pool that has more threads than there are cores, and leaves the JIT compiler its share of them.
 *
 * <p>Among 64 busy threads on two cores it would get a thirtieth of one, and the threads would run slow code for most of a run. So while
 * it is busy, the threads beyond the number of cores rest between their jobs. A resting thread holds no job, and all of them work
 * once the code is compiled.
 */
public final class CrowdedPool extends ForkJoinPool {
    private static final long REST_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final int cores;
    private final BooleanSupplier compiling;
    private int resting;

    CrowdedPool(int threads, int cores, BooleanSupplier compiling) {
        super(threads);
        this.cores = cores;
        this.compiling = compiling;
    }

    /** A pool of so many threads, which is a plain one if there are cores for them all. */
    public static ForkJoinPool of(int threads) {
        int cores = Runtime.getRuntime().availableProcessors();
        return threads > cores ? new CrowdedPool(threads, cores, new CompilerLoad()) : new ForkJoinPool(threads);
    }

    @Override
    public void execute(Runnable job) {
        super.execute(() -> {
            job.run();
            giveWay();
        });
    }

    private void giveWay() {
        for (boolean rests = rests(false); rests; rests = rests(true)) {
            LockSupport.parkNanos(REST_NANOS);
        }
    }

    private synchronized boolean rests(boolean hasRested) {
        resting -= hasRested ? 1 : 0;
        boolean rests = getActiveThreadCount() - resting > cores
                && !Thread.currentThread().isInterrupted()
                && compiling.getAsBoolean();
        resting += rests ? 1 : 0;
        return rests;
    }

    /** Says whether the compiler has lately been busy. It belongs to one caller at a time. */
    private static final class CompilerLoad implements BooleanSupplier {
        /** The time of a compilation is reported only at its end, so the window is longer than nearly any. */
        private static final long WINDOW_MILLIS = 1000;

        private static final double BUSY_SHARE = 0.1;

        private final CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        private long readAt = System.nanoTime();
        private long reading = total();
        private boolean busy = true;

        private long total() {
            return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                    ? compiler.getTotalCompilationTime()
                    : 0;
        }

        @Override
        public boolean getAsBoolean() {
            long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - readAt);
            if (millis >= WINDOW_MILLIS) {
                long total = total();
                busy = total - reading > BUSY_SHARE * millis;
                reading = total;
                readAt = System.nanoTime();
            }
            return busy;
        }
    }
}
