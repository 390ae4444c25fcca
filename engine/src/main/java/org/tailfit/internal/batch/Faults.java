package org.tailfit.internal.batch;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Reports the exceptions that a batch survives, which are defects of the program. */
public final class Faults {
    /** A defect tends to strike many series alike, so only the first trace from each place is logged. */
    private static final Set<String> LOGGED = ConcurrentHashMap.newKeySet();

    private Faults() {}

    /** Logs the stack trace, and returns the reason to give in the result's place. */
    public static String report(RuntimeException fault) {
        String reason = "a fault in tailfit, not in the data: " + fault;
        StackTraceElement[] trace = fault.getStackTrace();
        if (LOGGED.add(fault.getClass().getName() + Arrays.toString(Arrays.copyOf(trace, 3)))) {
            System.getLogger("org.tailfit")
                    .log(System.Logger.Level.ERROR, "a fault in tailfit; please report it with the lines below", fault);
        }
        return reason;
    }
}
