package org.tailfit.io.internal.result;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.BacktestPlan;
import org.tailfit.ForecastPlan;
import org.tailfit.Grid;
import org.tailfit.InformationCriterion;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.PortfolioModel;
import org.tailfit.ReturnModel;
import org.tailfit.Status;
import org.tailfit.internal.shared.PlainValue;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.text.Text;

/** Loaded results of any one kind. Their records and CSV fields are those of the run that wrote them, and their table is a plain one. */
public final class SavedLayout implements Layout<SavedResult> {
    /** The fields that the table shows. */
    private static final Pattern SHOWN = Pattern.compile(
            "n|loglik|bic|step|mean|variance|skewness|kurtosis|forecasts|log_score|(var|es|violations)_[0-9.]+|.*_estimate");

    private final List<SavedResult> results;
    private final SavedResult first;
    private final List<ReturnModel> models;
    private final ModelNames names;

    public SavedLayout(List<SavedResult> results) {
        this.results = results;
        first = results.get(0);
        models = results.stream()
                .flatMap(result -> result.model().stream())
                .distinct()
                .toList();
        names = new ModelNames(models);
    }

    public String label(SavedResult result) {
        return result.model().map(names::label).orElse("");
    }

    @Override
    public Map<String, Object> record(SavedResult result) {
        Map<String, Object> record = new LinkedHashMap<>();
        ((Map<?, ?>) Objects.requireNonNull(result.record.value()))
                .forEach((key, value) -> record.put(String.valueOf(key), value == null ? Double.NaN : value));
        return record;
    }

    @Override
    public List<Field<SavedResult>> fields() {
        Map<String, Field<SavedResult>> fields = new LinkedHashMap<>();
        Stream.concat(
                        results.stream()
                                .map(SavedResult::kind)
                                .distinct()
                                .flatMap(kind -> usual(kind).fields().stream())
                                .map(Field::name),
                        results.stream().flatMap(result -> result.values.keySet().stream()))
                .forEach(name ->
                        fields.computeIfAbsent(name, key -> new Field<>(key, result -> result.values.get(key))));
        for (Field<SavedResult> field : Identity.fields(
                models, SavedResult::name, result -> result.model().orElseThrow())) {
            Field<SavedResult> named = first.kind().hasSteps() ? RiskFigures.apart(field) : field;
            if (!first.values.containsKey(named.name())) {
                fields.replace(named.name(), named);
            }
        }
        return List.copyOf(fields.values());
    }

    /** A layout with the columns of the run that wrote the records. It is asked for their names alone. */
    private Layout<?> usual(SavedResult.Kind kind) {
        PlainValue record = first.record;
        List<Model> dynamic = models.stream()
                .filter(Model.class::isInstance)
                .map(Model.class::cast)
                .toList();
        return switch (kind) {
            case FIT ->
                new FitLayout(
                        List.of(),
                        Recipe.PLAIN,
                        dynamic,
                        record.get("tests").present(),
                        record.keys().contains("rank") ? InformationCriterion.BIC : null);
            case MIXTURE ->
                new MixtureLayout(
                        List.of(),
                        Recipe.PLAIN,
                        models.stream()
                                .filter(MixtureModel.class::isInstance)
                                .map(MixtureModel.class::cast)
                                .toList());
            case GRID ->
                new GridLayout(List.of(), dynamic, grid(record.get("point").keys()));
            case DESCRIBE -> new DescriptionLayout(List.of());
            case FORECAST -> new ForecastLayout(List.of(), models, forecastPlan());
            case BACKTEST -> new BacktestLayout(List.of(), models, backtestPlan());
            case PORTFOLIO ->
                new PortfolioLayout(
                        PortfolioRun.without(
                                new PortfolioRecord(
                                        PortfolioModel.of(models.get(0)),
                                        Status.FAILED,
                                        null,
                                        List.of(),
                                        0,
                                        0,
                                        0,
                                        Map.of(),
                                        Recipe.PLAIN,
                                        null),
                                List.of(),
                                Status.FAILED,
                                null),
                        forecastPlan());
            case PORTFOLIO_BACKTEST ->
                new PortfolioBacktestLayout(List.of(), PortfolioModel.of(models.get(0)), backtestPlan());
        };
    }

    private static Grid grid(List<String> axes) {
        Grid grid = Grid.over(axes.stream().findFirst().orElse(""), 0, 0, 1);
        for (int i = 1; i < axes.size(); i++) {
            grid = grid.and(axes.get(i), 0, 0, 1);
        }
        return grid;
    }

    private ForecastPlan forecastPlan() {
        double[] levels = levels("var");
        return levels.length == 0
                ? ForecastPlan.of(1).withoutLevels()
                : ForecastPlan.of(1).withLevels(levels);
    }

    private BacktestPlan backtestPlan() {
        BacktestPlan plan =
                BacktestPlan.rolling(first.record.get("window").wholeNumber()).withLevels(levels("levels"));
        return first.record.get("historical").flag() ? plan.historical() : plan;
    }

    private double[] levels(String member) {
        return first.record.get(member).keys().stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Override
    public List<TableColumn<SavedResult>> columns() {
        List<TableColumn<SavedResult>> columns = new ArrayList<>();
        columns.add(TableColumn.text(
                first.kind().isOfPortfolio() ? "portfolio" : "series",
                results.stream().map(SavedResult::name),
                SavedResult::name));
        if (!models.isEmpty()) {
            columns.add(TableColumn.text("model", models.stream().map(names::label), this::label));
        }
        columns.add(TableColumn.text("status", results.stream().map(SavedResult::status), SavedResult::status));
        Stream.concat(
                        first.record.get("point").keys().stream(),
                        results.stream()
                                .flatMap(result -> result.values.keySet().stream())
                                .distinct()
                                .filter(SHOWN.asMatchPredicate()))
                .distinct()
                .forEach(name -> columns.add(TableColumn.number(
                        name.replaceFirst("_estimate$", ""), 10, result -> cell(result.values.get(name)))));
        return columns;
    }

    private static String cell(@Nullable Object value) {
        return value instanceof Double number ? Text.rounded(number, 6) : value == null ? "-" : value.toString();
    }

    @Override
    public List<String> remarks(SavedResult result) {
        return result.trouble().stream()
                .map(text -> (result.name() + " " + label(result)).strip() + ": " + text)
                .toList();
    }

    /** Writes one fit or mixture in full. */
    public static void writeFit(SavedResult fit, Writer writer) throws IOException {
        Summary summary = new Summary(writer);
        summary.line("Series", fit.name());
        summary.line("Model", fit.model().orElseThrow().toString());
        summary.line("Status", fit.status());
        summary.line("Observations", cell(fit.values.get("n")));
        if (fit.values.containsKey("loglik")) {
            summary.criteria(
                    number(fit, "loglik"), number(fit, "returns_loglik"), number(fit, "aic"), number(fit, "bic"));
            PlainValue params = fit.record.get("params");
            List<String> parts = params.keys().stream()
                    .flatMap(name -> params.get(name).keys().stream())
                    .distinct()
                    .toList();
            summary.table(
                    "Parameters",
                    params.keys(),
                    name -> name,
                    parts.stream()
                            .map(part -> Summary.<String>number(part, name -> number(fit, name + "_" + part)))
                            .toList());
        }
        for (String text : fit.trouble()) {
            writer.write(Text.printable(text) + "\n");
        }
    }

    private static double number(SavedResult result, String name) {
        return result.values.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
