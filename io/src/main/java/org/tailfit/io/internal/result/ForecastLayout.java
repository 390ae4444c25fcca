package org.tailfit.io.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.ForecastPlan;
import org.tailfit.ReturnModel;
import org.tailfit.Risk;
import org.tailfit.Series;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.output.Part;
import org.tailfit.io.internal.text.Text;

/** The results of {@code forecast}: a row for each step. */
public final class ForecastLayout implements Layout<ForecastLayout.Row> {
    /** One step of one forecast. */
    public record Row(Forecasted of, @Nullable String origin, int step) {
        Optional<Risk> risk(boolean sum, boolean error) {
            return Optional.ofNullable(of.forecast())
                    .map(forecast -> sum ? forecast.sum(step) : forecast.step(step))
                    .map(risk -> error ? risk.simulationErrors() : risk);
        }
    }

    private static final List<Field<Row>> PLAIN = List.of(
            new Field<>("status", row -> row.of.status().label()),
            new Field<>("reason", row -> row.of.reason()),
            new Field<>("warnings", row -> row.of.warnings()),
            new Field<>("origin", Row::origin),
            new Field<>("step", Row::step));

    private final List<Series> series;
    private final List<ReturnModel> models;
    private final ModelNames names;
    private final ForecastPlan plan;
    private final List<Field<Row>> tail;

    public ForecastLayout(List<Series> series, List<ReturnModel> models, ForecastPlan plan) {
        this.series = series;
        this.models = models;
        names = new ModelNames(models);
        this.plan = plan;
        tail = Identity.tail(plan.isShortPosition(), plan.isHistorical(), plan.paretoShare());
    }

    public List<Row> rows(Forecasted result, @Nullable String origin) {
        return plan.steps().stream().map(step -> new Row(result, origin, step)).toList();
    }

    @Override
    public Map<String, Object> record(Row row) {
        Map<String, Object> record = new LinkedHashMap<>();
        Map<String, Object> model = Identity.record(row.of.series().name(), row.of.model());
        // The model's own "mean" and "variance" would clash with the forecast's.
        record.put("format_version", model.remove("format_version"));
        record.put("series", model.remove("series"));
        record.put("model", model);
        record.put("dist", Identity.law(row.of.model()));
        record.putAll(Field.record(PLAIN, row));
        record.putAll(Field.record(tail, row));
        record.putAll(numbers(row, false));
        record.put("sum", numbers(row, true));
        return record;
    }

    private Map<String, Object> numbers(Row row, boolean sum) {
        Map<String, Object> numbers = RiskFigures.record(row.risk(sum, false), plan.levels());
        numbers.put("error", RiskFigures.record(row.risk(sum, true), plan.levels()));
        return numbers;
    }

    private List<Part<Risk>> parts() {
        return RiskFigures.parts(plan.levels());
    }

    @Override
    public List<Field<Row>> fields() {
        List<Field<Row>> fields = Identity.fields(models, row -> row.of.series().name(), row -> row.of.model());
        fields.replaceAll(RiskFigures::apart);
        fields.addAll(PLAIN);
        for (String prefix : List.of("", "error_", "sum_", "sum_error_")) {
            for (Part<Risk> part : parts()) {
                fields.add(new Field<>(
                        prefix + part.name(),
                        row -> row.risk(prefix.contains("sum"), prefix.contains("error"))
                                .map(part.value()::applyAsDouble)
                                .orElse(null)));
            }
        }
        fields.addAll(tail);
        return fields;
    }

    @Override
    public List<TableColumn<Row>> columns() {
        List<TableColumn<Row>> columns =
                names.columns(series, row -> row.of.series().name(), row -> row.of.model());
        columns.add(new TableColumn<>("origin", 10, false, row -> Objects.requireNonNullElse(row.origin, "-")));
        columns.add(TableColumn.number("step", 4, row -> String.valueOf(row.step)));
        for (boolean sum : plan.horizon() > 1 ? List.of(false, true) : List.of(false)) {
            for (Part<Risk> part : parts().subList(sum && !plan.levels().isEmpty() ? 2 : 0, parts().size())) {
                columns.add(TableColumn.number(
                        (sum ? "sum_" : "") + part.name(),
                        10,
                        row -> row.risk(sum, false)
                                .map(risk -> Text.rounded(part.value().applyAsDouble(risk), 4)
                                        + (part.value().applyAsDouble(risk.simulationErrors()) > 0 ? "~" : " "))
                                .orElse("-")));
            }
        }
        return columns;
    }

    @Override
    public List<String> remarks(Row row) {
        List<String> remarks = new ArrayList<>();
        if (row.risk(true, true)
                .filter(errors -> parts().stream().anyMatch(part -> part.value().applyAsDouble(errors) > 0))
                .isPresent()) {
            remarks.add("~ marks a simulated number; csv and jsonl give its standard error");
        }
        Estimates.trouble(row.of.status(), Optional.ofNullable(row.of.reason()), row.of.warnings())
                .forEach(text -> remarks.add(names.title(row.of.series().name(), row.of.model()) + ": " + text));
        return remarks;
    }
}
