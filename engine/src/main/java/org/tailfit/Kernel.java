package org.tailfit;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.tailfit.internal.kernel.KernelChoice;
import org.tailfit.internal.kernel.Platform;

/** Which code does the arithmetic. The choice changes the speed, never a bit of a result. */
public enum Kernel {
    /**
     * The {@link #fastest} kernels, once this JVM has been asked for enough work to repay compiling them and a background thread
     * has had them compiled; until then the scalar ones.
     */
    AUTO,
    /** The Vector API kernels. They need {@code --add-modules jdk.incubator.vector}, and are very slow for their first second or two. */
    VECTOR,
    /** Plain loops, which run on any JVM. */
    SCALAR;

    /** The observation-fits below which no work lasts long enough to repay compiling the vector kernels. */
    private static final long WORTH_COMPILING = 100_000;

    private static final AtomicLong WORK_SEEN = new AtomicLong();
    private static final AtomicBoolean FALLBACK_LOGGED = new AtomicBoolean();

    /** Returns the kernel with this {@link #label}. */
    public static Kernel named(String label) {
        return Labels.find(values(), label, "kernel");
    }

    /** Returns why the vector kernels cannot run in this JVM, or nothing if they can. */
    public static Optional<String> vectorObstacle() {
        return Platform.vectorObstacle();
    }

    /** Returns {@link #VECTOR} if those kernels can run and this JVM's compiler makes them fast, and else {@link #SCALAR}. */
    public static Kernel fastest() {
        return reasonForScalar().isEmpty() ? VECTOR : SCALAR;
    }

    private static Optional<String> reasonForScalar() {
        return vectorObstacle().or(Platform::vectorHandicap);
    }

    /** Returns the width of the vector kernels in bits, or 0 if they cannot run. */
    public static int vectorBits() {
        return vectorObstacle().isEmpty() ? Platform.vectorBits() : 0;
    }

    /** Returns the kernel's name on the command line. */
    public String label() {
        return Labels.of(this);
    }

    /** What a fit to a series counts for. A long one needs few starts and shares its threads, so it repays compiling later. */
    static long work(Series series) {
        return Math.min(series.size(), 10_000 + series.size() / 16);
    }

    KernelChoice choose(long work) {
        return this == AUTO
                ? KernelChoice.onceCompiled(vectorFor(work), work >= WORTH_COMPILING, () -> vectorFor(WORTH_COMPILING))
                : KernelChoice.always(this == VECTOR);
    }

    /** Whether a job of this many observation-fits runs on the vector kernels. */
    boolean vectorFor(long work) {
        if (this != AUTO) {
            return this == VECTOR;
        }
        // Read first: once past the threshold, threads no longer write to the shared counter.
        if (WORK_SEEN.get() < WORTH_COMPILING && WORK_SEEN.addAndGet(work) < WORTH_COMPILING) {
            return false;
        }
        Optional<String> obstacle = reasonForScalar();
        if (obstacle.isPresent() && !FALLBACK_LOGGED.get() && !FALLBACK_LOGGED.getAndSet(true)) {
            System.getLogger("org.tailfit")
                    .log(System.Logger.Level.WARNING, "tailfit uses its scalar kernels: " + obstacle.get());
        }
        return obstacle.isEmpty();
    }
}
