package org.tailfit.io.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.Distribution;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.InformationCriterion;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.output.Part;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.text.Text;

/** The results of {@code fit}. */
public final class FitLayout implements Layout<Examined> {
    private static final List<Field<Examined>> STATUS = List.of(
            new Field<>("status", result -> result.status().label()),
            new Field<>("reason", result -> result.reason().orElse(null)),
            new Field<>("warnings", Examined::warnings));
    private static final List<Field<Fit>> PLAIN = List.of(
            new Field<>("n", Fit::observations),
            new Field<>("loglik", Fit::logLikelihood),
            new Field<>("aic", Fit::aic),
            new Field<>("bic", Fit::bic),
            new Field<>("persistence", Fit::persistence));

    /** What follows from the estimates. In CSV these and the p-values stand last, so that they move no column of the first format. */
    private static final List<Part<Fit>> IMPLIED = List.of(
            new Part<>("long_run_volatility", Fit::longRunVolatility),
            new Part<>("half_life", Fit::halfLife),
            new Part<>("law_skewness", fit -> ofLaw(fit, Distribution::skewness)),
            new Part<>("law_kurtosis", fit -> ofLaw(fit, Distribution::kurtosis)));

    private static final List<Part<Estimate>> P_VALUE = List.of(new Part<>("p_value", Estimate::pValue));
    private static final List<Part<Estimate>> PARTS =
            Stream.concat(Part.OF_FIT.stream(), P_VALUE.stream()).toList();

    /** A table with more parameters than this across its models leaves them to the other formats. */
    private static final int MOST_COLUMNS = 12;

    private final List<Series> series;
    private final List<Model> models;
    private final ModelNames names;
    private final boolean diagnostics;
    private final @Nullable InformationCriterion ranking;
    private final Recipe recipe;

    public FitLayout(
            List<Series> series,
            Recipe recipe,
            List<Model> models,
            boolean diagnostics,
            @Nullable InformationCriterion ranking) {
        this.series = series;
        this.recipe = recipe;
        this.models = models;
        names = new ModelNames(models);
        this.diagnostics = diagnostics;
        this.ranking = ranking;
    }

    @Override
    public Map<String, Object> record(Examined result) {
        Fit fit = result.fit();
        Map<String, Object> record = Identity.record(fit.series(), fit.model());
        record.putAll(Field.record(STATUS, result));
        record.putAll(Field.record(PLAIN, fit));
        if (!fit.model().measure().isEmpty()) {
            record.put("returns_loglik", fit.returnsLogLikelihood());
        }
        record.putAll(Part.record(IMPLIED, fit));
        if (ranking != null) {
            record.put("rank", rank(result));
        }
        record.put("params", Estimates.record(PARTS, fit.estimates()));
        if (!fit.model().law().derivedNames().isEmpty()) {
            record.put("derived", Estimates.record(PARTS, fit.derived()));
        }
        if (diagnostics) {
            record.put("tests", Tests.record(result.tests()));
        }
        Provenance.add(record, fit, recipe);
        return record;
    }

    /** NaN unless the fit has one law. */
    static double ofLaw(Fit fit, ToDoubleFunction<Distribution> moment) {
        return fit.status().hasEstimates() && fit.model().varying().isEmpty()
                ? moment.applyAsDouble(fit.distribution())
                : Double.NaN;
    }

    private boolean measured() {
        return models.stream().anyMatch(model -> !model.measure().isEmpty());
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
        if (measured()) {
            fields.add(new Field<>("returns_loglik", r -> r.fit().returnsLogLikelihood()));
        }
        if (ranking != null) {
            fields.add(new Field<>("rank", FitLayout::rank));
        }
        List<String> parameters = Identity.parameters(models);
        parameters.forEach(name -> fields.addAll(Part.fields(name, Part.OF_FIT, r -> find(r, name))));
        List<String> derived = models.stream()
                .flatMap(model -> model.law().derivedNames().stream())
                .distinct()
                .toList();
        derived.forEach(name -> fields.addAll(Part.fields(name, Part.OF_FIT, r -> findDerived(r, name))));
        if (diagnostics) {
            List<String> tests = new ArrayList<>(Tests.OF_NORMALITY);
            tests.addAll(Tests.OF_DEPENDENCE);
            tests.add("nyblom");
            parameters.forEach(name -> tests.add("nyblom_" + name));
            tests.addAll(models.stream().anyMatch(Examined::hasMixtureTest) ? List.of("mixture") : List.of());
            models.stream()
                    .filter(model -> models.size() > 1)
                    .map(model -> Comparing.ratioName(names, model))
                    .forEach(tests::add);
            tests.addAll(Tests.OF_SIGN_BIAS);
            fields.addAll(Tests.fields(tests, Examined::test));
        }
        IMPLIED.forEach(part ->
                fields.add(new Field<>(part.name(), r -> part.value().applyAsDouble(r.fit()))));
        parameters.forEach(name -> fields.addAll(Part.fields(name, P_VALUE, r -> find(r, name))));
        derived.forEach(name -> fields.addAll(Part.fields(name, P_VALUE, r -> findDerived(r, name))));
        Provenance.add(fields, Examined::fit, recipe);
        return fields;
    }

    @Override
    public List<TableColumn<Examined>> columns() {
        List<TableColumn<Examined>> columns =
                names.columns(series, r -> r.fit().series(), r -> r.fit().model());
        columns.add(Identity.status(Examined::status));
        columns.add(TableColumn.number("n", 6, r -> String.valueOf(r.fit().observations())));
        columns.add(TableColumn.number("loglik", 11, r -> Text.decimals(r.fit().logLikelihood(), 3)));
        if (measured()) {
            columns.add(TableColumn.number(
                    "returns_loglik", 14, r -> Text.decimals(r.fit().returnsLogLikelihood(), 3)));
        }
        InformationCriterion criterion = ranking;
        if (criterion != null) {
            columns.add(TableColumn.number(criterion.label(), 10, r -> Text.decimals(criterion.of(r.fit()), 2)));
            columns.add(TableColumn.number("rank", 4, r -> r.rank() == 0 ? "-" : String.valueOf(r.rank())));
        }
        columns.addAll(estimateColumns());
        tabledTests().forEach(test -> columns.add(Tests.column(test.getKey(), r -> r.test(test.getValue()))));
        return columns;
    }

    /** None if the models have too many parameters between them. */
    public List<TableColumn<Examined>> estimateColumns() {
        List<String> parameters = Identity.parameters(models);
        return parameters.size() <= MOST_COLUMNS || models.size() == 1
                ? Estimates.columns(parameters, FitLayout::find)
                : List.of();
    }

    /** The tests that tables show: their titles there, and their names in records. */
    public List<Map.Entry<String, String>> tabledTests() {
        return diagnostics
                ? List.of(
                        Map.entry("KS", "kolmogorov_smirnov"),
                        Map.entry("LB", "ljung_box"),
                        Map.entry("ARCH", "arch_lm"),
                        Map.entry("Nyblom", "nyblom"),
                        Map.entry("sign bias", "joint_sign_bias"))
                : List.of();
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
        return Stream.concat(Estimates.trouble(result.status(), result.reason(), result.warnings()).stream(), ratios)
                .map(text -> names.title(fit.series(), fit.model()) + ": " + text)
                .toList();
    }

    private static Optional<Estimate> find(Examined result, String name) {
        return result.fit().model().parameterNames().contains(name)
                ? Optional.of(result.fit().estimate(name))
                : Optional.empty();
    }

    private static Optional<Estimate> findDerived(Examined result, String name) {
        return result.fit().derived().stream()
                .filter(e -> e.name().equals(name))
                .findFirst();
    }
}
