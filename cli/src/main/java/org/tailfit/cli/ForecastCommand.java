package org.tailfit.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.FitResult;
import org.tailfit.ForecastPlan;
import org.tailfit.InformationCriterion;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.io.internal.options.AnyModelOptions;
import org.tailfit.io.internal.options.ForecastOptions;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.FitRecord;
import org.tailfit.io.internal.result.FitRecords;
import org.tailfit.io.internal.result.ForecastLayout;
import org.tailfit.io.internal.result.Forecasted;
import org.tailfit.io.internal.result.ModelNames;
import org.tailfit.io.internal.result.PathSink;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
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

    @Option(names = "--best", description = "Forecast each series by its first-ranked model alone.")
    boolean best;

    @Option(names = "--rank", paramLabel = "CRITERION", description = "What --best ranks by: aic or bic (default).")
    @Nullable
    String rank;

    @Option(
            names = "--paths",
            paramLabel = "FILE",
            description = "Write the filtered means, variances, shapes and residuals by date, as CSV.")
    @Nullable
    Path paths;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    AnyModelOptions model = new AnyModelOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    /** One forecast to make: from a saved fit, or else from the best of new ones. */
    private record Task(
            Series series,
            List<ReturnModel> models,
            @Nullable FitRecord saved) {}

    private final Console console;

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
        InformationCriterion criterion = criterion(models);
        ModelNames names = new ModelNames(models);
        List<String> regressors = ModelOptions.regressors(models);
        ForecastPlan plan = steps.plan(regressors, run.seed, console.in());
        Tailfit engine = run.engine();
        List<String> sources = Stream.concat(
                        input.files.stream(), Stream.of(fits, steps.future()).filter(Objects::nonNull))
                .toList();
        Format format = output.check(sources);
        output.checkOther("--paths", paths, sources);
        Panel panel = input.read(console, engine.threads(), regressors);
        if (!input.returns.priceRegressors().isEmpty()) {
            console.note("the values in --future are taken as they stand, so for "
                    + Text.some(input.returns.priceRegressors()) + " they must be returns in percent, not prices");
        }
        List<Task> tasks = fits == null
                ? panel.series().stream()
                        .flatMap(series -> best
                                ? Stream.of(new Task(series, models, null))
                                : models.stream().map(each -> new Task(series, List.of(each), null)))
                        .toList()
                : match(panel.series(), saved);
        ForecastLayout layout = new ForecastLayout(panel, models, plan);
        Rendering<Forecasted, ForecastLayout.Row> rendering =
                new Rendering<>(format, layout, layout::rows, Forecasted::status);
        int slice = Math.max(2 * engine.threads(), MOST_WAITING_STEPS / plan.horizon());
        WarningTally<Forecasted> warnings =
                new WarningTally<>(console, result -> result.series().name(), Forecasted::ownWarnings);
        try (OutputFiles files = output.claim(console, paths, null)) {
            PathSink pathSink = new PathSink(panel, models, files.second());
            int status = new Delivery(console, output, files, engine, "forecasts")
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
                                                    task.series,
                                                    fit(engine, task, criterion, names),
                                                    plan,
                                                    paths != null)))),
                            Rendering.Rendered::status,
                            writer -> rendering.sink(
                                    writer,
                                    format.sink(layout, writer),
                                    main -> main.after(result ->
                                                    pathSink.write(result.series(), result.model(), result.filtered()))
                                            .after(warnings)));
            warnings.report(format, files);
            return status;
        }
    }

    private List<Task> match(List<Series> panel, List<FitRecord> saved) {
        Map<String, List<FitRecord>> byName = saved.stream().collect(Collectors.groupingBy(FitRecord::series));
        List<String> unmatched = panel.stream()
                .map(Series::name)
                .filter(name -> !byName.containsKey(name))
                .toList();
        if (unmatched.size() == panel.size()) {
            throw new UsageException(fits + " has no fit of any series read: " + Text.some(unmatched));
        }
        if (!unmatched.isEmpty()) {
            console.note("warning: " + fits + " has no fit of " + Text.some(unmatched) + "; left out");
        }
        return panel.stream()
                .flatMap(series -> byName.getOrDefault(series.name(), List.of()).stream()
                        .map(fit -> new Task(series, List.of(), fit)))
                .toList();
    }

    private InformationCriterion criterion(List<ReturnModel> models) {
        if (rank != null && !best) {
            throw new UsageException("--rank needs --best");
        }
        if (best && fits != null) {
            throw new UsageException("--best cannot be used with --fits; save the fits with fit --best");
        }
        if (best
                && models.stream()
                                .mapToInt(each -> each instanceof Model dynamic ? dynamic.firstObservation() : 0)
                                .distinct()
                                .count()
                        > 1) {
            throw new UsageException(
                    "--best cannot rank mixtures beside models that leave out first observations, as --ar does");
        }
        return UsageException.checking(
                "--rank", () -> InformationCriterion.named(Objects.requireNonNullElse(rank, "bic")));
    }

    private static FitRecord fit(Tailfit engine, Task task, InformationCriterion criterion, ModelNames names) {
        if (task.saved != null) {
            return task.saved;
        }
        List<FitResult> all =
                task.models.stream().map(each -> engine.fit(task.series, each)).toList();
        FitResult chosen = criterion.best(all).orElse(all.get(0));
        return FitRecord.of(chosen, names.unranked(all, chosen));
    }
}
