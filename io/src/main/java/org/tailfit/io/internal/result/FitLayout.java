package org.tailfit.io.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.InformationCriterion;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.output.Part;
import org.tailfit.io.internal.text.Text;

/** The results of {@code fit}. */
public final class FitLayout implements Layout<Examined> {
    private static final List<Field<Examined>> STATUS = List.of(
            new Field<>("status", result -> result.status().label()),
            new Field<>("reason", result -> result.reason().orElse(null)));
    private static final List<Field<Fit>> PLAIN = List.of(
            new Field<>("warnings", Fit::warnings),
            new Field<>("n", Fit::observations),
            new Field<>("loglik", Fit::logLikelihood),
            new Field<>("aic", Fit::aic),
            new Field<>("bic", Fit::bic),
            new Field<>("persistence", Fit::persistence));

    /** A table with more parameters than this across its models leaves them to the other formats. */
    private static final int MOST_COLUMNS = 12;

    private final List<Series> series;
    private final List<Model> models;
    private final boolean diagnostics;
    private final @Nullable InformationCriterion ranking;

    public FitLayout(
            List<Series> series, List<Model> models, boolean diagnostics, @Nullable InformationCriterion ranking) {
        this.series = series;
        this.models = models;
        this.diagnostics = diagnostics;
        this.ranking = ranking;
    }

    @Override
    public Map<String, Object> record(Examined result) {
        Fit fit = result.fit();
        Map<String, Object> record = Identity.record(fit.series(), fit.model());
        record.putAll(Field.record(STATUS, result));
        record.putAll(Field.record(PLAIN, fit));
        if (ranking != null) {
            record.put("rank", rank(result));
        }
        record.put("params", Estimates.record(Part.OF_FIT, fit.estimates()));
        if (!fit.model().law().derivedNames().isEmpty()) {
            record.put("derived", Estimates.record(Part.OF_FIT, fit.derived()));
        }
        if (diagnostics) {
            record.put("tests", Tests.record(result.tests()));
        }
        return record;
    }

    private static Number rank(Examined result) {
        return result.rank() == 0 ? (Number) Double.NaN : (Number) result.rank();
    }

    @Override
    public List<Field<Examined>> fields() {
        List<Field<Examined>> fields =
                Identity.fields(models, r -> r.fit().series(), r -> r.fit().model());
        fields.addAll(STATUS);
        PLAIN.forEach(field ->
                fields.add(new Field<>(field.name(), r -> field.value().apply(r.fit()))));
        if (ranking != null) {
            fields.add(new Field<>("rank", FitLayout::rank));
        }
        List<String> parameters = Identity.parameters(models);
        parameters.forEach(name -> fields.addAll(Part.fields(name, Part.OF_FIT, r -> find(r, name))));
        for (String name : models.stream()
                .flatMap(model -> model.law().derivedNames().stream())
                .distinct()
                .toList()) {
            fields.addAll(Part.fields(
                    name,
                    Part.OF_FIT,
                    r -> r.fit().derived().stream()
                            .filter(e -> e.name().equals(name))
                            .findFirst()));
        }
        if (diagnostics) {
            List<String> names = new ArrayList<>(Tests.OF_NORMALITY);
            names.addAll(Tests.OF_DEPENDENCE);
            names.add("nyblom");
            parameters.forEach(name -> names.add("nyblom_" + name));
            names.addAll(models.stream().anyMatch(Examined::hasMixtureTest) ? List.of("mixture") : List.of());
            models.stream()
                    .filter(model -> models.size() > 1)
                    .map(Comparing::ratioName)
                    .forEach(names::add);
            fields.addAll(Tests.fields(names, Examined::test));
        }
        return fields;
    }

    @Override
    public List<TableColumn<Examined>> columns() {
        List<TableColumn<Examined>> columns = Identity.columns(
                series, models, r -> r.fit().series(), r -> r.fit().model());
        columns.add(Identity.status(Examined::status));
        columns.add(TableColumn.number("n", 6, r -> String.valueOf(r.fit().observations())));
        columns.add(TableColumn.number("loglik", 11, r -> Text.decimals(r.fit().logLikelihood(), 3)));
        InformationCriterion criterion = ranking;
        if (criterion != null) {
            columns.add(TableColumn.number(criterion.label(), 10, r -> Text.decimals(criterion.of(r.fit()), 2)));
            columns.add(TableColumn.number("rank", 4, r -> r.rank() == 0 ? "-" : String.valueOf(r.rank())));
        }
        List<String> parameters = Identity.parameters(models);
        if (parameters.size() <= MOST_COLUMNS || models.size() == 1) {
            columns.addAll(Estimates.columns(parameters, FitLayout::find));
        }
        if (diagnostics) {
            columns.add(Tests.column("KS", r -> r.test("kolmogorov_smirnov")));
            columns.add(Tests.column("LB", r -> r.test("ljung_box")));
            columns.add(Tests.column("ARCH", r -> r.test("arch_lm")));
            columns.add(Tests.column("Nyblom", r -> r.test("nyblom")));
        }
        return columns;
    }

    @Override
    public List<String> remarks(Examined result) {
        Fit fit = result.fit();
        Stream<String> ratios = result.tests().stream()
                .filter(test -> test.getKey().startsWith("lr_") || test.getKey().equals("mixture"))
                .map(test -> test.getKey() + " = "
                        + Text.decimals(test.getValue().statistic(), 2) + ", p = "
                        + Text.rounded(test.getValue().pValue(), 3)
                        + test.getValue().note().map(note -> " (" + note + ")").orElse(""));
        return Stream.concat(Estimates.trouble(result.status(), result.reason(), fit.warnings()).stream(), ratios)
                .map(text -> Identity.title(fit.series(), fit.model()) + ": " + text)
                .toList();
    }

    private static Optional<Estimate> find(Examined result, String name) {
        return result.fit().model().parameterNames().contains(name)
                ? Optional.of(result.fit().estimate(name))
                : Optional.empty();
    }
}
