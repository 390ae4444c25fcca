package org.tailfit.python;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.ForecastPlan;
import org.tailfit.PanelForecast;
import org.tailfit.PortfolioForecast;
import org.tailfit.PortfolioModel;
import org.tailfit.ReturnPanel;
import org.tailfit.Tailfit;
import org.tailfit.Weights;
import org.tailfit.io.internal.options.AnyModelOptions;
import org.tailfit.io.internal.options.ForecastOptions;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.options.PortfolioOptions;
import org.tailfit.io.internal.options.WindowOptions;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.ModelNames;
import org.tailfit.io.internal.result.PortfolioBacktestLayout;
import org.tailfit.io.internal.result.PortfolioLayout;
import org.tailfit.io.internal.result.PortfolioRecord;
import org.tailfit.io.internal.result.PortfolioRecords;
import org.tailfit.io.internal.result.PortfolioRun;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.python.Results.Item;
import picocli.CommandLine.Mixin;

/** {@code tailfit.portfolio}. */
final class PortfolioCall extends DataCall {
    @Mixin
    PortfolioOptions portfolio = new PortfolioOptions();

    @Mixin
    ForecastOptions steps = new ForecastOptions();

    @Mixin
    WindowOptions windows = new WindowOptions();

    @Mixin
    AnyModelOptions series = new AnyModelOptions();

    @Override
    Results<?> run(Task task) {
        Saved fits = task.saved();
        if (fits != null) {
            portfolio.requireNoModel(series, windows);
        }
        PortfolioRecord saved = fits == null ? null : fits.read(PortfolioRecords::read);
        PortfolioModel model = saved == null ? portfolio.model(series.models()) : saved.model();
        List<String> regressors = ModelOptions.regressors(List.of(model.seriesModel()));
        BacktestPlan backtest = windows.given() ? steps.backtest(windows) : null;
        ForecastPlan plan = steps.planBeside(backtest == null, regressors, run.seed, task.opener());
        Tailfit engine = run.engine();
        Panel read = panel(task, List.of(model.seriesModel()), saved == null ? Recipe.PLAIN : saved.recipe());
        ReturnPanel panel = read.aligned(task::note);
        if (saved == null) {
            PortfolioOptions.requireWithinLimits(model, panel);
        }
        List<Weights> weights = portfolio.portfolios(panel, selection, task.opener(), task::note);
        String label = new ModelNames(List.of()).label(model.seriesModel());
        if (backtest != null) {
            selection.noteTiming(regressors, task::note);
            task.expect(backtest.refits(panel.dates().size()));
            List<Item<Backtest>> items = engine.backtestPortfolios(panel, model, weights, backtest, task::step).stream()
                    .map(result -> BacktestCall.item(result, result, () -> label, backtest, read::rowsOfDays))
                    .toList();
            return new Results<>("portfolio_backtest", new PortfolioBacktestLayout(weights, model, backtest), items);
        }
        PortfolioRun whole = PortfolioRun.of(
                engine,
                panel,
                saved == null ? PortfolioRecord.of(engine.fitPortfolio(panel, model), read.recipe()) : saved,
                weights,
                plan);
        PortfolioLayout.leftOut(whole.leftOut()).forEach(task::note);
        return results(whole, plan, label);
    }

    private static Results<?> results(PortfolioRun whole, ForecastPlan plan, String label) {
        PortfolioLayout layout = new PortfolioLayout(whole, plan);
        Results<PortfolioLayout.Row> results = new Results<>(
                "portfolio",
                layout,
                whole.portfolios().stream()
                        .map(own -> Item.of(
                                        own.name(),
                                        () -> label,
                                        own.status(),
                                        Optional.ofNullable(own.reason()),
                                        layout.warnings(own),
                                        layout.rows(own))
                                .with(() -> contributions(own.forecast(), plan.horizon())))
                        .toList());
        PanelForecast forecast = whole.forecast();
        if (forecast == null) {
            return results;
        }
        results.withPart("series", () -> Wire.write(Map.of("names", forecast.series())));
        results.withPart("model", () -> Wire.text(writer -> PortfolioRecords.write(whole.fit(), writer)));
        IntStream.rangeClosed(1, plan.horizon())
                .forEach(step -> results.withPart(
                                "covariance" + step, () -> Columns.ofRows(forecast.series(), forecast.covariance(step)))
                        .withPart(
                                "correlations" + step,
                                () -> Columns.ofRows(forecast.series(), forecast.correlations(step))));
        return results;
    }

    /** A row for each series, with its weight and then its share of the variance at each step. */
    private static @Nullable Columns contributions(@Nullable PortfolioForecast forecast, int horizon) {
        if (forecast == null) {
            return null;
        }
        Columns table = new Columns(forecast.weights().length).add("weight", forecast.weights());
        IntStream.rangeClosed(1, horizon).forEach(step -> table.add("share" + step, forecast.contributions(step)));
        return table;
    }
}
