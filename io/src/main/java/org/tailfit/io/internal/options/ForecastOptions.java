package org.tailfit.io.internal.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.BacktestPlan;
import org.tailfit.ForecastPlan;
import org.tailfit.io.internal.panel.Opener;
import org.tailfit.io.internal.panel.PanelReader;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What to forecast, and how. */
public final class ForecastOptions {
    @Option(
            names = "--horizon",
            paramLabel = "H",
            description = "Forecast steps 1 to H (default: 1). A single series also gets the sums up to each.")
    @Nullable
    Integer horizon;

    @Option(
            names = "--steps",
            split = ",",
            paramLabel = "STEP",
            description = "Compute and write these steps alone, as in 1,10. The last is the default horizon.")
    List<String> steps = new ArrayList<>();

    @Mixin
    TailOptions tail = new TailOptions();

    @Option(
            names = "--simulations",
            paramLabel = "N",
            description = "Paths, where there is no closed form (default: 50000).")
    @Nullable
    Integer simulations;

    @Option(names = "--future", paramLabel = "FILE", description = "CSV of the regressors' values at steps 1 to H.")
    @Nullable
    String future;

    public @Nullable String future() {
        return future;
    }

    public ForecastPlan plan(List<String> regressors, long seed, Opener opener) {
        int[] chosen = steps.stream()
                .mapToInt(step -> Arguments.wholeNumber("--steps", step))
                .toArray();
        int last =
                Objects.requireNonNullElse(horizon, Arrays.stream(chosen).max().orElse(1));
        ForecastPlan whole = UsageException.checking(
                        horizon == null ? "--steps" : "--horizon", () -> ForecastPlan.of(last))
                .withSeed(seed);
        ForecastPlan base =
                chosen.length == 0 ? whole : UsageException.checking("--steps", () -> whole.withSteps(chosen));
        ForecastPlan leveled = tail.applyTo(
                levels -> levels.length == 0 ? base.withoutLevels() : base.withLevels(levels),
                ForecastPlan::shortPosition,
                ForecastPlan::historical,
                ForecastPlan::withParetoTail);
        Integer count = simulations;
        ForecastPlan plan =
                count == null ? leveled : UsageException.checking("--simulations", () -> leveled.withPaths(count));
        for (Map.Entry<String, double[]> column :
                PanelReader.future(future, regressors, last, opener).entrySet()) {
            plan = plan.withFuture(column.getKey(), column.getValue());
        }
        return plan;
    }

    /** The same for a run that may be a backtest alone, and then looks no further {@code ahead} than one step. */
    public ForecastPlan planBeside(boolean ahead, List<String> regressors, long seed, Opener opener) {
        ForecastPlan plan = plan(ahead ? regressors : List.of(), seed, opener);
        if (!ahead && plan.horizon() > 1) {
            throw new UsageException((horizon == null ? "--steps" : "--horizon")
                    + " has no effect here, since a backtest forecasts one step");
        }
        return plan;
    }

    /** A backtest of the same tail. */
    public BacktestPlan backtest(WindowOptions windows) {
        return windows.plan(tail);
    }
}
