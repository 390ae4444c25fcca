package org.tailfit.io.internal.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailfit.Estimate;
import org.tailfit.MixtureFit;
import org.tailfit.MixtureModel;
import org.tailfit.Moments;
import org.tailfit.Series;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.output.Part;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.text.Text;

/** The results of {@code mixture}. */
public final class MixtureLayout implements Layout<MixtureFit> {
    private static final List<Field<MixtureFit>> PLAIN = List.of(
            new Field<>("status", fit -> fit.status().label()),
            new Field<>("reason", fit -> fit.reason().orElse(null)),
            new Field<>("warnings", MixtureFit::warnings),
            new Field<>("n", MixtureFit::observations),
            new Field<>("b", MixtureFit::b),
            new Field<>("distance", MixtureFit::distance),
            new Field<>("loglik", MixtureFit::logLikelihood),
            new Field<>("aic", MixtureFit::aic),
            new Field<>("bic", MixtureFit::bic));

    private final List<Series> series;
    private final List<MixtureModel> models;
    private final List<String> parameters;
    private final Recipe recipe;

    public MixtureLayout(List<Series> series, Recipe recipe, List<MixtureModel> models) {
        this.recipe = recipe;
        this.series = series;
        this.models = models;
        parameters = Collections.max(models, Comparator.comparingInt(MixtureModel::components))
                .parameterNames();
    }

    @Override
    public Map<String, Object> record(MixtureFit fit) {
        Map<String, Object> record = Identity.record(fit.series(), fit.model());
        record.putAll(Field.record(PLAIN, fit));
        record.put("params", Estimates.record(Part.OF_MIXTURE, fit.estimates()));
        record.put("implied", Part.record(Part.OF_MOMENTS, fit.impliedMoments()));
        record.put("sample", Part.record(Part.OF_MOMENTS, fit.sampleMoments()));
        Provenance.add(record, fit, recipe);
        return record;
    }

    @Override
    public List<Field<MixtureFit>> fields() {
        List<Field<MixtureFit>> fields = Identity.fields(models, MixtureFit::series, MixtureFit::model);
        fields.addAll(PLAIN);
        parameters.forEach(name -> fields.addAll(Part.fields(name, Part.OF_MIXTURE, fit -> find(fit, name))));
        fields.addAll(Part.fields("implied", Part.OF_MOMENTS, fit -> Optional.of(fit.impliedMoments())));
        fields.addAll(Part.fields("sample", Part.OF_MOMENTS, fit -> Optional.of(fit.sampleMoments())));
        Provenance.add(fields, fit -> fit, recipe);
        return fields;
    }

    /** One number of components shows its estimates; several are compared by criteria and moments instead. */
    @Override
    public List<TableColumn<MixtureFit>> columns() {
        List<TableColumn<MixtureFit>> columns = new ArrayList<>();
        columns.add(TableColumn.text("series", series.stream().map(Series::name), MixtureFit::series));
        columns.add(TableColumn.number("K", 2, fit -> String.valueOf(fit.model().components())));
        columns.add(TableColumn.text(
                "method", Stream.empty(), fit -> fit.model().method().label()));
        columns.add(Identity.status(MixtureFit::status));
        columns.add(TableColumn.number("b", 9, fit -> Text.rounded(fit.b(), 4)));
        columns.add(TableColumn.number("loglik", 11, fit -> Text.decimals(fit.logLikelihood(), 3)));
        if (models.stream().allMatch(model -> model.parameterNames().equals(parameters))) {
            columns.addAll(Estimates.columns(parameters, MixtureLayout::find));
            return columns;
        }
        columns.add(TableColumn.number("aic", 10, fit -> Text.decimals(fit.aic(), 2)));
        columns.add(TableColumn.number("bic", 10, fit -> Text.decimals(fit.bic(), 2)));
        for (Part<Moments> part : Part.OF_MOMENTS) {
            columns.add(TableColumn.number(
                    part.name(), 10, fit -> Text.rounded(part.value().applyAsDouble(fit.impliedMoments()), 4)));
            columns.add(TableColumn.number(
                    "(sample)", 10, fit -> Text.rounded(part.value().applyAsDouble(fit.sampleMoments()), 4)));
        }
        return columns;
    }

    @Override
    public List<String> remarks(MixtureFit fit) {
        return Estimates.trouble(fit.status(), fit.reason(), fit.warnings()).stream()
                .map(text -> fit.series() + " (K = " + fit.model().components() + ", "
                        + fit.model().method().label() + "): " + text)
                .toList();
    }

    private static Optional<Estimate> find(MixtureFit fit, String name) {
        return fit.model().parameterNames().contains(name) ? Optional.of(fit.estimate(name)) : Optional.empty();
    }
}
