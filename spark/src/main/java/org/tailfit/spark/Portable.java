package org.tailfit.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.tailfit.BacktestPlan;
import org.tailfit.Criterion;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Variance;

/** Rebuilds on an executor one of the engine's settings, which are not serializable. It must capture plain values only. */
interface Portable<T> extends Supplier<T>, Serializable {
    static Portable<ReturnModel> of(ReturnModel model) {
        return model instanceof Model dynamic ? ofModel(dynamic) : ofMixture((MixtureModel) model);
    }

    static Portable<ForecastPlan> of(ForecastPlan plan) {
        int horizon = plan.horizon();
        double[] levels = unboxed(plan.levels());
        int paths = plan.paths();
        long seed = plan.seed();
        boolean historical = plan.isHistorical();
        Map<String, double[]> future = plan.future();
        return () -> {
            ForecastPlan copy =
                    ForecastPlan.of(horizon).withLevels(levels).withPaths(paths).withSeed(seed);
            for (Map.Entry<String, double[]> column : future.entrySet()) {
                copy = copy.withFuture(column.getKey(), column.getValue());
            }
            return historical ? copy.historical() : copy;
        };
    }

    static Portable<BacktestPlan> of(BacktestPlan plan) {
        int window = plan.window();
        boolean expanding = plan.isExpanding();
        int refitEvery = plan.refitEvery();
        double[] levels = unboxed(plan.levels());
        return () -> (expanding ? BacktestPlan.expanding(window) : BacktestPlan.rolling(window))
                .withRefitEvery(refitEvery)
                .withLevels(levels);
    }

    private static Portable<ReturnModel> ofModel(Model model) {
        Variance variance = model.variance();
        Law law = model.law();
        int p = Math.max(1, model.p());
        int q = model.q();
        Mean mean = model.mean();
        int ar = model.ar();
        boolean inMean = model.isInMean();
        List<String> meanX = model.meanRegressors();
        List<String> varianceX = model.varianceRegressors();
        List<String> shapeX = model.shapeRegressors();
        boolean interactions = model.hasShapeInteractions();
        Map<String, List<Double>> varying = model.varying();
        Map<String, Double> fixed = model.fixed();
        return () -> {
            Model copy = Model.of(variance, law)
                    .withOrder(p, q)
                    .withMean(mean)
                    .withAr(ar)
                    .withInMean(inMean)
                    .withMeanRegressors(meanX)
                    .withVarianceRegressors(varianceX);
            for (Map.Entry<String, List<Double>> bounds : varying.entrySet()) {
                copy = copy.withVarying(
                        bounds.getKey(),
                        bounds.getValue().get(0),
                        bounds.getValue().get(1));
            }
            copy = copy.withShapeRegressors(shapeX, interactions);
            for (Map.Entry<String, Double> held : fixed.entrySet()) {
                copy = copy.withFixed(held.getKey(), held.getValue());
            }
            return copy;
        };
    }

    private static Portable<ReturnModel> ofMixture(MixtureModel model) {
        int components = model.components();
        Criterion criterion = model.criterion().orElse(null);
        double b = model.b().orElse(Double.NaN);
        return () -> criterion != null
                ? MixtureModel.cecf(components, criterion)
                : Double.isNaN(b) ? MixtureModel.maximumLikelihood(components) : MixtureModel.cecf(components, b);
    }

    private static double[] unboxed(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
