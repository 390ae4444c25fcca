package org.tailfit.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Counts the bytes that the measured calls themselves allocate in an iteration, without JMH's own. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Allocation {
    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

    public long bytes;

    @Setup(Level.Iteration)
    public void clear() {
        bytes = 0;
    }

    double of(DoubleSupplier call) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        double result = call.getAsDouble();
        bytes += THREADS.getCurrentThreadAllocatedBytes() - before;
        return result;
    }
}
