package org.tailfit.io.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailfit.ForecastPlan;
import org.tailfit.ModelOption;
import org.tailfit.PanelForecast;
import org.tailfit.PortfolioForecast;
import org.tailfit.ReturnModel;
import org.tailfit.Risk;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.text.Text;

/** The results of {@code portfolio}: a row for each portfolio and step. */
public final class PortfolioLayout implements Layout<PortfolioLayout.Row> {
    static final String APPROXIMATION =
            "A portfolio's return is the weighted sum of the series' returns, which for log returns is an approximation.";

    /** What holds for every result, and so is no warning. */
    private static final String NOTE =
            "a and b have no standard errors, since the usual ones ignore that the residuals are estimated. "
                    + APPROXIMATION;

    /** One step of one portfolio. */
    public record Row(PortfolioRun.Portfolio of, int step, Optional<Risk> risk) {}

    private final PortfolioRun run;
    private final ReturnModel ofSeries;
    private final ForecastPlan plan;
    private final List<String> dates;
    private final List<Field<Row>> outcome;
    private final List<Field<Row>> tail;

    public PortfolioLayout(PortfolioRun run, ForecastPlan plan) {
        this.run = run;
        this.plan = plan;
        ofSeries = run.fit().model().seriesModel();
        PanelForecast forecast = run.forecast();
        dates = forecast == null ? List.of() : forecast.dates();
        tail = Identity.tail(plan.isShortPosition(), plan.isHistorical(), plan.paretoShare());
        outcome = List.of(
                new Field<>("status", row -> row.of.status().label()),
                new Field<>("reason", row -> row.of.reason()),
                new Field<>("warnings", row -> warnings(row.of)),
                new Field<>("series_count", row -> seriesCount()),
                new Field<>("n", row -> dates.size()),
                new Field<>("correlation_loglik", row -> forecast == null ? Double.NaN : forecast.logLikelihood()),
                new Field<>("origin", row -> origin().orElse(null)),
                new Field<>("step", Row::step));
    }

    public List<Row> rows(PortfolioRun.Portfolio portfolio) {
        return plan.steps().stream()
                .map(step -> new Row(
                        portfolio,
                        step,
                        Optional.ofNullable(portfolio.forecast()).map(forecast -> forecast.step(step))))
                .toList();
    }

    private int seriesCount() {
        return Optional.ofNullable(run.forecast())
                .map(forecast -> forecast.series().size())
                .orElse(run.fit().seriesCount());
    }

    private Optional<String> origin() {
        return dates.isEmpty() ? Optional.empty() : Optional.of(dates.get(dates.size() - 1));
    }

    private static List<String> ownWarnings(PortfolioRun.Portfolio portfolio) {
        return Optional.ofNullable(portfolio.forecast())
                .map(PortfolioForecast::warnings)
                .orElse(List.of());
    }

    public List<String> warnings(PortfolioRun.Portfolio portfolio) {
        return Stream.concat(run.warnings().stream(), ownWarnings(portfolio).stream())
                .toList();
    }

    @Override
    public Map<String, Object> record(Row row) {
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("format_version", Identity.formatVersion(ofSeries));
        record.put("portfolio", row.of.name());
        record.put("model", ModelOption.valuesOf(ofSeries));
        record.putAll(Field.record(PortfolioRecord.fields(run.fit().model()), row));
        record.putAll(Field.record(outcome, row));
        record.put("params", run.fit().params());
        record.putAll(Field.record(tail, row));
        record.putAll(RiskFigures.record(row.risk, plan.levels()));
        record.put("left_out", run.leftOut());
        record.put("note", NOTE);
        return record;
    }

    @Override
    public List<Field<Row>> fields() {
        List<Field<Row>> fields = Identity.fields(List.of(ofSeries), row -> row.of.name(), row -> ofSeries);
        fields.replaceAll(field -> RiskFigures.apart(Identity.ofPortfolio(field)));
        fields.addAll(PortfolioRecord.fields(run.fit().model()));
        fields.addAll(outcome);
        fields.add(new Field<>("a_estimate", row -> run.fit().a()));
        fields.add(new Field<>("b_estimate", row -> run.fit().b()));
        RiskFigures.parts(plan.levels())
                .forEach(part -> fields.add(new Field<>(
                        part.name(),
                        row -> row.risk.map(part.value()::applyAsDouble).orElse(null))));
        fields.addAll(tail);
        fields.add(new Field<>("left_out", row -> leftOut(run.leftOut()).toList()));
        fields.add(new Field<>("note", row -> NOTE));
        return fields;
    }

    /** A sentence for each series. */
    public static Stream<String> leftOut(Map<String, String> reasons) {
        return reasons.entrySet().stream().map(reason -> reason.getKey() + " is left out: " + reason.getValue());
    }

    @Override
    public List<TableColumn<Row>> columns() {
        List<TableColumn<Row>> columns = new ArrayList<>(List.of(
                TableColumn.text(
                        "portfolio", run.portfolios().stream().map(PortfolioRun.Portfolio::name), row -> row.of.name()),
                Identity.status(row -> row.of.status()),
                TableColumn.number("series", 6, row -> String.valueOf(seriesCount())),
                TableColumn.number("n", 5, row -> String.valueOf(dates.size())),
                TableColumn.number("a", 7, row -> Text.decimals(run.fit().a(), 5)),
                TableColumn.number("b", 7, row -> Text.decimals(run.fit().b(), 5)),
                TableColumn.text("origin", origin().stream(), row -> origin().orElse("-")),
                TableColumn.number("step", 4, row -> String.valueOf(row.step))));
        RiskFigures.parts(plan.levels())
                .forEach(part -> columns.add(TableColumn.number(
                        part.name(),
                        9,
                        row -> Text.rounded(
                                row.risk.map(part.value()::applyAsDouble).orElse(Double.NaN), 4))));
        return columns;
    }

    @Override
    public List<String> remarks(Row row) {
        return Stream.of(
                        Estimates.trouble(row.of.status(), Optional.ofNullable(row.of.reason()), ownWarnings(row.of))
                                .stream()
                                .map(text -> row.of.name() + ": " + text),
                        Estimates.trouble(run.status(), Optional.empty(), run.warnings()).stream(),
                        leftOut(run.leftOut()),
                        Stream.of(NOTE).filter(note -> run.forecast() != null))
                .flatMap(remarks -> remarks)
                .toList();
    }
}
