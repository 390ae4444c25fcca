package org.tailfit.io.internal.options;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.ModelOption;
import org.tailfit.ReturnModel;
import org.tailfit.Variance;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Which models to fit. Its flags are made from the engine's {@link ModelOption}s. */
@Command
public final class ModelOptions {
    /** The options that take a list of alternatives, all of whose combinations are fitted. */
    private static final Set<String> LISTED = Set.of("variance", "dist", "mean", "order", "ar", "ma", "measure");

    private final Map<ModelOption, OptionSpec> flags = new LinkedHashMap<>();

    private final OptionSpec alsoWithout = OptionSpec.builder("--also-without")
            .paramLabel("OPTION")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .splitRegex(",")
            .description(
                    "Fit each model both with and without these options, as in in-mean,varying,fix, so that they can be compared.")
            .build();

    @Spec
    void declare(CommandSpec spec) {
        for (ModelOption option : ModelOption.inOrderOfUse()) {
            OptionSpec.Builder flag = OptionSpec.builder(option.flag()).description(option.description());
            if (option.kind() == ModelOption.Kind.FLAG) {
                flag.type(boolean.class);
            } else if (isList(option)) {
                flag.paramLabel(option.placeholder())
                        .type(List.class)
                        .auxiliaryTypes(String.class)
                        .splitRegex(option.kind() == ModelOption.Kind.PAIR ? "" : ",");
            } else {
                flag.paramLabel(option.placeholder()).type(String.class);
            }
            OptionSpec built = flag.completionCandidates(option.choices().isEmpty() ? null : option.choices())
                    .build();
            flags.put(option, built);
            spec.addOption(built);
        }
        spec.addOption(alsoWithout);
    }

    private static boolean isList(ModelOption option) {
        return switch (option.kind()) {
            case NAMES, RANGES, VALUES -> true;
            case CHOICE, WHOLE_NUMBER, FLAG, PAIR, NAME -> LISTED.contains(option.name());
        };
    }

    public List<Model> models() {
        List<String> optional =
                texts(alsoWithout).orElse(List.of()).stream().map(String::strip).toList();
        List<String> able = flags.entrySet().stream()
                .filter(flag -> texts(flag.getValue()).isPresent())
                .map(flag -> flag.getKey().flag().substring(2))
                .toList();
        optional.stream().filter(name -> !able.contains(name)).findFirst().ifPresent(name -> {
            throw new UsageException("--also-without: " + Text.quoted(name) + " is not among the model options given"
                    + (able.isEmpty() ? "" : ", which are " + String.join(", ", able)));
        });
        List<Model> models = List.of(ModelOption.defaults());
        for (Map.Entry<ModelOption, OptionSpec> flag : flags.entrySet()) {
            Optional<List<String>> texts = texts(flag.getValue());
            if (texts.isPresent()) {
                List<Model> without = optional.contains(flag.getKey().flag().substring(2)) ? models : List.of();
                models = Stream.concat(without.stream(), apply(flag.getKey(), texts.get(), models).stream())
                        .distinct()
                        .toList();
            }
        }
        return onCommonSample(models);
    }

    private static Optional<List<String>> texts(OptionSpec flag) {
        Object given = flag.getValue();
        List<?> items = given instanceof List<?> list ? list : given == null ? List.of() : List.of(given);
        return given == null || given.equals(false)
                ? Optional.empty()
                : Optional.of(items.stream().map(String::valueOf).toList());
    }

    /** Likelihoods compare only if they leave out the same first observations. */
    private static List<Model> onCommonSample(List<Model> models) {
        int first = models.stream().mapToInt(Model::firstObservation).max().orElse(0);
        return models.stream().allMatch(model -> model.firstObservation() == first)
                ? models
                : models.stream()
                        .map(model -> model.withHoldBack(first))
                        .distinct()
                        .toList();
    }

    private static List<Model> apply(ModelOption option, List<String> texts, List<Model> models) {
        return switch (option.kind()) {
            case CHOICE, WHOLE_NUMBER, PAIR, NAME -> product(option, texts, models);
            case FLAG -> whereNeedsAreMet(option, true, models);
            case NAMES -> texts.isEmpty() ? models : whereNeedsAreMet(option, texts, models);
            case RANGES -> withRanges(option, texts, models);
            case VALUES -> withValues(option, texts, models);
        };
    }

    private static List<Model> product(ModelOption option, List<String> texts, List<Model> models) {
        if (texts.isEmpty()) {
            throw new UsageException(option.flag() + " needs at least one name");
        }
        List<Object> values = texts.stream().map(text -> parse(option, text)).toList();
        // If no model has the option, the first refuses it.
        boolean some = models.stream().anyMatch(option::appliesTo);
        return models.stream()
                .flatMap(model -> some && !option.appliesTo(model)
                        ? Stream.of(model)
                        : suited(model, values).stream().map(value -> set(option, model, value)))
                .distinct()
                .toList();
    }

    /** Leaves out orders that only other variance models have. If the model has none of them, all stay, and the first is refused. */
    private static List<Object> suited(Model model, List<Object> values) {
        List<Object> suited = values.stream()
                .filter(value -> !(value instanceof List<?> order)
                        || model.variance().hasOrder((Integer) order.get(0), (Integer) order.get(1))
                        || !Variance.GARCH.hasOrder((Integer) order.get(0), (Integer) order.get(1)))
                .toList();
        return suited.isEmpty() ? values : suited;
    }

    private static Object parse(ModelOption option, String text) {
        if (option.kind() != ModelOption.Kind.PAIR) {
            return option.kind() != ModelOption.Kind.WHOLE_NUMBER
                    ? text.strip()
                    : (Object) Arguments.wholeNumber(option.flag(), text);
        }
        String[] halves = text.split(",", -1);
        if (halves.length != 2) {
            throw new UsageException(option.flag() + ": '" + text + "' should look like 1,1");
        }
        return Arrays.stream(halves)
                .map(half -> Arguments.wholeNumber(option.flag(), half))
                .toList();
    }

    private static List<Model> whereNeedsAreMet(ModelOption option, Object value, List<Model> models) {
        ModelOption needed = option.needs().orElse(null);
        Predicate<Model> able =
                model -> needed == null || !needed.valueIn(model).equals(needed.valueIn(ModelOption.defaults()));
        return where(
                able,
                option,
                value,
                models,
                option.flag() + " needs "
                        + option.needs().map(ModelOption::flag).orElse(""));
    }

    private static List<Model> withRanges(ModelOption option, List<String> texts, List<Model> models) {
        List<Model> result = models;
        for (String text : texts) {
            String[] parts = text.strip().split("[=:]", -1);
            if (parts.length != 1 && parts.length != 3) {
                throw new UsageException(option.flag() + ": '" + text + "' should look like nu or nu=2.1:30");
            }
            List<Double> range = Arrays.stream(parts)
                    .skip(1)
                    .map(part -> Arguments.number(option.flag(), part))
                    .toList();
            String able = Arrays.stream(Law.values())
                    .filter(law -> !law.varyingNames().isEmpty())
                    .map(law -> law.label() + " has " + String.join(" and ", law.varyingNames()))
                    .collect(Collectors.joining(", and "));
            result = where(
                    model -> model.law().varyingNames().contains(parts[0]),
                    option,
                    Map.of(parts[0], range),
                    result,
                    option.flag() + ": no listed law lets '" + parts[0] + "' vary; " + able);
        }
        return result;
    }

    private static List<Model> withValues(ModelOption option, List<String> texts, List<Model> models) {
        String known = models.stream()
                .flatMap(model -> model.parameterNames().stream())
                .distinct()
                .collect(Collectors.joining(", "));
        List<Model> result = models;
        for (Map.Entry<String, Double> held :
                Arguments.numbers(option.flag(), texts).entrySet()) {
            result = where(
                    model -> model.parameterNames().contains(held.getKey()),
                    option,
                    Map.ofEntries(held),
                    result,
                    option.flag() + ": there is no parameter '" + held.getKey() + "'; there are " + known);
        }
        return result;
    }

    /** Sets an option in each model that can take it, and refuses if none can. */
    private static List<Model> where(
            Predicate<Model> able, ModelOption option, Object value, List<Model> models, String refusal) {
        if (models.stream().noneMatch(able)) {
            throw new UsageException(refusal);
        }
        return models.stream()
                .map(model -> able.test(model) ? set(option, model, value) : model)
                .toList();
    }

    private static Model set(ModelOption option, Model model, Object value) {
        return UsageException.checking(option.flag(), () -> option.applyTo(model, value));
    }

    /** Every column that some model uses as a regressor. */
    public static List<String> regressors(List<? extends ReturnModel> models) {
        return models.stream().flatMap(Recipe::regressors).distinct().toList();
    }

    /** Every realized measure that some model uses. It throws if a model lacks its measure, or if the recipe would change one. */
    public static List<String> measures(List<? extends ReturnModel> models, Recipe recipe) {
        ModelOption option = ModelOption.named("measure");
        List<String> names = models.stream()
                .filter(any -> any instanceof Model model && option.appliesTo(model))
                .map(model -> ((Model) model).measure())
                .distinct()
                .toList();
        for (String name : names) {
            if (name.isEmpty()) {
                throw new UsageException(
                        "realized needs --measure: a column of each day's realized variance, or parkinson or garman-klass");
            }
            if (recipe.laggedRegressors().contains(name)
                    || recipe.priceRegressors().contains(name)) {
                throw new UsageException(
                        "--measure: " + Text.quoted(name)
                                + " must stay as it is, so --lag-x and --prices-x cannot name it; give the regressor a column of its own");
            }
        }
        return names;
    }
}
