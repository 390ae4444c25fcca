package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Picks indexes without a stream, which would allocate ten times as much in every fit. */
final class Indexes {
    private Indexes() {}

    /** Those below {@code count} that pass a test, in order. */
    static int[] where(int count, IntPredicate test) {
        int[] chosen = new int[count];
        int taken = 0;
        for (int i = 0; i < count; i++) {
            if (test.test(i)) {
                chosen[taken++] = i;
            }
        }
        return taken == count ? chosen : Arrays.copyOf(chosen, taken);
    }
}
