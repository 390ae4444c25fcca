package org.tailfit.io.internal.result;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tailfit.Filtered;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Series;
import org.tailfit.io.internal.output.CsvSink;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.panel.Panel;

/** Writes each fit's conditional paths as CSV, a row for each date. */
public final class PathSink {
    private record Row(
            String series,
            Model model,
            String date,
            double value,
            double mean,
            double variance,
            double z,
            ToDoubleFunction<String> named) {}

    private final Panel panel;
    private final CsvSink<Row> csv;

    public PathSink(Panel panel, List<? extends ReturnModel> models, Writer writer) {
        this.panel = panel;
        List<Field<Row>> fields = new ArrayList<>(List.of(
                new Field<>("series", row -> row.series),
                new Field<>("variance", row -> row.model.variance().label()),
                new Field<>("dist", row -> row.model.law().label()),
                new Field<>("date", Row::date),
                new Field<>("return", Row::value),
                new Field<>("conditional_mean", Row::mean),
                new Field<>("conditional_variance", Row::variance),
                new Field<>("z", Row::z)));
        List<Model> dynamic = models.stream()
                .filter(Model.class::isInstance)
                .map(Model.class::cast)
                .toList();
        dynamic.stream()
                .flatMap(model -> model.law().parameterNames().stream())
                .distinct()
                .forEach(name -> fields.add(new Field<>(name, row -> row.named.applyAsDouble(name))));
        fields.addAll(new ModelNames(models).field(Row::model));
        dynamic.stream()
                .flatMap(model -> model.pathNames().stream())
                .distinct()
                .forEach(name -> fields.add(new Field<>(name, row -> row.named.applyAsDouble(name))));
        csv = new CsvSink<>(fields, writer);
    }

    /** Writes nothing if there are no paths. */
    public void write(Series series, ReturnModel any, @Nullable Filtered filtered) throws IOException {
        if (filtered == null || !(any instanceof Model model)) {
            return;
        }
        List<String> dates = panel.dates(series);
        double[] values = series.values();
        double[] means = filtered.means();
        double[] variances = filtered.variances();
        double[] z = filtered.standardizedResiduals();
        Map<String, double[]> named = new HashMap<>();
        model.law().parameterNames().forEach(name -> named.put(name, filtered.shape(name)));
        model.pathNames().forEach(name -> named.put(name, filtered.path(name)));
        int first = filtered.firstObservation();
        for (int t = 0; t < z.length; t++) {
            int at = t;
            csv.accept(new Row(
                    series.name(),
                    model,
                    dates.get(first + t),
                    values[first + t],
                    means[t],
                    variances[t],
                    z[t],
                    name -> named.containsKey(name) ? Objects.requireNonNull(named.get(name))[at] : Double.NaN));
        }
    }
}
