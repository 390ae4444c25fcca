package org.tailfit.cli.write;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.Model;
import org.tailfit.Series;

/** The results of {@code fit}. */
public final class FitLayout implements Layout<Fit> {
    private final List<Series> series;
    private final List<Model> models;

    public FitLayout(List<Series> series, List<Model> models) {
        this.series = series;
        this.models = models;
    }

    @Override
    public Map<String, Object> record(Fit fit) {
        Map<String, Object> record = Identity.record(fit);
        record.put("status", fit.status().label());
        fit.reason().ifPresent(reason -> record.put("reason", reason));
        record.put("warnings", fit.warnings());
        record.put("n", fit.observations());
        record.put("loglik", fit.logLikelihood());
        record.put("aic", fit.aic());
        record.put("bic", fit.bic());
        record.put("persistence", fit.persistence());
        record.put("params", Estimates.record(fit.estimates()));
        return record;
    }

    @Override
    public List<Field<Fit>> fields() {
        List<Field<Fit>> fields = Identity.fields(fit -> fit);
        fields.add(new Field<>("status", fit -> fit.status().label()));
        fields.add(new Field<>("reason", fit -> fit.reason().orElse("")));
        fields.add(new Field<>("warnings", fit -> String.join(" | ", fit.warnings())));
        fields.add(new Field<>("n", Fit::observations));
        fields.add(new Field<>("loglik", Fit::logLikelihood));
        fields.add(new Field<>("aic", Fit::aic));
        fields.add(new Field<>("bic", Fit::bic));
        fields.add(new Field<>("persistence", Fit::persistence));
        fields.addAll(Estimates.fields(Identity.parameters(models), FitLayout::find));
        return fields;
    }

    @Override
    public List<TableColumn<Fit>> columns() {
        List<TableColumn<Fit>> columns = Identity.columns(series, models, fit -> fit);
        columns.add(Identity.status(Fit::status));
        columns.add(TableColumn.number("n", 6, fit -> String.valueOf(fit.observations())));
        columns.add(TableColumn.number("loglik", 11, fit -> Text.decimals(fit.logLikelihood(), 3)));
        if (models.size() > 1) {
            columns.add(TableColumn.number("bic", 10, fit -> Text.decimals(fit.bic(), 2)));
        }
        columns.addAll(Estimates.columns(Identity.parameters(models), FitLayout::find));
        return columns;
    }

    @Override
    public List<String> remarks(Fit fit) {
        return Estimates.trouble(fit.status(), fit.reason(), fit.warnings()).stream()
                .map(text -> Identity.title(fit) + ": " + text)
                .toList();
    }

    private static Optional<Estimate> find(Fit fit, String name) {
        return fit.model().parameterNames().contains(name) ? Optional.of(fit.estimate(name)) : Optional.empty();
    }
}
