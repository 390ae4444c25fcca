package org.tailfit.io.internal.result;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailfit.FitResult;
import org.tailfit.Model;
import org.tailfit.ModelOption;
import org.tailfit.ReturnModel;
import org.tailfit.Series;
import org.tailfit.Variance;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Layout.TableColumn;

/** Names that tell the models of one run apart. A variance and a law are enough, unless some models share both. */
public final class ModelNames {
    private static final ModelOption ORDER = ModelOption.named("order");

    /** The options in which models of the same variance and law differ. */
    private final List<ModelOption> telling;

    private final List<? extends ReturnModel> models;

    public ModelNames(List<? extends ReturnModel> models) {
        this.models = models;
        Collection<List<Model>> alike = models.stream()
                .filter(Model.class::isInstance)
                .map(Model.class::cast)
                .collect(Collectors.groupingBy(model -> List.of(model.variance(), model.law())))
                .values();
        telling = ModelOption.all().stream()
                .filter(option -> alike.stream()
                        .anyMatch(group -> group.stream()
                                .anyMatch(model -> !option.valueIn(model).equals(option.valueIn(group.get(0))))))
                .toList();
    }

    /** A word for an option's value, as in {@code ar1} and {@code in_mean}; empty for a flag or a list that is not used. */
    private static String word(ModelOption option, Model model) {
        Object value = option.valueIn(model);
        return switch (option.kind()) {
            case CHOICE -> value + "_" + option.name();
            case WHOLE_NUMBER -> option.appliesTo(model) ? option.name() + value : "";
            case NAME -> value.toString();
            case PAIR -> model.p() == 0 ? "" : option.name() + model.p() + "_" + model.q();
            case FLAG, NAMES, RANGES, VALUES -> Identity.uses(model, option) ? option.name() : "";
        };
    }

    private Stream<String> words(ReturnModel any, boolean withOrder) {
        return any instanceof Model model
                ? telling.stream()
                        .filter(option -> withOrder || !option.equals(ORDER))
                        .map(option -> word(option, model))
                        .filter(word -> !word.isEmpty())
                : Stream.empty();
    }

    /** The name within a field's, as in {@code garch_t} and {@code garch_t_order2_1_ar1}. */
    String key(ReturnModel any) {
        Variance variance = any instanceof Model model ? model.variance() : Variance.CONSTANT;
        return Stream.concat(Stream.of(variance.label(), Identity.law(any)), words(any, true))
                .collect(Collectors.joining("_"));
    }

    private String options(ReturnModel model) {
        return words(model, false).collect(Collectors.joining(" "));
    }

    /** The name for people, as in {@code garch(2,1) t ar1}. */
    public String label(ReturnModel model) {
        return (Identity.variance(model) + " " + Identity.law(model) + " " + options(model)).strip();
    }

    String title(String series, ReturnModel model) {
        String options = options(model);
        return series + " (" + Identity.variance(model) + ", " + Identity.law(model)
                + (options.isEmpty() ? "" : ", " + options) + ")";
    }

    /** The first columns of a table. */
    <T> List<TableColumn<T>> columns(
            List<Series> all, Function<T, String> series, Function<T, ? extends ReturnModel> model) {
        List<TableColumn<T>> columns = new ArrayList<>(List.of(
                TableColumn.text("series", all.stream().map(Series::name), series),
                TableColumn.text(
                        "variance", models.stream().map(Identity::variance), model.andThen(Identity::variance)),
                TableColumn.text("dist", models.stream().map(Identity::law), model.andThen(Identity::law))));
        if (models.stream().anyMatch(each -> !options(each).isEmpty())) {
            columns.add(TableColumn.text("options", models.stream().map(this::options), model.andThen(this::options)));
        }
        return columns;
    }

    /** For rows that give only a variance and a law: a field with the {@link #key}, where those are not enough. */
    <T> List<Field<T>> field(Function<T, ? extends ReturnModel> model) {
        return telling.isEmpty() ? List.of() : List.of(new Field<>("model", row -> key(model.apply(row))));
    }

    /** A warning for each other fit that is not a success, and so could not be chosen. */
    public List<String> unranked(List<? extends FitResult> fits, FitResult chosen) {
        return fits.stream()
                .filter(fit -> !fit.status().isSuccess() && !fit.equals(chosen))
                .map(fit -> label(fit.model()) + " could not be ranked, as its status is "
                        + fit.status().label() + ": " + fit.reason().orElse(""))
                .toList();
    }
}
