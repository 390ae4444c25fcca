package org.tailfit.internal.risk;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Parallel;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.PathLoops;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.PathRandoms;
import org.tailfit.internal.law.QuantileSpline;
import org.tailfit.internal.law.QuantileTable;
import org.tailfit.internal.model.LaneStepper;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.Stepper;
import org.tailfit.internal.shared.Watch;

/** The paths from the end of a series. Any block of them can be drawn at any time and on any thread, and always comes out the same. */
public final class SimulatedPaths {
    /** Less work than so many steps of paths does not repay waking other threads. */
    private static final long WORTH_THREADS = 100_000;

    private static final int STEPS_A_CHECK = 16;

    /** Fills a row with a shock for each path. Threads can share it. */
    interface Shocks {
        void draw(PathRandoms randoms, double[] out, ArrayKernels arrays);
    }

    private final Stepper origin;
    private final RegressorRows future;
    private final long key;
    private final int horizon;
    private final int count;

    /** Null where each path has a shape of its own. */
    private final @Nullable Shocks shocks;

    /** Made when a model with a realized measure first needs it. */
    private static final class Errors {
        static final QuantileTable TABLE = new QuantileTable(new QuantileSpline(Normal.FAMILY, new double[0]));
    }

    /** The origin has predicted its next step. Shocks follow the residuals, or the model's law if those are null. */
    SimulatedPaths(
            Specification specification,
            Stepper origin,
            RegressorRows future,
            Forecaster.Request request,
            @Nullable ResidualLaw residuals,
            long key) {
        this.origin = origin;
        this.future = future;
        this.key = key;
        horizon = request.horizon();
        count = request.paths();
        if (residuals != null) {
            shocks = residuals.shocks();
        } else if (specification.shape().varies()) {
            shocks = null;
        } else {
            QuantileTable table = new QuantileTable(new QuantileSpline(specification.family(), origin.shape));
            shocks = (randoms, out, arrays) -> table.draw(randoms, out);
        }
    }

    /** One thread's means of moving blocks of paths. */
    final class Walker {
        final LaneStepper lanes;
        final Kernels kernels;

        /** Rows for any use between two steps. */
        final double[] work;

        final int[] places = new int[LaneStepper.WIDTH];

        private final double[] row;
        private double[] room = {};
        private final PathRandoms randoms = new PathRandoms(key, LaneStepper.WIDTH);
        private final PathRandoms ofErrors = new PathRandoms(PathLoops.mix(~key), LaneStepper.WIDTH);
        private final RegressorRows regressors = future.copy();

        /** Rows that it has finished with. */
        LaneStepper.@Nullable Paths spare;

        private Walker(Kernels kernels) {
            this.kernels = kernels;
            int capacity = Math.min(count + 1, LaneStepper.WIDTH);
            lanes = new LaneStepper(origin, kernels, capacity);
            row = kernels.row(capacity);
            work = kernels.row(capacity);
        }

        /** A row of at least this length, which lasts until the next call. */
        double[] room(int length) {
            room = room.length < length ? kernels.row(length) : room;
            return room;
        }

        /** Takes a step, from 0, of so many paths from the number {@code first} on. */
        void step(LaneStepper.Paths paths, int first, int width, int step) {
            if (step % STEPS_A_CHECK == 0) {
                Watch.check();
            }
            lanes.predict(paths, regressors.at(step));
            randoms.moveTo(step, first, width);
            if (shocks != null) {
                shocks.draw(randoms, row, kernels.paths());
            } else {
                Objects.requireNonNull(lanes.varyingLaw).draw(randoms, row);
            }
            if (origin.coefficients.step.measurement() != null && step < horizon - 1) {
                ofErrors.moveTo(step, first, width);
                Errors.TABLE.draw(ofErrors, lanes.errors);
            }
            lanes.observe(paths, regressors.at(step), row, horizon - 1 - step);
        }
    }

    static int blocks(int paths) {
        return (paths + LaneStepper.WIDTH - 1) / LaneStepper.WIDTH;
    }

    /** Whether so many paths are best left to the calling thread: if they are few, or the other threads have other series waiting. */
    boolean alone(int paths, Resources resources) {
        ForkJoinPool pool = resources.pool();
        return pool == null || (long) paths * horizon < WORTH_THREADS || pool.hasQueuedSubmissions();
    }

    /** A walker for each thread that should share so many paths. */
    List<Walker> walkers(int paths, Resources resources) {
        return Stream.generate(() -> new Walker(resources.kernelsOfWorker()))
                .limit(alone(paths, resources) ? 1 : Parallel.workers(blocks(paths), resources))
                .toList();
    }

    /** The returns or else the conditional variances of the paths in {@code [from, to)}, by path and step. */
    public double[][] scenarios(int from, int to, boolean variances, Resources resources) {
        double[][] values = new double[to - from][horizon];
        int begin = from & -2;
        List<Walker> walkers = walkers(to - begin, resources);
        Parallel.forEach(blocks(to - begin), walkers.size(), resources, (worker, block) -> {
            Walker walker = walkers.get(worker);
            int first = begin + block * LaneStepper.WIDTH;
            int width = Math.min(LaneStepper.WIDTH, to - first);
            LaneStepper.Paths paths = walker.lanes.start(walker.spare, width);
            for (int step = 0; step < horizon; step++) {
                walker.step(paths, first, width, step);
                for (int i = Math.max(0, from - first); i < width; i++) {
                    double volatility = walker.lanes.volatilities[i];
                    values[first + i - from][step] = variances ? volatility * volatility : walker.lanes.returns[i];
                }
            }
            walker.spare = paths;
        });
        return values;
    }
}
