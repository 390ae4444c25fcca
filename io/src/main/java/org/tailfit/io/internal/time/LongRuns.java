package org.tailfit.io.internal.time;

import java.util.Arrays;

/** A growing list of numbers, kept as runs of equal steps. The rows and lines of a series in a sorted file make few runs. */
final class LongRuns {
    /** For each run its first number, and its step above its length. */
    private long[] runs = new long[2];

    private int used;
    private int size;
    private long last;

    void add(long number) {
        long step = number - last;
        int length = used == 0 ? 0 : (int) runs[used - 1];
        if (length > 0 && step == (int) step && (length == 1 || step == runs[used - 1] >> Integer.SIZE)) {
            runs[used - 1] = step << Integer.SIZE | (length + 1);
        } else {
            runs = used < runs.length ? runs : Arrays.copyOf(runs, 2 * (used / 4 + 1) + used);
            runs[used++] = number;
            runs[used++] = 1;
        }
        last = number;
        size++;
    }

    int size() {
        return size;
    }

    long[] toArray() {
        long[] numbers = new long[size];
        int at = 0;
        for (int run = 0; run < used; run += 2) {
            for (int i = 0; i < (int) runs[run + 1]; i++) {
                numbers[at++] = runs[run] + i * (runs[run + 1] >> Integer.SIZE);
            }
        }
        return numbers;
    }
}
