package org.tailfit.python;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.tailfit.ForecastPlan;
import org.tailfit.InformationCriterion;
import org.tailfit.ReturnModel;
import org.tailfit.Tailfit;
import org.tailfit.io.internal.options.AnyModelOptions;
import org.tailfit.io.internal.options.ChoiceOptions;
import org.tailfit.io.internal.options.ForecastOptions;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.result.FitRecord;
import org.tailfit.io.internal.result.FitRecords;
import org.tailfit.io.internal.result.ForecastLayout;
import org.tailfit.io.internal.result.ForecastTask;
import org.tailfit.io.internal.result.Forecasted;
import org.tailfit.io.internal.result.ModelNames;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.python.Results.Item;
import picocli.CommandLine.Mixin;

/** {@code tailfit.forecast}. */
final class ForecastCall extends DataCall {
    @Mixin
    ForecastOptions steps = new ForecastOptions();

    @Mixin
    ChoiceOptions choice = new ChoiceOptions();

    @Mixin
    AnyModelOptions model = new AnyModelOptions();

    @Override
    Results<?> run(Task task) throws IOException {
        Saved fits = task.saved();
        if (fits != null) {
            model.requireNone();
        }
        List<FitRecord> saved = fits == null ? List.of() : fits.read(FitRecords::read);
        List<ReturnModel> models = fits == null
                ? model.models()
                : saved.stream().map(FitRecord::model).distinct().toList();
        InformationCriterion criterion = choice.criterion(models, fits != null);
        ModelNames names = new ModelNames(models);
        ForecastPlan plan = steps.plan(ModelOptions.regressors(models), run.seed, task.opener());
        Tailfit engine = run.engine();
        Recipe remembered = fits == null ? Recipe.PLAIN : FitRecord.recipe(saved, fits.name());
        Samples samples = samples(task, models, remembered);
        selection.noteFuture(remembered, task::note);
        List<ForecastTask> all = fits == null
                ? choice.tasks(samples.series(), models)
                : ForecastTask.ofSaved(samples.series(), saved, fits.name(), task::note);
        ForecastLayout layout = new ForecastLayout(samples.series(), models, plan);
        List<Item<ForecastLayout.Row>> items = task
                .collect(engine.map(
                        all,
                        one -> Forecasted.of(engine, one.series(), one.fit(engine, criterion, names), plan, false)))
                .stream()
                .map(result -> Item.of(
                        result.series().name(),
                        () -> names.label(result.model()),
                        result.status(),
                        Optional.ofNullable(result.reason()),
                        result.warnings(),
                        layout.rows(result, samples.origin().apply(result.series()))))
                .toList();
        return new Results<>("forecast", layout, items)
                .withScenarios(row -> row.of().scenarios(engine, plan));
    }
}
