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
import org.tailfit.Criterion;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Variance;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.text.Text;

/** The leading fields of every result about a model: which series, and all that is needed to rebuild the model. */
public final class Identity {
    private static final List<Field<Model>> NAMES = List.of(
            new Field<>("variance", model -> model.variance().label()),
            new Field<>("dist", model -> model.law().label()),
            new Field<>("mean", model -> model.mean().label()));
    private static final List<Field<Model>> TERMS = List.of(
            new Field<>("ar", Model::ar),
            new Field<>("in_mean", Model::isInMean),
            new Field<>("mean_x", Model::meanRegressors),
            new Field<>("variance_x", Model::varianceRegressors),
            new Field<>("shape_x", Model::shapeRegressors),
            new Field<>("shape_interactions", Model::hasShapeInteractions));

    private static final List<Field<MixtureModel>> MIXTURE = List.of(
            new Field<>("components", MixtureModel::components),
            new Field<>("method", model -> model.method().label()),
            new Field<>(
                    "criterion",
                    model -> model.criterion().map(Criterion::label).orElse(null)));

    private Identity() {}

    static Map<String, Object> record(String series, ReturnModel any) {
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("format_version", Layout.FORMAT_VERSION);
        record.put("series", series);
        if (any instanceof Model model) {
            record.putAll(Field.record(NAMES, model));
            record.put("order", List.of(model.p(), model.q()));
            record.putAll(Field.record(TERMS, model));
            record.put("varying", model.varying());
            record.put("fixed", model.fixed());
        } else if (any instanceof MixtureModel mixture) {
            record.putAll(Field.record(MIXTURE, mixture));
            mixture.b().ifPresent(b -> record.put("fixed", Map.of("b", b)));
        }
        return record;
    }

    static <T> List<Field<T>> fields(
            List<? extends ReturnModel> models, Function<T, String> series, Function<T, ? extends ReturnModel> model) {
        List<Field<Model>> ofModel = new ArrayList<>(NAMES);
        ofModel.add(new Field<>("order_p", Model::p));
        ofModel.add(new Field<>("order_q", Model::q));
        ofModel.addAll(TERMS);
        ofModel.add(new Field<>(
                "varying",
                m -> m.varying().entrySet().stream()
                        .map(e -> e.getKey() + "=" + e.getValue().get(0) + ":"
                                + e.getValue().get(1))
                        .toList()));
        ofModel.add(new Field<>("fixed", m -> List.copyOf(m.fixed().keySet())));
        List<Field<T>> fields = new ArrayList<>(List.of(
                new Field<T>("format_version", r -> Layout.FORMAT_VERSION), new Field<T>("series", series::apply)));
        if (models.stream().anyMatch(Model.class::isInstance)) {
            ofModel.forEach(field -> fields.add(new Field<>(
                    field.name(),
                    r -> model.apply(r) instanceof Model m ? field.value().apply(m) : null)));
        }
        if (models.stream().anyMatch(MixtureModel.class::isInstance)) {
            MIXTURE.forEach(field -> fields.add(new Field<>(
                    field.name(),
                    r -> model.apply(r) instanceof MixtureModel m
                            ? field.value().apply(m)
                            : null)));
        }
        return fields;
    }

    static <T> List<TableColumn<T>> columns(
            List<Series> all,
            List<? extends ReturnModel> models,
            Function<T, String> series,
            Function<T, ? extends ReturnModel> model) {
        return new ArrayList<>(List.of(
                TableColumn.text("series", all.stream().map(Series::name), series),
                TableColumn.text(
                        "variance", models.stream().map(Identity::variance), model.andThen(Identity::variance)),
                TableColumn.text("dist", models.stream().map(Identity::law), model.andThen(Identity::law))));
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

    static String title(String series, ReturnModel model) {
        return series + " (" + variance(model) + ", " + law(model) + ")";
    }

    /** The index of a model's first variance parameter. */
    static int varianceAt(Model model) {
        return model.parameterNames().indexOf(model.variance() == Variance.CONSTANT ? "variance" : "omega");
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
