package org.tailfit.cli.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.Fit;
import org.tailfit.ForecastPlan;
import org.tailfit.Grid;
import org.tailfit.GridPoint;
import org.tailfit.InformationCriterion;
import org.tailfit.MixtureFit;
import org.tailfit.ReturnModel;
import org.tailfit.ReturnPanel;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.Compared;
import org.tailfit.io.internal.result.Examined;
import org.tailfit.io.internal.result.ModelNames;
import org.tailfit.io.internal.result.PortfolioLayout;
import org.tailfit.io.internal.result.PortfolioRun;

/** Gathers a run's results for the page: a row for each, and charts for a selection. */
public final class Report<T> {
    private static final int FIRST = 30;
    private static final int REMARKED = 10;

    /** What the page shows of one result, besides its row of the table format. */
    record Item<T>(
            T result, String series, ReturnModel model, Status status, double score, Supplier<List<Chart>> charts) {}

    private final String command;
    private final String criterion;
    private final Layout<T> layout;
    private final ModelNames names;
    private final List<TableColumn<T>> columns;
    private final Function<T, Optional<Item<T>>> itemOf;
    private final List<Map<String, Object>> rows = new ArrayList<>();

    private int remarked;

    /** How many rows make one result. A portfolio has one for each step. */
    private int rowsEach = 1;

    /** The charts that belong to no one result. */
    private List<Chart> ofPanel = List.of();

    /** Models are ranked by the named criterion, an item's score, from the lowest. */
    private Report(
            String command,
            String criterion,
            Layout<T> layout,
            List<? extends ReturnModel> models,
            Function<T, Optional<Item<T>>> itemOf) {
        names = new ModelNames(models);
        this.command = command;
        this.criterion = criterion;
        this.layout = layout;
        this.itemOf = itemOf;
        columns = layout.columns();
    }

    public static Report<Examined> ofFits(
            Tailfit engine,
            Panel panel,
            Layout<Examined> layout,
            List<? extends ReturnModel> models,
            InformationCriterion criterion) {
        return new Report<>("fit", criterion.label().toUpperCase(Locale.ROOT), layout, models, result -> {
            Fit fit = result.fit();
            return Optional.of(new Item<>(
                    result,
                    fit.series(),
                    fit.model(),
                    result.status(),
                    criterion.of(fit),
                    () -> Pictures.of(engine, result.series(), panel.dates(result.series()), fit)));
        });
    }

    public static Report<MixtureFit> ofMixtures(
            Panel panel, Layout<MixtureFit> layout, List<? extends ReturnModel> models) {
        return new Report<>(
                "mixture",
                "BIC",
                layout,
                models,
                fit -> Optional.of(new Item<>(fit, fit.series(), fit.model(), fit.status(), fit.bic(), () -> {
                    Series series = panel.named(fit.series());
                    return Pictures.of(series, panel.dates(series), fit);
                })));
    }

    /** Historical forecasts have no log score, and are ranked by their loss at the first level. */
    public static Report<Compared> ofBacktests(
            Tailfit engine,
            Panel panel,
            Layout<Compared> layout,
            List<? extends ReturnModel> models,
            BacktestPlan plan) {
        return new Report<>(
                "backtest", plan.isHistorical() ? "quantile loss" : "log score", layout, models, compared -> {
                    Backtest result = compared.backtest();
                    return Optional.of(new Item<>(
                            compared,
                            result.series(),
                            result.model(),
                            result.status(),
                            plan.isHistorical()
                                    ? result.quantileLoss(plan.levels().get(0))
                                    : -result.logScore(),
                            () -> Pictures.of(engine, panel.dates(panel.named(result.series())), plan, result)));
                });
    }

    /** A row for the highest point of each series and model. The counts are those of the axes. */
    public static Report<GridPoint> ofGrid(
            Layout<GridPoint> layout, List<? extends ReturnModel> models, Grid grid, int[] counts) {
        Surface[] current = {new Surface(grid, counts)};
        return new Report<>(
                "grid",
                "the highest log-likelihood",
                layout,
                models,
                point -> current[0].add(point).map(best -> {
                    Surface surface = current[0];
                    current[0] = new Surface(grid, counts);
                    return new Item<>(
                            best,
                            best.fit().series(),
                            best.fit().model(),
                            best.status(),
                            -best.logLikelihood(),
                            surface::charts);
                }));
    }

    /** A row for each portfolio and step, of which the first step's has the charts. */
    public static Report<PortfolioLayout.Row> ofPortfolios(
            PortfolioRun run, PortfolioLayout layout, ForecastPlan plan) {
        Report<PortfolioLayout.Row> report = ofPanel(
                run,
                layout,
                row -> new Item<>(
                        row,
                        row.of().name(),
                        run.fit().model().seriesModel(),
                        row.of().status(),
                        row.step() == 1 && run.forecast() != null ? 0 : Double.NaN,
                        () -> PortfolioPictures.of(run, row.of().name(), plan)));
        report.rowsEach = plan.horizon();
        return report;
    }

    /** The run is that on all the data, which gives the correlations and the contributions. */
    public static Report<Backtest> ofPortfolioBacktests(
            Tailfit engine, ReturnPanel panel, PortfolioRun run, Layout<Backtest> layout, BacktestPlan plan) {
        return ofPanel(
                run,
                layout,
                result -> new Item<>(
                        result,
                        result.series(),
                        result.model(),
                        result.status(),
                        0,
                        () -> Stream.concat(
                                        Pictures.of(engine, panel.dates(), plan, result).stream(),
                                        PortfolioPictures.contributions(run, result.series()).stream())
                                .toList()));
    }

    private static <T> Report<T> ofPanel(PortfolioRun run, Layout<T> layout, Function<T, Item<T>> itemOf) {
        Report<T> report = new Report<>(
                "portfolio", "", layout, List.of(run.fit().model().seriesModel()), itemOf.andThen(Optional::of));
        report.ofPanel =
                Optional.ofNullable(run.forecast()).map(PortfolioPictures::of).orElse(List.of());
        return report;
    }

    public void add(T result) {
        itemOf.apply(result).ifPresent(item -> rows.add(row(item)));
    }

    private Map<String, Object> row(Item<T> item) {
        List<String> remarks = layout.remarks(item.result);
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("series", item.series);
        row.put("model", names.label(item.model));
        row.put("status", item.status.label());
        row.put("score", item.score);
        row.put(
                "cells",
                columns.stream().map(column -> column.cell().apply(item.result)).toList());
        row.put("remarks", remarks);
        Map<String, Object> record = layout.record(item.result);
        row.put("params", record.getOrDefault("params", Map.of()));
        if (item.status.hasEstimates()
                && Double.isFinite(item.score)
                && (rows.size() < FIRST * rowsEach || (!remarks.isEmpty() && remarked++ < REMARKED))) {
            row.put("charts", item.charts.get().stream().map(Chart::record).toList());
        }
        return row;
    }

    public void write(Writer writer) throws IOException {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("command", command);
        data.put("criterion", criterion);
        data.put(
                "selection",
                "Charts are drawn for the first " + FIRST + " results, and for the next " + REMARKED
                        + " that have a warning or did not converge. Run with "
                        + (command.equals("portfolio") ? "other --weights" : "--columns") + " to see others.");
        data.put(
                "columns",
                columns.stream()
                        .map(column -> List.of(column.title(), column.numeric()))
                        .toList());
        data.put("panel", ofPanel.stream().map(Chart::record).toList());
        data.put("rows", rows);
        Page.write(data, writer);
    }
}
