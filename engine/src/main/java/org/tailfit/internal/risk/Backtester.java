package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Job;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.batch.Scheduler;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.SeriesChecks;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.likelihood.Presample;
import org.tailfit.internal.likelihood.Trajectory;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.shared.Watch;

/**
 * Refits a model as a window moves, and forecasts one step ahead. Every forecast is computed from a copy of the past alone,
 * its start-up values and scaling included.
 *
 * <p>The refits are cut into stretches of a fixed length, each of which starts cold, so they can run in parallel and still
 * give the same bits on any number of threads.
 */
public final class Backtester {
    private static final int REFITS_A_STRETCH = 200;

    /** The window's length at the first forecast, whether it then grows, and the steps between refits. */
    public record Schedule(int window, boolean expanding, int refitEvery) {
        /** The number of refits on so many observations. */
        public int refits(int observations) {
            return observations <= window ? 0 : (observations - window - 1) / refitEvery + 1;
        }

        /** The first observation of a refit's window. */
        public int start(int refit) {
            return expanding ? 0 : origin(refit) - window;
        }

        /** The first observation that a refit forecasts. */
        public int origin(int refit) {
            return window + refit * refitEvery;
        }

        /** Where a refit's forecasts end, among so many observations. */
        public int end(int refit, int observations) {
            return (int) Math.min(observations, (long) origin(refit) + refitEvery);
        }
    }

    /** What a stretch leaves: its last good fit, and how many of its first refits had none to fall back on. */
    private record Ending(
            @Nullable Dynamics last,
            int orphans,
            int failures,
            @Nullable String firstFailure) {}

    private final Observations data;
    private final Schedule schedule;
    private final Resources resources;
    private final BacktestPath path;

    private Backtester(Observations data, Schedule schedule, Tail tail, Resources resources) {
        this.data = data;
        this.schedule = schedule;
        this.resources = resources;
        path = new BacktestPath(data.values, schedule.window, tail);
    }

    public static BacktestPath run(
            Observations data, Supplier<Refitter> refitters, Schedule schedule, Tail tail, Resources resources)
            throws UnusableSeriesException {
        if (data.values.length <= schedule.window) {
            throw new UnusableSeriesException("the series is too short: " + data.values.length
                    + " observations leave none to forecast after a window of " + schedule.window);
        }
        SeriesChecks.requireUsable(data.values, Arrays.stream(data.values).sum());
        return new Backtester(data, schedule, tail, resources).run(refitters);
    }

    private BacktestPath run(Supplier<Refitter> refitters) {
        path.refits = schedule.refits(data.values.length);
        Watch.Stage stage = Watch.begin("refits", path.refits);
        Iterator<Job<Ending>> jobs = IntStream.iterate(0, from -> from < path.refits, from -> from + REFITS_A_STRETCH)
                .mapToObj(from -> new Job<>(
                        1,
                        () -> List.of(
                                stretch(refitters.get(), from, Math.min(path.refits, from + REFITS_A_STRETCH), stage))))
                .iterator();
        Iterator<Ending> endings = new Scheduler<>(jobs, resources.pool(), new AtomicBoolean());
        Dynamics last = null;
        for (int from = 0; endings.hasNext(); from += REFITS_A_STRETCH) {
            Ending ending = endings.next();
            for (int r = from; last != null && r < from + ending.orphans; r++) {
                forecast(last, r);
            }
            last = ending.last == null ? last : ending.last;
            path.failedRefits += ending.failures;
            path.firstFailure = path.firstFailure == null ? ending.firstFailure : path.firstFailure;
        }
        return path;
    }

    private Ending stretch(Refitter refitter, int from, int to, Watch.Stage stage) {
        Dynamics last = null;
        int orphans = 0;
        int failures = 0;
        String firstFailure = null;
        for (int r = from; r < to; r++) {
            try {
                Refitter.Refit refit = refitter.refit(window(r));
                last = refit.dynamics();
                path.windowLogLikelihoods[r * schedule.refitEvery] = refit.logLikelihood();
            } catch (UnusableSeriesException e) {
                failures++;
                firstFailure = firstFailure == null ? e.getMessage() : firstFailure;
            }
            if (last == null) {
                orphans++;
            } else {
                forecast(last, r);
            }
            stage.advance();
        }
        return new Ending(last, orphans, failures, firstFailure);
    }

    private Observations window(int refit) {
        return data.slice(schedule.start(refit), schedule.origin(refit));
    }

    /** Filters the refit's window, and forecasts from there until the next refit. */
    private void forecast(Dynamics dynamics, int refit) {
        Specification specification = dynamics.specification;
        int origin = schedule.origin(refit);
        int end = schedule.end(refit, data.values.length);
        Observations ahead = data.slice(schedule.start(refit), end);
        try {
            Trajectory filtered = Trajectory.of(
                    specification,
                    dynamics.theta,
                    ahead,
                    Presample.of(specification, dynamics.theta, window(refit), resources));
            int past = origin - schedule.start(refit) - filtered.first;
            ForecastScorer scorer = new ForecastScorer(
                    specification.family(),
                    path.tail.historical() ? new ResidualLaw(Arrays.copyOf(filtered.shocks, past), path.tail) : null,
                    path);
            for (int t = past; t < filtered.means.length; t++) {
                resources.checkCancelled();
                scorer.enter(
                        origin - schedule.window + t - past,
                        filtered.means[t],
                        filtered.variances[t],
                        filtered.shape(t));
            }
        } catch (UnusableSeriesException unfilterable) {
            Arrays.fill(path.losses, origin - schedule.window, end - schedule.window, unfilterable.getMessage());
        }
    }
}
