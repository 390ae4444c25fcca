package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Parallel;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.model.LaneStepper;
import org.tailfit.internal.shared.Watch;

/**
 * Fills in a forecast's summaries from simulated paths.
 *
 * <p>A block of paths takes many steps at a time, while its rows are in the cache, and leaves only its tails and its sums behind. Only where
 * the tails of all steps would be too much to hold do the steps go in stretches, between which every block is kept.
 */
final class SimulatedForecast {
    /** The most values that a stretch of steps may hold. */
    private static final int MOST_HELD = 1 << 18;

    /** What a block or a batch holds besides, in values. */
    private static final int ROW_OVERHEAD = 4;

    private final Forecaster.Request request;
    private final @Nullable ForecastMoments moments;
    private final @Nullable SimulatedVariances variances;
    private final Resources resources;
    private final List<SimulatedPaths.Walker> walkers;
    private final LaneStepper.@Nullable Paths[] blocks;
    private final AtomicInteger broken = new AtomicInteger();
    private volatile boolean finite = true;

    /** The moments are null for historical shocks, and the variances wherever none has to be simulated. */
    SimulatedForecast(
            SimulatedPaths paths,
            Forecaster.Request request,
            @Nullable ForecastMoments moments,
            @Nullable SimulatedVariances variances,
            Resources resources) {
        this.request = request;
        this.moments = moments;
        this.variances = variances;
        this.resources = resources;
        walkers = paths.walkers(request.paths(), resources);
        blocks = new LaneStepper.Paths[SimulatedPaths.blocks(request.paths())];
    }

    /** How many paths have had a variance that was negative or overflowed. */
    int broken() {
        return broken.get();
    }

    /** Whether every path's returns are finite. If not, the summaries mean nothing. */
    boolean finite() {
        return finite;
    }

    /** Fills the missing summaries of the request's steps, by kind and step. The margin is that of a {@link SimulatedLaw}'s threshold. */
    void fill(@Nullable PredictiveSummary[][] summaries, double margin) {
        if (!tryToFill(summaries, margin) && finite) {
            tryToFill(summaries, Double.POSITIVE_INFINITY);
        }
    }

    /** It returns false if some threshold has kept too few values. */
    private boolean tryToFill(@Nullable PredictiveSummary[][] summaries, double margin) {
        int horizon = request.horizon();
        double held = 2
                * (SimulatedLaw.keptShare(request.tail(), request.paths(), margin) * request.paths()
                        + ROW_OVERHEAD * (blocks.length + BatchMeans.BATCHES));
        int stretch = (int) Math.max(1, MOST_HELD / held);
        Watch.Stage stage = Watch.begin("paths", (long) blocks.length * ((horizon - 1) / stretch + 1));
        broken.set(0);
        for (int from = 0; from < horizon; from += stretch) {
            int first = from;
            int to = Math.min(horizon, from + stretch);
            // Two for each step: its return and the sum up to it.
            @Nullable SimulatedLaw[] laws = new SimulatedLaw[2 * (to - from)];
            for (int i = 0; i < laws.length; i++) {
                int step = from + i / 2;
                if (request.wants(step) && summaries[i % 2][step] == null) {
                    laws[i] = new SimulatedLaw(
                            request.tail(),
                            request.paths(),
                            moments == null || Double.isNaN(moments.means[i % 2][step]),
                            margin);
                }
            }
            walk(walkers.get(0), 0, from, laws);
            stage.advance();
            Parallel.forEach(blocks.length - 1, walkers.size(), resources, (worker, item) -> {
                walk(walkers.get(worker), item + 1, first, laws);
                stage.advance();
            });
            for (int step = from; variances != null && step < to; step++) {
                variances.close(step);
            }
            AtomicBoolean enough = new AtomicBoolean(finite);
            Parallel.forEach(laws.length, walkers.size(), resources, (worker, i) -> {
                SimulatedLaw law = laws[i];
                if (law != null && enough.get()) {
                    law.summary(walkers.get(worker))
                            .ifPresentOrElse(
                                    summary -> summaries[i % 2][first + i / 2] =
                                            improved(summary, i % 2, first + i / 2, law),
                                    () -> enough.set(false));
                }
            });
            if (!enough.get()) {
                return false;
            }
        }
        return true;
    }

    private void walk(SimulatedPaths.Walker walker, int block, int from, @Nullable SimulatedLaw[] laws) {
        int first = block * LaneStepper.WIDTH;
        int width = Math.min(LaneStepper.WIDTH, request.paths() - first);
        int to = from + laws.length / 2;
        LaneStepper.Paths moved =
                from == 0 ? walker.lanes.start(walker.spare, width) : Objects.requireNonNull(blocks[block]);
        for (int step = from; step < to; step++) {
            walker.step(moved, first, width, step);
            for (int kind = 0; kind < 2; kind++) {
                SimulatedLaw law = laws[2 * (step - from) + kind];
                if (law != null) {
                    law.add(block, kind == 0 ? walker.lanes.returns : moved.sums, walker);
                }
            }
            if (variances != null) {
                variances.add(block, step, walker, moved);
            }
        }
        boolean ended = to == request.horizon();
        blocks[block] = ended ? null : moved;
        walker.spare = ended ? moved : null;
        ArrayKernels arrays = walker.kernels.paths();
        if (!Double.isFinite(arrays.sum(moved.sums, 0, width))) {
            finite = false;
        }
        if (ended && arrays.sum(moved.corrections, 0, width) != 0) {
            broken.addAndGet((int) Arrays.stream(moved.corrections, 0, width)
                    .filter(by -> by != 0)
                    .count());
        }
    }

    /** With the moments that are exact, or that the conditional variances give with less noise. */
    private PredictiveSummary improved(PredictiveSummary summary, int kind, int step, SimulatedLaw law) {
        if (moments == null) {
            return summary;
        }
        double exact = moments.variances[kind][step];
        return summary.knowing(
                moments.means[kind][step],
                variances != null && Double.isNaN(exact)
                        ? variances.variance(kind, step, law)
                        : PredictiveSummary.Figure.exact(exact),
                moments.integrable[step],
                request.tail());
    }
}
