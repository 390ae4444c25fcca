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
    private static final List<Field<Fit>> PLAIN = List.of(
            new Field<>("status", fit -> fit.status().label()),
            new Field<>("reason", fit -> fit.reason().orElse(null)),
            new Field<>("warnings", Fit::warnings),
            new Field<>("n", Fit::observations),
            new Field<>("loglik", Fit::logLikelihood),
            new Field<>("aic", Fit::aic),
            new Field<>("bic", Fit::bic),
            new Field<>("persistence", Fit::persistence));

    private final List<Series> series;
    private final List<Model> models;

    public FitLayout(List<Series> series, List<Model> models) {
        this.series = series;
        this.models = models;
    }

    @Override
    public Map<String, Object> record(Fit fit) {
        Map<String, Object> record = Identity.record(fit);
        record.putAll(Field.record(PLAIN, fit));
        record.put("params", Estimates.record(Part.OF_FIT, fit.estimates()));
        return record;
    }

    @Override
    public List<Field<Fit>> fields() {
        List<Field<Fit>> fields = Identity.fields(fit -> fit);
        fields.addAll(PLAIN);
        Identity.parameters(models)
                .forEach(name -> fields.addAll(Part.fields(name, Part.OF_FIT, fit -> find(fit, name))));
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
