package org.tailfit.internal.shared;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reports the exceptions that a batch survives, which are defects of the program. */
public final class Faults {
    /** A defect tends to strike many series alike, so only the first trace from each place is logged. */
    private static final Set<String> LOGGED = ConcurrentHashMap.newKeySet();

    private Faults() {}

    /** Runs some work. If it throws, the result is made from the reason; only a cancellation passes. */
    public static <T> T guard(Supplier<T> work, Function<String, T> fault) {
        try {
            return work.get();
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            return fault.apply(report(e));
        }
    }

    /** Logs the stack trace, and returns the reason to give in the result's place. */
    private static String report(RuntimeException fault) {
        String reason = "a fault in tailfit, not in the data: " + fault;
        StackTraceElement[] trace = fault.getStackTrace();
        if (LOGGED.add(fault.getClass().getName() + Arrays.toString(Arrays.copyOf(trace, 3)))) {
            System.getLogger("org.tailfit")
                    .log(System.Logger.Level.ERROR, "a fault in tailfit; please report it with the lines below", fault);
        }
        return reason;
    }
}
