package org.tailfit.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SchedulerTest {
    private final AtomicBoolean cancelled = new AtomicBoolean();

    private Scheduler<Integer> start(int threads, Stream<Job<Integer>> jobs) {
        Scheduler<Integer> scheduler = new Scheduler<>(jobs.iterator(), new ForkJoinPool(threads), cancelled);
        scheduler.fill();
        return scheduler;
    }

    private static Job<Integer> job(int result, long cost, Runnable first) {
        return new Job<>(cost, () -> {
            first.run();
            return List.of(result);
        });
    }

    private static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Test
    void keepsInputOrderWhenALaterJobFinishesFirst() {
        CountDownLatch second = new CountDownLatch(1);
        assertThat(start(2, Stream.of(job(0, 1, () -> await(second)), job(1, 1, second::countDown))))
                .toIterable()
                .containsExactly(0, 1);
    }

    @Test
    void deliversAResultWhileLaterJobsStillRun() {
        CountDownLatch delivered = new CountDownLatch(1);
        Scheduler<Integer> results = start(2, Stream.of(job(0, 1, () -> {}), job(1, 1, () -> await(delivered))));
        assertThat(results.next()).isZero();
        assertThat(results.isReady()).isFalse();
        delivered.countDown();
        while (!results.isReady()) {
            Thread.onSpinWait();
        }
        assertThat(results.next()).isOne();
        assertThat(results.isReady()).isFalse();
    }

    @Test
    void startsAVeryLongJobFirst() {
        AtomicInteger firstStarted = new AtomicInteger(-1);
        CountDownLatch started = new CountDownLatch(1);
        Scheduler<Integer> results = start(
                1,
                IntStream.range(0, 50)
                        .mapToObj(i -> job(i, i == 49 ? 1000 : 1, () -> {
                            firstStarted.compareAndSet(-1, i);
                            started.countDown();
                        })));
        await(started);
        assertThat(firstStarted.get()).isEqualTo(49);
        assertThat(results)
                .toIterable()
                .isEqualTo(IntStream.range(0, 50).boxed().toList());
    }

    @Test
    void runsOnlyAWindowAheadOfTheReader() {
        AtomicInteger taken = new AtomicInteger();
        Scheduler<Integer> results =
                start(2, IntStream.range(0, 5000).mapToObj(i -> job(taken.getAndIncrement(), 1, () -> {})));
        assertThat(results.next()).isZero();
        assertThat(taken.get()).isLessThan(1000);
        assertThat(results).toIterable().hasSize(4999).endsWith(4999);
    }

    @Test
    void startsNoJobAfterCancellation() {
        AtomicInteger run = new AtomicInteger();
        ForkJoinPool pool = new ForkJoinPool(1);
        Scheduler<Integer> results = new Scheduler<>(
                IntStream.range(0, 50)
                        .mapToObj(i -> job(i, 1, () -> {
                            run.incrementAndGet();
                            cancelled.set(true);
                        }))
                        .iterator(),
                pool,
                cancelled);
        results.fill();
        while (!pool.isQuiescent()) {
            Thread.onSpinWait();
        }
        assertThatThrownBy(results::next).isInstanceOf(CancellationException.class);
        assertThat(run.get()).isOne();
    }

    @Test
    void passesAJobsExceptionToTheReader() {
        Scheduler<Integer> results = start(2, Stream.of(job(0, 1, () -> {
            throw new ArithmeticException("broken");
        })));
        assertThatThrownBy(results::next).isInstanceOf(ArithmeticException.class);
    }
}
