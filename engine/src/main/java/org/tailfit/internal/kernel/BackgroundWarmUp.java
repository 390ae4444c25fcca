package org.tailfit.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Has vector kernels compiled on a thread of its own, while the scalar ones do the work. Until C2 has compiled it, vector code is a
 * hundred times slower than scalar code, and allocates every vector. So a group is run on made-up data until it allocates nothing. On a
 * JVM that cannot compile it, that never happens, and the scalar kernels stay.
 */
final class BackgroundWarmUp {
    /** Compiling a model's kernels takes a few seconds of one core. It is put off until all cores together have had that long to work. */
    private static final long DELAY_NANOS =
            TimeUnit.SECONDS.toNanos(3) / Math.min(16, Runtime.getRuntime().availableProcessors());

    /** So many runs make even the smallest kernel hot. After them the compiler is being waited for, and the runs are only checks. */
    private static final int EAGER_RUNS = 2000;

    /** The checks after which a group is given up, which take two minutes or more, and the pause after each. */
    private static final int MOST_CHECKS = 6000;

    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    /** A run that allocates less than this is compiled code: uncompiled, the smallest allocates a hundred times as much. */
    private static final long FEW_BYTES = 256;

    /** When the first vector kernel was wanted. */
    private static final long BEGAN = System.nanoTime();

    /** A bit for each group that has been asked for, and for each that is done. */
    private static final AtomicInteger ASKED = new AtomicInteger();

    private static final AtomicInteger DONE = new AtomicInteger();

    private record Request(KernelGroup group, int runs) {}

    /** The groups that wait for their next run, and whether a thread serves them. The class's lock guards both. */
    private static final Queue<Request> WAITING = new ArrayDeque<>();

    private static boolean running;

    private BackgroundWarmUp() {}

    /** Whether a group's vector kernels are fast by now. If not, this sees to it that they will be, without the delay if they are urgent. */
    static boolean isDone(KernelGroup group, boolean urgent) {
        int bit = 1 << group.index();
        if ((DONE.get() & bit) != 0) {
            return true;
        }
        if ((ASKED.get() & bit) == 0
                && (urgent || System.nanoTime() - BEGAN > DELAY_NANOS * group.delay(DONE.get() != 0))
                && (ASKED.getAndUpdate(asked -> asked | bit) & bit) == 0) {
            submit(new Request(group, 0));
        }
        return false;
    }

    private static synchronized void submit(Request request) {
        WAITING.add(request);
        if (!running) {
            running = true;
            Thread thread = new Thread(BackgroundWarmUp::serve, "tailfit-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static synchronized @Nullable Request next() {
        running = !WAITING.isEmpty();
        return WAITING.poll();
    }

    private static void serve() {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        KernelDrill drill = new KernelDrill(Kernels.create(true));
        for (Request request = next(); request != null; request = next()) {
            int bit = 1 << request.group.index();
            long before = allocated(threads);
            drill.run(request.group);
            long after = allocated(threads);
            // Where allocation cannot be measured, the count has to do.
            if (before < 0 ? request.runs > EAGER_RUNS : after - before < FEW_BYTES) {
                DONE.updateAndGet(done -> done | bit);
            } else if (request.runs < EAGER_RUNS + MOST_CHECKS) {
                submit(new Request(request.group, request.runs + 1));
                LockSupport.parkNanos(request.runs < EAGER_RUNS ? 0 : PAUSE_NANOS);
            } else {
                System.getLogger("org.tailfit")
                        .log(
                                System.Logger.Level.WARNING,
                                "tailfit keeps some of its scalar kernels: this JVM has not compiled the vector ones for "
                                        + request.group.name().toLowerCase(Locale.ROOT));
            }
        }
    }

    private static long allocated(ThreadMXBean threads) {
        return threads.isThreadAllocatedMemorySupported() ? threads.getCurrentThreadAllocatedBytes() : -1;
    }
}
