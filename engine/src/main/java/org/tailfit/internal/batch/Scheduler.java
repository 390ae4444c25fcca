package org.tailfit.internal.batch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.shared.Watch;

/**
 * Runs jobs on a pool and yields their results in the jobs' order, each as soon as it and all before it are done.
 *
 * <p>Idle threads take the next job, so short and long ones even out. A job so long that it would finish alone is
 * started ahead of its turn. Only a window of jobs is in flight, which bounds the memory of a slow reader.
 */
public final class Scheduler<T> implements Iterator<T> {
    private static final int WINDOW_A_THREAD = 256;

    /** A reader that has to wait sleeps until this many jobs for each thread are done, or for this long if that is less. */
    private static final int GATHERED_A_THREAD = WINDOW_A_THREAD / 4;

    private static final long NAP_MILLIS = 20;

    private final Iterator<Job<T>> jobs;
    private final @Nullable ForkJoinPool pool;
    private final AtomicBoolean cancelled;
    private final Watch watch;
    private final Deque<FutureTask<List<T>>> inFlight = new ArrayDeque<>();
    private Iterator<T> ready = Collections.emptyIterator();

    /** With no pool, each job runs on the reading thread when its results are asked for. */
    public Scheduler(Iterator<Job<T>> jobs, @Nullable ForkJoinPool pool, AtomicBoolean cancelled) {
        this.jobs = jobs;
        this.pool = pool;
        this.cancelled = cancelled;
        watch = Watch.current().or(cancelled::get);
    }

    /** Submits jobs up to the window, if half of it is free. */
    public void fill() {
        if (pool == null || inFlight.size() > WINDOW_A_THREAD * pool.getParallelism() / 2) {
            return;
        }
        List<Job<T>> taken = new ArrayList<>();
        long total = 0;
        while (inFlight.size() + taken.size() < WINDOW_A_THREAD * pool.getParallelism() && jobs.hasNext()) {
            Job<T> job = jobs.next();
            taken.add(job);
            total += job.cost();
        }
        long large = Math.max(total / (8L * pool.getParallelism()), 2 * total / Math.max(1, taken.size()));
        List<FutureTask<List<T>>> inTurn = new ArrayList<>();
        for (Job<T> job : taken) {
            FutureTask<List<T>> task = new FutureTask<>(() -> run(job));
            inFlight.add(task);
            if (job.cost() > large) {
                pool.execute(task);
            } else {
                inTurn.add(task);
            }
        }
        inTurn.forEach(pool::execute);
    }

    private List<T> run(Job<T> job) {
        requireLive();
        return watch.over(job.work());
    }

    private void requireLive() {
        if (watch.isCancelled()) {
            throw new CancellationException("the batch was cancelled");
        }
    }

    @Override
    public boolean hasNext() {
        return ready.hasNext() || !inFlight.isEmpty() || jobs.hasNext();
    }

    /** Whether the next result is there already. */
    public boolean isReady() {
        return ready.hasNext() || (!inFlight.isEmpty() && inFlight.element().isDone());
    }

    @Override
    public T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        if (Thread.currentThread().isInterrupted()) {
            cancelled.set(true);
        }
        requireLive();
        if (!ready.hasNext()) {
            fill();
            ready = (pool == null ? run(jobs.next()) : await(inFlight.remove(), pool.getParallelism())).iterator();
        }
        return ready.next();
    }

    /** A reader that is itself a pool's worker runs waiting jobs meanwhile, so that it neither idles nor deadlocks. */
    private List<T> await(FutureTask<List<T>> task, int threads) {
        if (ForkJoinTask.inForkJoinPool()) {
            task.run();
            for (Iterator<FutureTask<List<T>>> others = inFlight.iterator(); !task.isDone() && others.hasNext(); ) {
                others.next().run();
            }
        }
        try {
            if (!task.isDone() && !ForkJoinTask.inForkJoinPool()) {
                gather(threads);
            }
            return task.get();
        } catch (InterruptedException e) {
            cancelled.set(true);
            Thread.currentThread().interrupt();
            throw new CancellationException("the reading thread was interrupted");
        } catch (ExecutionException e) {
            cancelled.set(true);
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) Objects.requireNonNull(e.getCause());
        }
    }

    /** Lets results gather, since waking the reader for each one would take a core from a worker each time. */
    private void gather(int threads) throws InterruptedException {
        int ahead = Math.min(inFlight.size(), GATHERED_A_THREAD * threads);
        if (ahead > 0) {
            try {
                inFlight.stream().skip(ahead - 1L).findFirst().orElseThrow().get(NAP_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException | ExecutionException e) {
                // The reader meets that job's end in its turn.
            }
        }
    }
}
