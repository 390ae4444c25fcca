package org.tailfit.cli.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.tailfit.Fit;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.cli.write.Layout.Field;
import org.tailfit.cli.write.Layout.TableColumn;

/** The leading fields of every result about a fit: which series, and all that is needed to rebuild the model. */
final class Identity {
    private Identity() {}

    static Map<String, Object> record(Fit fit) {
        Model model = fit.model();
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("format_version", Layout.FORMAT_VERSION);
        record.put("series", fit.series());
        record.put("variance", model.variance().label());
        record.put("dist", model.law().label());
        record.put("mean", model.mean().label());
        record.put("order", List.of(model.p(), model.q()));
        record.put("fixed", model.fixed());
        return record;
    }

    static <T> List<Field<T>> fields(Function<T, Fit> fit) {
        Function<T, Model> model = fit.andThen(Fit::model);
        return new ArrayList<>(List.of(
                new Field<T>("format_version", r -> Layout.FORMAT_VERSION),
                new Field<T>("series", r -> fit.apply(r).series()),
                new Field<T>("variance", r -> model.apply(r).variance().label()),
                new Field<T>("dist", r -> model.apply(r).law().label()),
                new Field<T>("mean", r -> model.apply(r).mean().label()),
                new Field<T>("order_p", r -> model.apply(r).p()),
                new Field<T>("order_q", r -> model.apply(r).q()),
                new Field<T>(
                        "fixed", r -> String.join(";", model.apply(r).fixed().keySet()))));
    }

    static <T> List<TableColumn<T>> columns(List<Series> series, List<Model> models, Function<T, Fit> fit) {
        return new ArrayList<>(List.of(
                TableColumn.text(
                        "series",
                        series.stream().map(Series::name),
                        (T r) -> fit.apply(r).series()),
                TableColumn.text(
                        "variance",
                        models.stream().map(Identity::variance),
                        (T r) -> variance(fit.apply(r).model())),
                TableColumn.text(
                        "dist",
                        models.stream().map(m -> m.law().label()),
                        (T r) -> fit.apply(r).model().law().label())));
    }

    static <T> TableColumn<T> status(Function<T, Status> status) {
        return TableColumn.text(
                "status",
                Arrays.stream(Status.values()).map(Status::label),
                r -> status.apply(r).label());
    }

    /** The variance model, with its order unless that is the default. */
    static String variance(Model model) {
        boolean usual = model.p() == 0 || (model.p() == 1 && model.q() == 1);
        return model.variance().label() + (usual ? "" : "(" + model.p() + "," + model.q() + ")");
    }

    static String title(Fit fit) {
        return fit.series() + " (" + variance(fit.model()) + ", "
                + fit.model().law().label() + ")";
    }

    /** Every parameter of any of the models, the laws' last. */
    static List<String> parameters(List<Model> models) {
        Set<String> names = new LinkedHashSet<>();
        for (Model model : models) {
            model.parameterNames().stream()
                    .filter(name -> !model.law().parameterNames().contains(name))
                    .forEach(names::add);
        }
        models.forEach(model -> names.addAll(model.parameterNames()));
        return List.copyOf(names);
    }
}
