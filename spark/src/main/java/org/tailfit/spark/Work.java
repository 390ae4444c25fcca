package org.tailfit.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.Bootstrap;
import org.tailfit.ForecastPlan;
import org.tailfit.ReturnModel;
import org.tailfit.Tailfit;
import org.tailfit.io.internal.result.AnyFit;
import org.tailfit.io.internal.result.BacktestLayout;
import org.tailfit.io.internal.result.Compared;
import org.tailfit.io.internal.result.FitRecord;
import org.tailfit.io.internal.result.ForecastLayout;
import org.tailfit.io.internal.result.Forecasted;
import org.tailfit.spark.Assembler.Assembled;

/** What is done with one series and its models. It gives the records that the command would write. */
interface Work extends Serializable {
    Work FIT = (engine, input, models) ->
            each(models, model -> List.of(AnyFit.record(engine.fit(input.series(), model), input.recipe())));

    List<Map<String, Object>> records(Tailfit engine, Assembled input, List<ReturnModel> models);

    /** Works through the models, unless Spark has killed the task. */
    private static <R> List<R> each(List<ReturnModel> models, Function<ReturnModel, List<R>> work) {
        List<R> results = new ArrayList<>();
        for (ReturnModel model : models) {
            TaskContext.get().killTaskIfInterrupted();
            results.addAll(work.apply(model));
        }
        return results;
    }

    static Work forecast(Portable<ForecastPlan> portable) {
        return (engine, input, models) -> each(models, model -> {
            ForecastPlan plan = portable.get();
            Forecasted result =
                    Forecasted.of(engine, input.series(), FitRecord.of(engine.fit(input.series(), model)), plan, false);
            ForecastLayout layout = new ForecastLayout(List.of(), List.of(), plan);
            return layout.rows(result, input.origin()).stream()
                    .map(layout::record)
                    .toList();
        });
    }

    static Work backtest(Portable<BacktestPlan> portable, Portable<Bootstrap> bootstrap) {
        return (engine, input, models) -> {
            BacktestPlan plan = portable.get();
            List<Backtest> results = each(models, model -> List.of(engine.backtest(input.series(), model, plan)));
            return Compared.all(results, plan, bootstrap.get()).stream()
                    .map(new BacktestLayout(List.of(), models, plan)::record)
                    .toList();
        };
    }
}
