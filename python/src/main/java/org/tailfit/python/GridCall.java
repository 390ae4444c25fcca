package org.tailfit.python;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.tailfit.Fit;
import org.tailfit.Grid;
import org.tailfit.GridPoint;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.io.internal.options.GridOptions;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.result.Estimates;
import org.tailfit.io.internal.result.GridLayout;
import org.tailfit.io.internal.result.ModelNames;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.text.UsageException;
import org.tailfit.python.Results.Item;
import picocli.CommandLine.Mixin;

/** {@code tailfit.grid}. A result is all the points of one series and model. */
final class GridCall extends DataCall {
    @Mixin
    GridOptions axes = new GridOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Override
    Results<?> run(Task task) throws IOException {
        List<Model> models = model.models();
        ModelNames names = new ModelNames(models);
        Grid grid = axes.grid();
        Tailfit engine = run.engine();
        List<Series> series = samples(task, models, Recipe.PLAIN).series();
        List<GridPoint> points =
                task.collect(UsageException.checking("--over", () -> engine.grid(series, models, grid)));
        List<Item<GridPoint>> items = new ArrayList<>();
        int size = (int) grid.size();
        for (int from = 0; from < points.size(); from += size) {
            List<GridPoint> own = points.subList(from, from + size);
            Fit fit = own.get(0).fit();
            List<String> trouble = own.stream()
                    .flatMap(point -> Estimates.trouble(point.status(), point.reason(), List.of()).stream())
                    .distinct()
                    .toList();
            items.add(new Item<>(
                    fit.series(), () -> names.label(fit.model()), fit.status().label(), trouble, own, () -> null));
        }
        return new Results<>("grid", new GridLayout(series, models, grid), items);
    }
}
