package org.tailfit.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.ForecastPlan;
import org.tailfit.ReturnModel;
import org.tailfit.Tailfit;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.AnyFit;
import org.tailfit.io.internal.result.BacktestLayout;
import org.tailfit.io.internal.result.FitRecord;
import org.tailfit.io.internal.result.ForecastLayout;
import org.tailfit.io.internal.result.Forecasted;
import org.tailfit.spark.Assembler.Assembled;

/** What is done with one series and one model. It gives the records that the command would write. */
interface Work extends Serializable {
    Work FIT = (engine, input, model) -> List.of(AnyFit.record(engine.fit(input.series(), model)));

    List<Map<String, Object>> records(Tailfit engine, Assembled input, ReturnModel model);

    static Work forecast(Portable<ForecastPlan> portable) {
        return (engine, input, model) -> {
            ForecastPlan plan = portable.get();
            Forecasted result =
                    Forecasted.of(engine, input.series(), FitRecord.of(engine.fit(input.series(), model)), plan, false);
            ForecastLayout layout = new ForecastLayout(new Panel(), List.of(), plan);
            return layout.rows(result, input.origin()).stream()
                    .map(layout::record)
                    .toList();
        };
    }

    static Work backtest(Portable<BacktestPlan> portable) {
        return (engine, input, model) -> {
            BacktestPlan plan = portable.get();
            Backtest result = engine.backtest(input.series(), model, plan);
            return List.of(new BacktestLayout(List.of(), List.of(), plan).record(result));
        };
    }
}
