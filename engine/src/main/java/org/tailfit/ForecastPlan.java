package org.tailfit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tailfit.internal.law.Randoms;
import org.tailfit.internal.risk.Forecaster;
import org.tailfit.internal.risk.Tail;

/** What to forecast. By default the levels are 0.01 and 0.05, and a simulation has 50,000 paths from the seed 1. */
public final class ForecastPlan {
    private static final int LONGEST_HORIZON = 5000;
    private static final long MOST_DRAWS = 50_000_000;

    final Forecaster.Request request;
    final long seed;
    final Map<String, double[]> future;

    private ForecastPlan(
            int horizon, List<Integer> steps, Tail tail, int paths, long seed, Map<String, double[]> future) {
        if (horizon < 1 || horizon > LONGEST_HORIZON) {
            throw new IllegalArgumentException("the horizon must be from 1 to " + LONGEST_HORIZON + ", not " + horizon);
        }
        if (paths < 100 || (long) paths * horizon > MOST_DRAWS) {
            throw new IllegalArgumentException("the paths must number at least 100, and times the horizon at most "
                    + MOST_DRAWS + "; not " + paths);
        }
        request = new Forecaster.Request(horizon, steps, tail, paths);
        this.seed = seed;
        this.future = future;
    }

    /** Returns a plan for steps 1 to {@code horizon}, which may be at most 5,000. Past 1,000 steps it has fewer paths. */
    public static ForecastPlan of(int horizon) {
        return new ForecastPlan(
                horizon,
                List.of(),
                Tail.of(Levels.USUAL),
                (int) Math.min(50_000, MOST_DRAWS / Math.max(1, horizon)),
                1,
                Map.of());
    }

    /** Returns this plan with other tail probabilities. */
    public ForecastPlan withLevels(double... levels) {
        return with(request.tail().withLevels(Levels.of(levels)));
    }

    /** Returns this plan for means and variances alone, so that nothing is simulated where those are exact. */
    public ForecastPlan withoutLevels() {
        return with(request.tail().withLevels(List.of()));
    }

    /**
     * Returns this plan for these steps alone. Their numbers are those that the whole plan gives.
     *
     * @throws IllegalArgumentException unless there is a step, and each is from 1 to the horizon
     */
    public ForecastPlan withSteps(int... steps) {
        if (steps.length == 0) {
            throw new IllegalArgumentException("there must be at least one step");
        }
        return new ForecastPlan(
                horizon(),
                Arrays.stream(steps)
                        .map(this::checked)
                        .sorted()
                        .distinct()
                        .boxed()
                        .toList(),
                request.tail(),
                paths(),
                seed,
                future);
    }

    /** Returns the steps that are forecast, in order: all up to the horizon, unless {@link #withSteps} has chosen some. */
    public List<Integer> steps() {
        return request.steps().isEmpty()
                ? IntStream.rangeClosed(1, horizon()).boxed().toList()
                : request.steps();
    }

    private ForecastPlan with(Tail tail) {
        return new ForecastPlan(horizon(), request.steps(), tail, paths(), seed, future);
    }

    /** Returns this plan with another number of simulated paths. */
    public ForecastPlan withPaths(int paths) {
        return new ForecastPlan(horizon(), request.steps(), request.tail(), paths, seed, future);
    }

    /** Returns this plan with another seed. Each series draws from a stream of its own, chosen by its name. */
    public ForecastPlan withSeed(long seed) {
        return new ForecastPlan(horizon(), request.steps(), request.tail(), paths(), seed, future);
    }

    /** Returns this plan by filtered historical simulation: shocks are the series' own standardized residuals. */
    public ForecastPlan historical() {
        return with(request.tail().fromResiduals());
    }

    /**
     * Returns this plan by McNeil and Frey's method: historical, with a generalized Pareto law fitted to this share of the standardized
     * residuals at each end. They take 0.1.
     *
     * @throws IllegalArgumentException unless the share is above 0 and below 0.5
     */
    public ForecastPlan withParetoTail(double share) {
        return with(request.tail().withPareto(share));
    }

    /** Returns this plan for a short position: the value at risk is the quantile at 1 less the level, and the shortfall the mean above it. */
    public ForecastPlan shortPosition() {
        return with(request.tail().inUpper());
    }

    /** Returns the share of the residuals that a Pareto law stands for at each end; 0 for none. */
    public double paretoShare() {
        return request.tail().paretoShare();
    }

    /** Returns whether the upper tail is measured. */
    public boolean isShortPosition() {
        return request.tail().upper();
    }

    /** Returns this plan with a regressor's values at steps 1, 2 and so on. */
    public ForecastPlan withFuture(String regressor, double[] values) {
        Map<String, double[]> more = new HashMap<>(future);
        more.put(regressor, values.clone());
        return new ForecastPlan(horizon(), request.steps(), request.tail(), paths(), seed, Map.copyOf(more));
    }

    /** What the random numbers of a series' paths follow from. */
    long key(Series series) {
        return Randoms.seeded(seed, series.name().hashCode()).nextLong();
    }

    /** A step, which must lie within the horizon. */
    int checked(int step) {
        if (step < 1 || step > horizon()) {
            throw new IllegalArgumentException("the steps run from 1 to " + horizon() + ", not " + step);
        }
        return step;
    }

    /** Returns the last step. */
    public int horizon() {
        return request.horizon();
    }

    /** Returns the tail probabilities. */
    public List<Double> levels() {
        return request.tail().levels();
    }

    /** Returns the number of paths that are simulated where there is no closed form. */
    public int paths() {
        return request.paths();
    }

    /** Returns the seed of those paths. */
    public long seed() {
        return seed;
    }

    /** Returns whether shocks are drawn from the standardized residuals. */
    public boolean isHistorical() {
        return request.tail().historical();
    }

    /** Returns a copy of the regressors' future values, by name. */
    public Map<String, double[]> future() {
        Map<String, double[]> copy = new HashMap<>(future);
        copy.replaceAll((name, values) -> values.clone());
        return copy;
    }
}
