package org.tailfit;

import java.util.Objects;
import java.util.function.Supplier;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.risk.Forecaster;
import org.tailfit.internal.risk.History;
import org.tailfit.internal.risk.SimulatedPaths;

/**
 * Simulated paths from the end of a series, to price or to stress with. They are the paths that a forecast with the same plan takes its
 * simulated numbers from. Get them from {@link Tailfit#scenarios}.
 *
 * <p>A path depends on the seed, the series' name and its own number alone. None is held: each call draws them anew, and gives the same values.
 */
public final class Scenarios {
    private final SimulatedPaths source;
    private final int from;
    private final int to;

    /** Gives the resources of whichever thread asks. */
    private final Supplier<Resources> resources;

    private Scenarios(SimulatedPaths source, int from, int to, Supplier<Resources> resources) {
        this.source = source;
        this.from = from;
        this.to = to;
        this.resources = resources;
    }

    static Scenarios of(Series series, FittedModel fitted, ForecastPlan plan, Supplier<Resources> resources) {
        RegressorRows future = fitted.rows(plan.future, plan.horizon());
        Resources own = resources.get();
        Forecaster forecaster = Attempt.orReject(() -> new Forecaster(
                fitted.dynamics,
                new History(fitted.dynamics, series.data(), own).trajectory,
                future,
                plan.request.forPaths(),
                plan.key(series),
                own));
        return new Scenarios(forecaster.paths(), 0, plan.paths(), resources);
    }

    /** Returns the number of paths. */
    public int size() {
        return to - from;
    }

    /**
     * Returns the paths from one index up to another, for a caller that cannot hold them all.
     *
     * @throws IndexOutOfBoundsException unless they lie within these
     */
    public Scenarios range(int fromIndex, int toIndex) {
        Objects.checkFromToIndex(fromIndex, toIndex, size());
        return new Scenarios(source, from + fromIndex, from + toIndex, resources);
    }

    /** Returns the returns, with a row for each path and an entry for each step up to the plan's horizon. */
    public double[][] returns() {
        return source.scenarios(from, to, false, resources.get());
    }

    /** Returns the conditional variances of those returns. */
    public double[][] variances() {
        return source.scenarios(from, to, true, resources.get());
    }
}
