package org.tailfit.internal.risk;

import java.util.BitSet;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.model.Simulator;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.Stepper;
import org.tailfit.internal.shared.Watch;

/**
 * Simulated paths from the end of a series. They advance together, a few steps at a time, so that no more of them is held and a path's state
 * stays in the cache for those steps.
 */
final class SimulatedPaths {
    private static final int PATHS_A_PAGE = 256;

    /** The most steps that are taken at a time, and the most values that those may hold. */
    private static final int MOST_STEPS = 32;

    private static final int MOST_HELD = 1 << 20;

    /** A path's variance is kept within this factor of the first step's. Nothing but a negative or an overflowing one is that far off. */
    private static final double RANGE = 1e100;

    private final Stepper stepper;
    private final RegressorRows future;
    private final int horizon;
    private final int paths;
    private final double firstVariance;

    private final @Nullable SimulatedVariances variances;

    private final DoubleSupplier shocks;

    /** Whether shocks can be drawn before the paths reach them, as they cannot if each has a shape of its own. */
    private final boolean drawsAhead;

    /** The paths' states lie side by side, in pages, since one array might not hold them all. */
    private final double[][] states;

    private final double[] start;

    /** The returns of the steps from {@link #from} up to {@link #to}, by path. */
    private final double[][] returns;

    private int from;
    private int to;
    private final BitSet broken = new BitSet();

    /** Shocks follow the residuals, or the model's law if those are null. Each step also goes to the variances, if there are any. */
    SimulatedPaths(
            Specification specification,
            Stepper end,
            RegressorRows future,
            Forecaster.Request request,
            @Nullable ResidualLaw residuals,
            @Nullable SimulatedVariances variances,
            UniformRandomProvider random) {

        this.future = future;
        this.variances = variances;

        horizon = request.horizon();
        paths = request.paths();
        stepper = end.copy(horizon);
        shocks = residuals != null ? () -> residuals.draw(random) : Simulator.shocks(specification, stepper, random);
        drawsAhead = residuals != null || !specification.shape().varies();
        start = new double[stepper.stateSize()];
        stepper.save(start, 0);
        states = new double[(paths - 1) / PATHS_A_PAGE + 1][];
        returns = new double[drawsAhead ? Math.max(1, Math.min(Math.min(MOST_STEPS, horizon), MOST_HELD / paths)) : 1]
                [paths];
        stepper.predict(future.at(0));
        firstVariance = stepper.variance;
    }

    /** The returns of a step by path, in an array that the caller may overwrite. Steps count from 0, and must be asked for in turn. */
    double[] step(int step) {
        if (step == to) {
            advance();
        }
        return returns[step - from];
    }

    /** How many paths have had a variance that was negative or overflowed. */
    int broken() {
        return broken.cardinality();
    }

    private void advance() {
        from = to;
        to = Math.min(horizon, from + returns.length);
        // The shocks are drawn step by step, so that they do not depend on how many steps are taken at a time.
        for (int s = from; drawsAhead && s < to; s++) {
            for (int path = 0; path < paths; path++) {
                checkAt(path);
                returns[s - from][path] = shocks.getAsDouble();
            }
        }
        for (int path = 0; path < paths; path++) {
            checkAt(path);
            int page = path / PATHS_A_PAGE;
            int at = path % PATHS_A_PAGE * start.length;
            if (from == 0 && at == 0) {
                states[page] = new double[PATHS_A_PAGE * start.length];
            }
            follow(path, states[page], at);
        }
    }

    private static void checkAt(int path) {
        if (path % PATHS_A_PAGE == 0) {
            Watch.check();
        }
    }

    private void follow(int path, double[] page, int at) {
        if (from == 0) {
            stepper.restore(start, 0);
        } else {
            stepper.restore(page, at);
        }
        for (int s = from; s < to; s++) {
            double[] regressors = future.at(s);
            stepper.predict(regressors);
            if (!(stepper.variance > firstVariance / RANGE && stepper.variance < firstVariance * RANGE)) {
                broken.set(path);
                stepper.replaceVariance(
                        stepper.variance > firstVariance ? firstVariance * RANGE : firstVariance / RANGE, regressors);
            }
            double shock = drawsAhead ? returns[s - from][path] : shocks.getAsDouble();
            if (variances != null) {
                variances.add(path, s, stepper.variance, shock);
            }
            returns[s - from][path] = stepper.mean + Math.sqrt(stepper.variance) * shock;
            stepper.observe(returns[s - from][path]);
        }
        stepper.save(page, at);
    }
}
