package org.tailfit.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.tailfit.BacktestPlan;
import org.tailfit.Bootstrap;
import org.tailfit.ForecastPlan;
import org.tailfit.ModelOption;
import org.tailfit.ReturnModel;

/** Rebuilds on an executor one of the engine's settings, which are not serializable. It must capture plain values only. */
interface Portable<T> extends Supplier<T>, Serializable {
    static Portable<ReturnModel> of(ReturnModel model) {
        Map<String, Object> options = ModelOption.valuesOf(model);
        return () -> ModelOption.modelOf(options);
    }

    static Portable<ForecastPlan> of(ForecastPlan plan) {
        int horizon = plan.horizon();
        double[] levels = unboxed(plan.levels());
        int[] steps = plan.steps().stream().mapToInt(step -> step).toArray();
        int paths = plan.paths();
        long seed = plan.seed();
        boolean historical = plan.isHistorical();
        boolean upper = plan.isShortPosition();
        double share = plan.paretoShare();
        Map<String, double[]> future = plan.future();
        return () -> {
            ForecastPlan copy =
                    ForecastPlan.of(horizon).withSteps(steps).withPaths(paths).withSeed(seed);
            copy = levels.length == 0 ? copy.withoutLevels() : copy.withLevels(levels);
            for (Map.Entry<String, double[]> column : future.entrySet()) {
                copy = copy.withFuture(column.getKey(), column.getValue());
            }
            copy = upper ? copy.shortPosition() : copy;
            return share > 0 ? copy.withParetoTail(share) : historical ? copy.historical() : copy;
        };
    }

    static Portable<BacktestPlan> of(BacktestPlan plan) {
        int window = plan.window();
        boolean expanding = plan.isExpanding();
        int refitEvery = plan.refitEvery();
        double[] levels = unboxed(plan.levels());
        boolean historical = plan.isHistorical();
        boolean upper = plan.isShortPosition();
        double share = plan.paretoShare();
        return () -> {
            BacktestPlan copy = (expanding ? BacktestPlan.expanding(window) : BacktestPlan.rolling(window))
                    .withRefitEvery(refitEvery)
                    .withLevels(levels);
            copy = upper ? copy.shortPosition() : copy;
            return share > 0 ? copy.withParetoTail(share) : historical ? copy.historical() : copy;
        };
    }

    static Portable<Bootstrap> of(Bootstrap bootstrap) {
        long seed = bootstrap.seed();
        int replications = bootstrap.replications();
        int block = bootstrap.block();
        return () -> {
            Bootstrap copy = Bootstrap.seeded(seed).withReplications(replications);
            return block > 0 ? copy.withBlock(block) : copy;
        };
    }

    private static double[] unboxed(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
