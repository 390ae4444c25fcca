package org.tailfit.io.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.ModelOption;
import org.tailfit.ReturnModel;
import org.tailfit.Status;
import org.tailfit.Variance;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.text.Text;

/** The leading fields of every result about a model: which series, and all that is needed to rebuild the model. */
public final class Identity {

    /** The fields that name a mixture. */
    static final List<String> MIXTURE = List.of("components", "method", "criterion");

    private static final Model DEFAULTS = ModelOption.defaults();

    private Identity() {}

    /** The oldest format version whose readers would take a record of this model for what it is. */
    static int formatVersion(ReturnModel any) {
        int version = Layout.FORMAT_VERSION;
        for (ModelOption option : ModelOption.all()) {
            version = option.formatVersion() > version && uses(any, option) ? option.formatVersion() : version;
        }
        return version;
    }

    static boolean uses(ReturnModel any, ModelOption option) {
        return any instanceof Model model && !option.valueIn(model).equals(option.valueIn(DEFAULTS));
    }

    static Map<String, Object> record(String series, ReturnModel model) {
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("format_version", formatVersion(model));
        record.put("series", series);
        record.putAll(ModelOption.valuesOf(model));
        return record;
    }

    /** An option that came after the first format has a column only where a model uses it, so that no other column moves. */
    static <T> List<Field<T>> fields(
            List<? extends ReturnModel> models, Function<T, String> series, Function<T, ? extends ReturnModel> model) {
        List<Field<T>> fields = new ArrayList<>(List.of(
                new Field<T>("format_version", r -> formatVersion(model.apply(r))),
                new Field<T>("series", series::apply)));
        for (ModelOption option :
                models.stream().anyMatch(Model.class::isInstance) ? ModelOption.all() : List.<ModelOption>of()) {
            if (option.formatVersion() == Layout.FORMAT_VERSION
                    || models.stream().anyMatch(each -> uses(each, option))) {
                flatten(option)
                        .forEach(field -> fields.add(new Field<>(
                                field.name(),
                                r -> model.apply(r) instanceof Model m && option.appliesTo(m)
                                        ? field.value().apply(m)
                                        : null)));
            }
        }
        for (String name : models.stream().anyMatch(MixtureModel.class::isInstance) ? MIXTURE : List.<String>of()) {
            fields.add(new Field<>(
                    name,
                    r -> model.apply(r) instanceof MixtureModel m
                            ? ModelOption.valuesOf(m).get(name)
                            : null));
        }
        return fields;
    }

    /** One of those fields in a result about a portfolio, whose name stands in the series' place. */
    static <T> Field<T> ofPortfolio(Field<T> field) {
        return field.name().equals("series") ? new Field<>("portfolio", field.value()) : field;
    }

    /** An option's CSV columns. */
    private static List<Field<Model>> flatten(ModelOption option) {
        String name = option.name();
        return switch (option.kind()) {
            case CHOICE, WHOLE_NUMBER, FLAG, NAMES, NAME -> List.of(new Field<>(name, option::valueIn));
            case PAIR ->
                List.of(
                        new Field<>(name + "_p", m -> ((List<?>) option.valueIn(m)).get(0)),
                        new Field<>(name + "_q", m -> ((List<?>) option.valueIn(m)).get(1)));
            case RANGES ->
                List.of(new Field<>(
                        name,
                        m -> ((Map<?, ?>) option.valueIn(m))
                                .entrySet().stream()
                                        .map(e -> e.getKey() + "=" + ((List<?>) e.getValue()).get(0) + ":"
                                                + ((List<?>) e.getValue()).get(1))
                                        .toList()));
            case VALUES -> List.of(new Field<>(name, m -> List.copyOf(((Map<?, ?>) option.valueIn(m)).keySet())));
        };
    }

    /** The fields that say which tail a risk number is of, and where its shocks came from. */
    static <T> List<Field<T>> tail(boolean upper, boolean historical, double paretoShare) {
        return List.of(
                new Field<>("short", r -> upper),
                new Field<>("historical", r -> historical),
                new Field<>("gpd_share", r -> paretoShare));
    }

    /** An object with a member for each level. */
    static Map<String, Object> byLevel(List<Double> levels, DoubleFunction<Object> value) {
        Map<String, Object> members = new LinkedHashMap<>();
        levels.forEach(level -> members.put(Text.plain(level), value.apply(level)));
        return members;
    }

    static <T> TableColumn<T> status(Function<T, Status> status) {
        return TableColumn.text(
                "status",
                Arrays.stream(Status.values()).map(Status::label),
                r -> status.apply(r).label());
    }

    /** The variance model, with its order unless that is the default. */
    public static String variance(ReturnModel any) {
        if (!(any instanceof Model model)) {
            return Variance.CONSTANT.label();
        }
        boolean usual = model.p() == 0 || (model.p() == 1 && model.q() == 1);
        return model.variance().label() + (usual ? "" : "(" + model.p() + "," + model.q() + ")");
    }

    public static String law(ReturnModel any) {
        return any instanceof MixtureModel mixture
                ? "mixture" + mixture.components() + "-" + mixture.method().label()
                : ((Model) any).law().label();
    }

    /** The index of a model's first variance parameter. */
    static int varianceAt(Model model) {
        // The bare model has no mean and no law, and so begins with that parameter.
        Model bare = Model.of(model.variance(), Law.NORMAL).withMean(Mean.ZERO);
        return model.parameterNames().indexOf(bare.parameterNames().get(0));
    }

    /** The index of a model's first shape parameter. */
    static int lawAt(Model model) {
        List<String> names = model.parameterNames();
        List<String> shape = model.law().parameterNames();
        return shape.isEmpty()
                ? names.size()
                : names.indexOf(shape.get(0) + (model.varying().containsKey(shape.get(0)) ? "_const" : ""));
    }

    /** Every parameter of any of the models, the laws' last. */
    static List<String> parameters(List<Model> models) {
        Set<String> names = new LinkedHashSet<>();
        models.forEach(model -> names.addAll(model.parameterNames().subList(0, lawAt(model))));
        models.forEach(model -> names.addAll(model.parameterNames()));
        return List.copyOf(names);
    }
}
