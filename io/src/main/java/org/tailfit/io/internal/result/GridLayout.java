package org.tailfit.io.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tailfit.Grid;
import org.tailfit.GridPoint;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.text.Text;

/** The results of {@code grid}. */
public final class GridLayout implements Layout<GridPoint> {
    private final List<Series> series;
    private final List<Model> models;
    private final ModelNames names;
    private final Grid grid;
    private final List<String> axes;

    public GridLayout(List<Series> series, List<Model> models, Grid grid) {
        this.series = series;
        this.models = models;
        names = new ModelNames(models);
        this.grid = grid;
        axes = grid.parameters();
    }

    @Override
    public Map<String, Object> record(GridPoint point) {
        Map<String, Object> record =
                Identity.record(point.fit().series(), point.fit().model());
        record.put("profile", grid.isProfiled());
        record.put("status", point.status().label());
        point.reason().ifPresent(reason -> record.put("reason", reason));
        record.put("n", point.fit().observations());
        Map<String, Object> place = new LinkedHashMap<>();
        axes.forEach(name -> place.put(name, point.parameter(name)));
        record.put("point", place);
        record.put("loglik", point.logLikelihood());
        record.put("max_loglik", point.fit().logLikelihood());
        Map<String, Object> parameters = new LinkedHashMap<>();
        point.fit()
                .model()
                .parameterNames()
                .forEach(name -> parameters.put(name, Map.of("estimate", point.parameter(name))));
        record.put("params", parameters);
        return record;
    }

    @Override
    public List<Field<GridPoint>> fields() {
        List<Field<GridPoint>> fields = Identity.fields(
                models, point -> point.fit().series(), point -> point.fit().model());
        fields.add(new Field<>("profile", point -> grid.isProfiled()));
        fields.add(new Field<>("status", point -> point.status().label()));
        fields.add(new Field<>("reason", point -> point.reason().orElse("")));
        fields.add(new Field<>("n", point -> point.fit().observations()));
        for (String name : axes) {
            boolean taken = fields.stream().anyMatch(field -> field.name().equals(name));
            fields.add(new Field<>(taken ? "point_" + name : name, point -> point.parameter(name)));
        }
        fields.add(new Field<>("loglik", GridPoint::logLikelihood));
        fields.add(new Field<>("max_loglik", point -> point.fit().logLikelihood()));
        others().forEach(name -> fields.add(new Field<>(name + "_estimate", point -> value(point, name))));
        return fields;
    }

    @Override
    public List<TableColumn<GridPoint>> columns() {
        List<TableColumn<GridPoint>> columns = names.columns(
                series, point -> point.fit().series(), point -> point.fit().model());
        axes.forEach(name -> columns.add(parameter(name)));
        columns.add(TableColumn.number("loglik", 12, point -> Text.decimals(point.logLikelihood(), 3)));
        columns.add(Identity.status(GridPoint::status));
        if (grid.isProfiled()) {
            others().forEach(name -> columns.add(parameter(name)));
        }
        return columns;
    }

    @Override
    public List<String> remarks(GridPoint point) {
        return Estimates.trouble(point.status(), point.reason(), List.of()).stream()
                .map(text -> names.title(point.fit().series(), point.fit().model()) + ": " + text)
                .toList();
    }

    private Stream<String> others() {
        return Identity.parameters(models).stream().filter(name -> !axes.contains(name));
    }

    private static TableColumn<GridPoint> parameter(String name) {
        return TableColumn.number(name, 10, point -> Text.rounded(value(point, name), 4));
    }

    private static double value(GridPoint point, String name) {
        return point.fit().model().parameterNames().contains(name) ? point.parameter(name) : Double.NaN;
    }
}
