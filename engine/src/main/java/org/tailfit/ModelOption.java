package org.tailfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.message.MessageNumbers;
import org.tailfit.internal.shared.PlainValue;

/**
 * One option of a model, described for front ends. Result records, saved fits, the command's flags and Spark's schemas all follow
 * from {@link #all}. A value is made of strings, numbers, booleans, lists and maps, as its {@link Kind} says.
 */
public final class ModelOption {
    /** The forms of a value. */
    public enum Kind {
        /** A string, one of the {@link ModelOption#choices}. */
        CHOICE,
        /** An integer. */
        WHOLE_NUMBER,
        /** A boolean. */
        FLAG,
        /** A list of two integers. */
        PAIR,
        /** A list of the names of regressors. */
        NAMES,
        /** A map from parameters' names to their lower and upper bounds, or to an empty list for the usual ones. */
        RANGES,
        /** A map from parameters' names to numbers. */
        VALUES,
        /** A string, which names a column. */
        NAME
    }

    private static final ModelOption VARYING = new ModelOption(
                    "varying", Kind.RANGES, Model::varying, ModelOption::vary)
            .shown("NAME[=LOW:HIGH]", "Let a shape parameter follow the last residual: " + rangesInWords() + ".");

    private static final ModelOption FIXED = new ModelOption("fixed", Kind.VALUES, Model::fixed, ModelOption::fix)
            .shown("NAME=VALUE", "Hold a parameter at a value, in each model that has it.");

    private static final List<ModelOption> ALL = List.of(
            choice(
                            "variance",
                            Variance.values(),
                            Model::variance,
                            (model, value) -> model.withVariance(Variance.named(value.text())))
                    .shown("MODEL", "The variance model: %s."),
            choice("dist", Law.values(), Model::law, (model, value) -> model.withLaw(Law.named(value.text())))
                    .shown("LAW", "The law of the shocks: %s. Every listed law is fitted with every listed variance."),
            choice("mean", Mean.values(), Model::mean, (model, value) -> model.withMean(Mean.named(value.text())))
                    .shown("MEAN", "The mean's intercept: %s."),
            new ModelOption("order", Kind.PAIR, model -> List.of(model.p(), model.q()), ModelOption::order)
                    .shown(
                            "P,Q",
                            "The numbers of alphas and of betas (default: 1,1). Repeat it for several orders; each variance model is fitted at those that it has."),
            new ModelOption("ar", Kind.WHOLE_NUMBER, Model::ar, (model, value) -> model.withAr(value.wholeNumber()))
                    .shown(
                            "P",
                            "Lags of the series in the mean. Several, as in 0,1,2, are fitted on one common sample."),
            new ModelOption("ma", Kind.WHOLE_NUMBER, Model::ma, (model, value) -> model.withMa(value.wholeNumber()))
                    .shown("Q", "Lags of the residual in the mean; one number or several.")
                    .since(2),
            new ModelOption(
                            "hold_back",
                            Kind.WHOLE_NUMBER,
                            Model::holdBack,
                            (model, value) -> model.withHoldBack(value.wholeNumber()))
                    .shown(
                            "N",
                            "Leave at least the first N observations out of the likelihood (default: the longest of several --ar).")
                    .since(3),
            new ModelOption(
                            "targeting",
                            Kind.FLAG,
                            Model::isTargeting,
                            (model, value) -> model.withTargeting(value.flag()))
                    .shown("", "Set omega so that the long-run variance is the sample's.")
                    .since(3),
            new ModelOption(
                            "stationary",
                            Kind.FLAG,
                            Model::isStationary,
                            (model, value) -> model.withStationary(value.flag()))
                    .shown("", "Keep the persistence below 1.")
                    .since(3),
            new ModelOption("in_mean", Kind.FLAG, Model::isInMean, (model, value) -> model.withInMean(value.flag()))
                    .shown("", "Add delta sqrt(h) to the mean."),
            new ModelOption(
                            "mean_x",
                            Kind.NAMES,
                            Model::meanRegressors,
                            (model, value) -> model.withMeanRegressors(value.texts()))
                    .shown(
                            "COLUMN",
                            "Regressors in the mean. A regressor is used as it stands, on its own row, unless --lag-x names it."),
            new ModelOption(
                            "variance_x",
                            Kind.NAMES,
                            Model::varianceRegressors,
                            (model, value) -> model.withVarianceRegressors(value.texts()))
                    .shown("COLUMN", "Regressors in the variance's equation."),
            new ModelOption(
                            "shape_x",
                            Kind.NAMES,
                            Model::shapeRegressors,
                            (model, value) -> model.withShapeRegressors(value.texts(), model.hasShapeInteractions()))
                    .shown("COLUMN", "Regressors in each varying parameter.")
                    .needing("varying"),
            new ModelOption(
                            "shape_interactions",
                            Kind.FLAG,
                            Model::hasShapeInteractions,
                            (model, value) -> model.withShapeRegressors(model.shapeRegressors(), value.flag()))
                    .shown("", "Also their products with the last residual.")
                    .needing("shape_x"),
            VARYING,
            new ModelOption(
                            "truncation",
                            Kind.WHOLE_NUMBER,
                            Model::truncation,
                            (model, value) -> model.withTruncation(value.wholeNumber()))
                    .shown("N", "The lags of figarch (default: 1000).")
                    .since(6)
                    .onlyFor(model ->
                            model.specification().variance().withTruncation(1).isPresent()),
            new ModelOption("measure", Kind.NAME, Model::measure, (model, value) -> model.withMeasure(value.text()))
                    .shown(
                            "COLUMN",
                            "What realized measures each day's variance by: a column, or parkinson or garman-klass from the high, low, open and close.")
                    .since(6)
                    .onlyFor(model -> model.specification().variance().measure().isPresent()),
            FIXED);

    private final String name;
    private final Kind kind;
    private final Function<Model, Object> getter;
    private final BiFunction<Model, PlainValue, Model> setter;

    // These are set while the list above is made, and never after.
    private List<String> choices = List.of();
    private String placeholder = "";
    private String description = "";
    private @Nullable String needs;
    private int formatVersion = 1;
    private @Nullable Predicate<Model> onlyFor;

    private ModelOption(
            String name, Kind kind, Function<Model, Object> getter, BiFunction<Model, PlainValue, Model> setter) {
        this.name = name;
        this.kind = kind;
        this.getter = getter;
        this.setter = setter;
    }

    private static ModelOption choice(
            String name,
            Enum<?>[] constants,
            Function<Model, Enum<?>> getter,
            BiFunction<Model, PlainValue, Model> setter) {
        ModelOption option = new ModelOption(name, Kind.CHOICE, getter.andThen(Labels::of), setter);
        option.choices = Arrays.stream(constants).map(Labels::of).toList();
        return option;
    }

    /** A {@code %s} in the text stands for the choices. */
    private ModelOption shown(String word, String text) {
        placeholder = word;
        description = text;
        return this;
    }

    private ModelOption since(int version) {
        formatVersion = version;
        return this;
    }

    private ModelOption onlyFor(Predicate<Model> models) {
        onlyFor = models;
        return this;
    }

    private ModelOption needing(String other) {
        needs = other;
        return this;
    }

    /** Returns the options of a {@link Model}, in the order of a record's fields. */
    public static List<ModelOption> all() {
        return ALL;
    }

    /** Returns the same options in an order in which they can be applied. */
    public static List<ModelOption> inOrderOfUse() {
        List<ModelOption> ordered = new ArrayList<>(ALL);
        ordered.remove(VARYING);
        ordered.add(ordered.indexOf(named("shape_x")), VARYING);
        return List.copyOf(ordered);
    }

    /**
     * Returns the option with this {@link #name}.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static ModelOption named(String name) {
        return ALL.stream()
                .filter(option -> option.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown option '" + name + "'; there are " + ALL));
    }

    /** Returns the model that has every option's default: GARCH(1,1) with a constant mean and the t law. */
    public static Model defaults() {
        return Model.of(Variance.GARCH, Law.T);
    }

    /** Returns all that is needed to rebuild a model, by name. An option that only some variances have is left out at its default. A mixture has {@code components}, {@code method}, and {@code criterion} or a {@code fixed} b. */
    public static Map<String, Object> valuesOf(ReturnModel model) {
        if (model instanceof MixtureModel mixture) {
            return mixture.options();
        }
        Map<String, Object> values = new LinkedHashMap<>();
        ALL.stream()
                .filter(option ->
                        option.onlyFor == null || !option.valueIn((Model) model).equals(option.valueIn(defaults())))
                .forEach(option -> values.put(option.name, option.valueIn((Model) model)));
        return values;
    }

    /**
     * Returns the model that has these values, as {@link #valuesOf} gives them. An option that is left out has its default.
     *
     * @throws IllegalArgumentException if a name is unknown, or a value has the wrong form or does not suit the model
     */
    public static ReturnModel modelOf(Map<String, ?> values) {
        if (values.containsKey("components")) {
            return MixtureModel.of(new PlainValue("", values));
        }
        values.keySet().forEach(ModelOption::named);
        Model model = defaults();
        for (ModelOption option : inOrderOfUse()) {
            Object value = values.get(option.name);
            model = value == null ? model : option.applyTo(model, value);
        }
        return model;
    }

    /** Returns the option's name in records, as in {@code in_mean}. */
    public String name() {
        return name;
    }

    /** Returns its flag, as in {@code --in-mean}. */
    public String flag() {
        return equals(FIXED) ? "--fix" : "--" + name.replace('_', '-');
    }

    /** Returns the form of its values. */
    public Kind kind() {
        return kind;
    }

    /** Returns the values that a {@link Kind#CHOICE} can take. */
    public List<String> choices() {
        return choices;
    }

    /** Returns the word that stands for a value in a help text. */
    public String placeholder() {
        return placeholder;
    }

    /** Returns the help text. */
    public String description() {
        Object usual = valueIn(defaults());
        return description.replace(
                "%s",
                choices.stream()
                        .map(each -> each.equals(usual) ? each + " (default)" : each)
                        .collect(Collectors.joining(", ")));
    }

    /** Returns the option without which this one has no effect, if there is one. */
    public Optional<ModelOption> needs() {
        return Optional.ofNullable(needs).map(ModelOption::named);
    }

    /** Returns the first version of the saved format whose readers know this option. */
    public int formatVersion() {
        return formatVersion;
    }

    /** Returns false if the option belongs to other variance models than this model's. */
    public boolean appliesTo(Model model) {
        return onlyFor == null || onlyFor.test(model);
    }

    /** Returns the option's value in a model. */
    public Object valueIn(Model model) {
        return getter.apply(model);
    }

    /**
     * Returns a model with this option at a value. The entries of a map are added to those that the model has.
     *
     * @throws IllegalArgumentException if the value has the wrong form or does not suit the model
     */
    public Model applyTo(Model model, Object value) {
        return setter.apply(model, new PlainValue(name, value));
    }

    @Override
    public String toString() {
        return name;
    }

    private static Model order(Model model, PlainValue value) {
        int p = value.half(0).wholeNumber();
        int q = value.half(1).wholeNumber();
        return p == model.p() && q == model.q() ? model : model.withOrder(p, q);
    }

    private static Model vary(Model model, PlainValue ranges) {
        Model result = model;
        for (String parameter : ranges.keys()) {
            PlainValue range = ranges.get(parameter);
            result = range.items().isEmpty()
                    ? result.withVarying(parameter)
                    : result.withVarying(
                            parameter, range.half(0).number(), range.half(1).number());
        }
        return result;
    }

    private static Model fix(Model model, PlainValue values) {
        Model result = model;
        for (String parameter : values.keys()) {
            result = result.withFixed(parameter, values.get(parameter).number());
        }
        return result;
    }

    private static String rangesInWords() {
        return Arrays.stream(Law.values())
                .flatMap(law -> law.varyingNames().stream()
                        .map(parameter -> parameter + " of " + law.label()
                                + law.varyingRange(parameter).stream()
                                        .map(MessageNumbers::plain)
                                        .collect(Collectors.joining(":", " (", ")"))))
                .collect(Collectors.joining(", "));
    }
}
