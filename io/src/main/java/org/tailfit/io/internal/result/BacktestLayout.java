package org.tailfit.io.internal.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.ReturnModel;
import org.tailfit.Series;
import org.tailfit.TestResult;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.text.Text;

/** The results of {@code backtest}. */
public final class BacktestLayout implements Layout<Backtest> {
    static final List<String> TESTS = List.of("kupiec", "independence", "christoffersen", "shortfall");

    private final List<Series> series;
    private final List<ReturnModel> models;
    private final BacktestPlan plan;
    private final List<Field<Backtest>> plain;

    public BacktestLayout(List<Series> series, List<ReturnModel> models, BacktestPlan plan) {
        this.series = series;
        this.models = models;
        this.plan = plan;
        plain = List.of(
                new Field<>("status", result -> result.status().label()),
                new Field<>("reason", result -> result.reason().orElse(null)),
                new Field<>("window", result -> plan.window()),
                new Field<>("expanding", result -> plan.isExpanding()),
                new Field<>("refit_every", result -> plan.refitEvery()),
                new Field<>("forecasts", Backtest::forecasts),
                new Field<>("refits", Backtest::refits),
                new Field<>("failed_refits", Backtest::failedRefits),
                new Field<>("log_score", Backtest::logScore),
                new Field<>("lost_days", Backtest::lostDays),
                new Field<>("warnings", Backtest::warnings));
    }

    private static List<Field<Backtest>> atLevel(double level) {
        return List.of(
                new Field<>("violations", result -> result.violations(level)),
                new Field<>("expected", result -> level * result.forecasts()),
                new Field<>("quantile_loss", result -> result.quantileLoss(level)));
    }

    static Optional<TestResult> find(Backtest result, double level, String name) {
        return result.tests(level).stream()
                .filter(test -> test.name().equals(name))
                .findFirst();
    }

    @Override
    public Map<String, Object> record(Backtest result) {
        Map<String, Object> record = Identity.record(result.series(), result.model());
        record.putAll(Field.record(plain, result));
        record.putAll(Tests.record(Tests.named(List.of(result.berkowitz()))));
        record.put("levels", Identity.byLevel(plan.levels(), level -> {
            Map<String, Object> numbers = Field.record(atLevel(level), result);
            numbers.putAll(Tests.record(Tests.named(result.tests(level))));
            return numbers;
        }));
        return record;
    }

    @Override
    public List<Field<Backtest>> fields() {
        List<Field<Backtest>> fields = Identity.fields(models, Backtest::series, Backtest::model);
        fields.addAll(plain);
        fields.addAll(Tests.fields(List.of("berkowitz"), (result, name) -> Optional.of(result.berkowitz())));
        for (double level : plan.levels()) {
            Stream.concat(
                            atLevel(level).stream(),
                            Tests.<Backtest>fields(TESTS, (result, name) -> find(result, level, name)).stream())
                    .forEach(field -> fields.add(new Field<>(field.name() + "_" + Text.plain(level), field.value())));
        }
        return fields;
    }

    @Override
    public List<TableColumn<Backtest>> columns() {
        List<TableColumn<Backtest>> columns = Identity.columns(series, models, Backtest::series, Backtest::model);
        columns.add(TableColumn.number("forecasts", 6, result -> String.valueOf(result.forecasts())));
        columns.add(TableColumn.number("log score", 8, result -> Text.decimals(result.logScore(), 4)));
        columns.add(Tests.column("Berkowitz", result -> Optional.of(result.berkowitz())));
        for (double level : plan.levels()) {
            columns.add(TableColumn.number(
                    "hits " + Text.plain(level), 6, result -> String.valueOf(result.violations(level))));
            columns.add(Tests.column("Kupiec", result -> find(result, level, "kupiec")));
            columns.add(Tests.column("Christ.", result -> find(result, level, "christoffersen")));
            columns.add(Tests.column("ES", result -> find(result, level, "shortfall")));
        }
        return columns;
    }

    @Override
    public List<String> remarks(Backtest result) {
        return Estimates.trouble(result.status(), result.reason(), result.warnings()).stream()
                .map(text -> Identity.title(result.series(), result.model()) + ": " + text)
                .toList();
    }
}
