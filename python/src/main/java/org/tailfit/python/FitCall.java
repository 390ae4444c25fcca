package org.tailfit.python;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.tailfit.Comparison;
import org.tailfit.Fit;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.io.internal.options.FitOptions;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.Comparing;
import org.tailfit.io.internal.result.Examined;
import org.tailfit.io.internal.result.FitLayout;
import org.tailfit.io.internal.result.FitSummary;
import org.tailfit.io.internal.result.ModelNames;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.python.Results.Item;
import picocli.CommandLine.Mixin;

/** {@code tailfit.fit}. */
final class FitCall extends DataCall {
    private static final int FEW_PARAMETERS = 12;

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    FitOptions extras = new FitOptions();

    private List<Model> models = List.of();
    private ModelNames names = new ModelNames(List.of());

    @Override
    void prepare() {
        models = model.models();
        names = new ModelNames(models);

        extras.check(run.engine(), models);
    }

    @Override
    boolean isBrief() {
        // Higher orders and many parameters have a larger limit of work.
        Model first = models.get(0);
        return models.size() == 1
                && !extras.diagnostics
                && first.p() <= 1
                && first.q() <= 1
                && first.parameterNames().size() <= FEW_PARAMETERS;
    }

    @Override
    Results<?> run(Task task) throws IOException {
        Comparison comparison = extras.comparison(models, false);
        Panel panel = panel(task, models, Recipe.PLAIN);
        Samples samples = Samples.of(panel);
        List<Examined> all = fitAll(task, samples.series());
        List<Item<Examined>> items = new ArrayList<>();
        compare(
                all,
                comparison,
                result -> items.add(Item.of(
                        result.series().name(),
                        () -> names.label(result.fit().model()),
                        result.status(),
                        result.reason(),
                        result.warnings(),
                        List.of(result))),
                Writer.nullWriter());
        return new Results<>("fit", layout(panel, comparison), items)
                .withSamples(samples)
                .withSingleSummary(writer -> new FitSummary(panel, writer))
                .withSummary(writer -> {
                    Comparison ranking = extras.comparison(models, true);
                    compare(all, ranking, Format.TABLE.sink(layout(panel, ranking), writer), writer);
                });
    }

    private List<Examined> fitAll(Task task, List<Series> panel) throws IOException {
        Tailfit engine = run.engine();
        BiFunction<Series, Fit, Examined> examine =
                (series, fit) -> extras.examine(engine, series, fit, run.seed, false);
        if (isBrief() && panel.size() == 1) {
            return List.of(examine.apply(panel.get(0), engine.fit(panel.get(0), models.get(0))));
        }
        return task.collect(engine.fitAll(panel, models, examine));
    }

    private FitLayout layout(Panel panel, @Nullable Comparison comparison) {
        return new FitLayout(
                panel.series(),
                panel.recipe(),
                models,
                extras.diagnostics,
                comparison == null ? null : comparison.criterion());
    }

    private void compare(List<Examined> all, @Nullable Comparison comparison, Sink<Examined> next, Writer summary)
            throws IOException {
        Sink<Examined> sink = comparison == null && !extras.diagnostics
                ? next
                : new Comparing(models, extras.diagnostics, comparison, extras.best, next, summary);
        for (Examined result : all) {
            sink.accept(result);
        }
        sink.finish();
    }
}
