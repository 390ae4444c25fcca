package org.tailfit.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelScanTest {
    private static final int BLOCKS = 600;

    /** A recursion that forgets fast, slowly and never. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.9, 1})
    void anyNumberOfWorkersGivesTheSerialResults(double memory) {
        ForkJoinPool pool = new ForkJoinPool(3);
        for (int workers : new int[] {2, 3, 7}) {
            assertThat(run(memory, workers, pool, new AtomicInteger()))
                    .isEqualTo(run(memory, 1, null, new AtomicInteger()));
        }
        pool.shutdown();
    }

    @Test
    void aStableRecursionRepeatsFewBlocks() {
        AtomicInteger steps = new AtomicInteger();
        run(0.01, 4, ForkJoinPool.commonPool(), steps);
        assertThat(steps.get()).isBetween(BLOCKS, BLOCKS + 3 * 12);
    }

    private static double[] run(double memory, int workers, @Nullable ForkJoinPool pool, AtomicInteger steps) {
        double[] results = new double[BLOCKS];
        ParallelScan scan = new ParallelScan(BLOCKS, 1, workers, pool, (worker, b, in, out) -> {
            steps.incrementAndGet();
            out[0] = memory * in[0] + Math.sin(b);
            results[b] = out[0];
        });
        for (double start : new double[] {-2, 5}) {
            steps.set(0);
            scan.firstState()[0] = start;
            scan.run();
        }
        assertThat(scan.lastState()[0]).isEqualTo(results[BLOCKS - 1]);
        return results;
    }
}
