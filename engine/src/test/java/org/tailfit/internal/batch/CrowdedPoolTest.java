package org.tailfit.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CrowdedPoolTest {
    private static final int THREADS = 6;
    private static final int CORES = 2;

    private final AtomicBoolean compiling = new AtomicBoolean(true);
    private final ForkJoinPool pool = new CrowdedPool(THREADS, CORES, compiling::get);

    @Test
    void finishesEveryJobWhileTheCompilerStaysBusy() throws InterruptedException {
        CountDownLatch left = new CountDownLatch(1000);
        for (int i = 0; i < 1000; i++) {
            pool.execute(left::countDown);
        }
        assertThat(left.await(30, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void spareThreadsRestUntilTheCompilerIsDone() throws InterruptedException {
        CountDownLatch first = new CountDownLatch(THREADS);
        CountDownLatch queued = new CountDownLatch(1);
        for (int i = 0; i < THREADS; i++) {
            pool.execute(meeting(first, queued));
        }
        first.await();
        CountDownLatch second = new CountDownLatch(THREADS);
        for (int i = 0; i < THREADS; i++) {
            pool.execute(meeting(second, second));
        }
        queued.countDown();
        assertThat(second.await(300, TimeUnit.MILLISECONDS)).isFalse();
        assertThat(second.getCount()).isGreaterThanOrEqualTo(THREADS - CORES);
        compiling.set(false);
        assertThat(second.await(30, TimeUnit.SECONDS)).isTrue();
    }

    private static Runnable meeting(CountDownLatch arrived, CountDownLatch leave) {
        return () -> {
            arrived.countDown();
            try {
                leave.await();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        };
    }
}
