package org.tailfit.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.Filtered;
import org.tailfit.ForecastPlan;
import org.tailfit.InformationCriterion;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Tailfit;
import org.tailfit.io.internal.options.AnyModelOptions;
import org.tailfit.io.internal.options.ChoiceOptions;
import org.tailfit.io.internal.options.ForecastOptions;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.options.RunOptions;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.panel.Opener;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.FitRecord;
import org.tailfit.io.internal.result.FitRecords;
import org.tailfit.io.internal.result.ForecastLayout;
import org.tailfit.io.internal.result.ForecastTask;
import org.tailfit.io.internal.result.Forecasted;
import org.tailfit.io.internal.result.ModelNames;
import org.tailfit.io.internal.result.PathSink;
import org.tailfit.io.internal.result.ScenarioSink;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description = "Forecast the mean, variance, value at risk and expected shortfall of every series.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  tailfit forecast returns.csv --horizon 10 --levels 0.01,0.025",
            "  tailfit forecast returns.csv --variance gjr --horizon 10 --historical",
            "  tailfit fit yesterday.csv -o fits.jsonl",
            "  tailfit forecast today.csv --fits fits.jsonl"
        })
final class ForecastCommand implements Callable<Integer> {
    /** The steps of all forecasts that may wait to be written, at about a kilobyte each. */
    private static final int MOST_WAITING_STEPS = 50_000;

    @Mixin
    ForecastOptions steps = new ForecastOptions();

    @Option(
            names = "--fits",
            paramLabel = "FILE",
            description = "Use the JSON Lines that fit or mixture wrote, and do not refit.")
    @Nullable
    String fits;

    @Mixin
    ChoiceOptions choice = new ChoiceOptions();

    @Option(
            names = "--paths",
            paramLabel = "FILE",
            description = "Write the filtered means, variances, shapes and residuals by date, as CSV.")
    @Nullable
    Path paths;

    @Option(
            names = "--scenarios",
            paramLabel = "FILE",
            description = "Write the simulated returns and variances of every path and step, as CSV.")
    @Nullable
    Path scenarios;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    AnyModelOptions model = new AnyModelOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    private final Console console;

    /** How many of the paths begin later than the data. */
    private long shortened;

    ForecastCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (fits != null) {
            model.requireNone();
        }
        List<FitRecord> saved = fits == null ? List.of() : FitRecords.read(fits, console.in());
        List<ReturnModel> models = fits == null
                ? model.models()
                : saved.stream().map(FitRecord::model).distinct().toList();
        InformationCriterion criterion = choice.criterion(models, fits != null);
        ModelNames names = new ModelNames(models);
        ForecastPlan plan = steps.plan(ModelOptions.regressors(models), run.seed, Opener.ofFiles(console.in()));
        Tailfit engine = run.engine();
        List<String> sources = Stream.concat(
                        input.files.stream(), Stream.of(fits, steps.future()).filter(Objects::nonNull))
                .toList();
        Format format = output.check(sources);
        output.checkOther("--paths", paths, sources);
        output.checkOther("--scenarios", scenarios, sources);
        Recipe remembered = FitRecord.recipe(saved, String.valueOf(fits));
        Panel panel = input.read(console, engine.threads(), models, remembered);
        input.selection.noteFuture(remembered, console::note);
        if (paths != null) {
            notePaths(saved);
        }
        List<ForecastTask> tasks = fits == null
                ? choice.tasks(panel.series(), models)
                : ForecastTask.ofSaved(panel.series(), saved, fits, console::note);
        ForecastLayout layout = new ForecastLayout(panel.series(), models, plan);
        Rendering<Forecasted, ForecastLayout.Row> rendering = new Rendering<>(
                format,
                layout,
                result -> layout.rows(result, panel.lastDate(result.series()).orElse(null)),
                Forecasted::status);
        int slice =
                Math.max(2 * engine.threads(), MOST_WAITING_STEPS / plan.steps().size());
        WarningTally<Forecasted> warnings =
                new WarningTally<>(console, result -> result.series().name(), Forecasted::ownWarnings);
        try (OutputFiles files =
                output.claimAll(console, paths, Stream.ofNullable(scenarios).toList())) {
            PathSink pathSink = new PathSink(panel, models, files.second());
            Sink<Forecasted> scenarioSink =
                    scenarios == null ? result -> {} : new ScenarioSink(engine, models, plan, files.growing(scenarios));
            int status = new Delivery(console, output, files, engine, run.kernel(), "forecasts")
                    .run(
                            new Delivery.Work<>(
                                    tasks,
                                    panel.fingerprint(),
                                    false,
                                    slice,
                                    rest -> engine.map(
                                            rest,
                                            task -> rendering.render(Forecasted.of(
                                                    engine,
                                                    task.series(),
                                                    task.fit(engine, criterion, names),
                                                    plan,
                                                    paths != null)))),
                            Rendering.Rendered::status,
                            writer -> rendering.sink(
                                    writer,
                                    format.sink(layout, writer),
                                    main -> main.after(result -> writePaths(result, pathSink))
                                            .after(scenarioSink)
                                            .after(warnings)));
            if (shortened > 0) {
                console.note(paths + " leaves out the days before the first of the fit, in "
                        + Text.count(shortened, "path"));
            }
            warnings.report(format, files);
            return status;
        }
    }

    private void writePaths(Forecasted result, PathSink sink) throws IOException {
        Filtered filtered = result.filtered();
        sink.write(result.series(), result.model(), filtered);
        if (filtered != null
                && result.model() instanceof Model fitted
                && filtered.firstObservation() > fitted.firstObservation()) {
            shortened++;
        }
    }

    private void notePaths(List<FitRecord> saved) {
        if (saved.stream()
                .anyMatch(fit ->
                        fit.fitted() != null && fit.fitted().filterState().isEmpty())) {
            console.note(
                    "warning: " + fits
                            + " has fits without their start-up values, so the first days of their paths depend on all the data; fit them again to avoid that");
        }
    }
}
