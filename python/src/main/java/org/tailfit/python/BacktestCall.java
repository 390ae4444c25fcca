package org.tailfit.python;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.Bootstrap;
import org.tailfit.ReturnModel;
import org.tailfit.io.internal.options.AnyModelOptions;
import org.tailfit.io.internal.options.BacktestOptions;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.BacktestLayout;
import org.tailfit.io.internal.result.BacktestPathSink;
import org.tailfit.io.internal.result.Compared;
import org.tailfit.io.internal.result.ComparingForecasts;
import org.tailfit.io.internal.result.ModelNames;
import org.tailfit.io.internal.result.NotRejected;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.python.Results.Item;
import picocli.CommandLine.Mixin;

/** {@code tailfit.backtest}. */
final class BacktestCall extends DataCall {
    @Mixin
    BacktestOptions windows = new BacktestOptions();

    @Mixin
    AnyModelOptions model = new AnyModelOptions();

    @Override
    Results<?> run(Task task) throws IOException {
        List<ReturnModel> models = model.models();
        ModelNames names = new ModelNames(models);
        BacktestPlan plan = windows.plan();
        Bootstrap bootstrap = windows.bootstrap(run.seed);
        Panel panel = panel(task, models, Recipe.PLAIN);
        selection.noteTiming(ModelOptions.regressors(models), task::note);
        List<Item<Compared>> items = new ArrayList<>();
        Sink<Compared> keep = compared -> {
            Backtest result = compared.backtest();
            items.add(item(
                    result,
                    compared,
                    () -> names.label(result.model()),
                    plan,
                    () -> panel.rows(panel.named(result.series()))));
        };
        StringWriter footer = new StringWriter();
        task.drain(
                run.engine().backtest(panel.series(), models, plan),
                new NotRejected(models, plan, new ComparingForecasts(models, plan, bootstrap, keep, footer), footer));
        Results<Compared> results = new Results<>("backtest", new BacktestLayout(panel.series(), models, plan), items);
        return results.withSummary(writer -> writer.write(results.text("table") + footer));
    }

    /** Its own table has each forecast with its outcome. The rows are those of all the days, the first window's included. */
    static <T> Item<T> item(Backtest result, T row, Supplier<String> model, BacktestPlan plan, Supplier<int[]> rows) {
        return Item.of(result.series(), model, result.status(), result.reason(), result.warnings(), List.of(row))
                .with(() -> {
                    int days = result.outcomes().length;
                    Columns table = new Columns(days)
                            .add(
                                    "row",
                                    Arrays.stream(rows.get())
                                            .skip(plan.window())
                                            .limit(days)
                                            .asDoubleStream()
                                            .toArray());
                    BacktestPathSink.arrays(plan)
                            .forEach((name, array) -> table.add(name, days == 0 ? new double[0] : array.apply(result)));
                    return table;
                });
    }
}
