package org.tailfit.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailfit.Comparison;
import org.tailfit.Filtered;
import org.tailfit.Fit;
import org.tailfit.InformationCriterion;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.TestResult;
import org.tailfit.cli.report.Report;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.Comparing;
import org.tailfit.io.internal.result.Examined;
import org.tailfit.io.internal.result.FitLayout;
import org.tailfit.io.internal.result.FitSummary;
import org.tailfit.io.internal.result.PathSink;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description = "Fit every listed model to every series by maximum likelihood.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  tailfit fit returns.csv --variance garch --dist nln",
            "  tailfit fit prices.csv --prices --columns AA --from 2005-01-01 --diagnostics",
            "  tailfit fit returns.csv --variance garch,gjr,egarch --dist t,skewt,sgt",
            "  tailfit fit returns.csv --ar 0,1,2 --order 1,1 --order 2,1 --best",
            "  tailfit fit returns.csv --variance robust-egarch --in-mean --dist nln",
            "  tailfit fit returns.csv --dist skewt --varying nu,lambda --paths paths.csv"
        })
final class FitCommand implements Callable<Integer> {
    private static final int USUAL_REPLICATIONS = 199;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Option(
            names = "--diagnostics",
            description = "Test each fit's residuals and parameters, and nested fits against each other.")
    boolean diagnostics;

    @Option(names = "--lags", paramLabel = "N", description = "The lags of ARCH-LM and Ljung-Box (default: 12).")
    int lags = 12;

    @Option(
            names = "--replications",
            paramLabel = "N",
            description =
                    "Simulated series for Yang's mixture test, where its shortcut does not settle it (default: 199; at most 100000).")
    int replications = USUAL_REPLICATIONS;

    @Option(
            names = "--rank",
            paramLabel = "CRITERION",
            description =
                    "Rank the models for each series by aic or bic, and sum up. A table of several models does so by bic unasked.")
    @Nullable
    String rank;

    @Option(
            names = "--best",
            description = "Keep only the first-ranked model of each series, by --rank or else by bic.")
    boolean best;

    @Option(
            names = "--paths",
            paramLabel = "FILE",
            description = "Write the conditional means, variances, shapes and standardized residuals by date, as CSV.")
    @Nullable
    Path paths;

    @Mixin
    ReportOption report = new ReportOption();

    private final Console console;

    FitCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<Model> models = model.models();
        Tailfit engine = run.engine();
        Format format = output.check(input.files);
        output.checkOther("--report", report.file, input.files);
        output.checkOther("--paths", paths, input.files);
        UsageException.checking("--lags", () -> engine.describe(Series.of("", new double[0]), lags));
        if (diagnostics || replications != USUAL_REPLICATIONS) {
            UsageException.checking(
                    "--replications",
                    () -> engine.mixtureTest(Series.of("", new double[0]), models.get(0), replications, run.seed));
        }
        String criterion = rank != null ? rank : best || (format == Format.TABLE && models.size() > 1) ? "bic" : null;
        Comparison comparison = criterion == null
                ? null
                : Comparison.of(models, UsageException.checking("--rank", () -> InformationCriterion.named(criterion)));
        Panel panel = WarmUp.during(
                () -> input.read(console, engine.threads(), ModelOptions.regressors(models)),
                input.files,
                engine,
                run.kernel,
                models);
        FitLayout layout =
                new FitLayout(panel.series(), models, diagnostics, comparison == null ? null : comparison.criterion());
        try (OutputFiles files = output.claim(console, paths, report.file)) {
            Delivery delivery = new Delivery(console, output, files, engine, "fits");
            boolean separable = paths == null && comparison == null && !report.wanted();
            PathSink pathSink = new PathSink(panel, models, files.second());
            Sink<Examined> writePaths =
                    result -> pathSink.write(result.series(), result.fit().model(), result.filtered());
            Supplier<Report<Examined>> page = () -> Report.ofFits(
                    engine,
                    panel,
                    layout,
                    models,
                    comparison == null ? InformationCriterion.BIC : comparison.criterion());
            if (comparison == null && !diagnostics && format != Format.TABLE) {
                Rendering<Examined, Examined> rendering = Rendering.of(format, layout, Examined::status);
                return delivery.run(
                        Delivery.Work.on(
                                panel,
                                separable,
                                rest -> engine.fitAll(
                                        rest, models, (series, fit) -> rendering.render(examine(engine, series, fit)))),
                        Rendering.Rendered::status,
                        writer -> rendering.sink(
                                writer,
                                format.sink(layout, writer),
                                main -> report.around(files, main, page).after(writePaths)));
            }
            boolean single = panel.series().size() == 1 && (models.size() == 1 || best);
            return delivery.run(
                    Delivery.Work.on(
                            panel,
                            separable,
                            rest -> engine.fitAll(rest, models, (series, fit) -> examine(engine, series, fit))),
                    Examined::status,
                    writer -> new Comparing(
                            models,
                            diagnostics,
                            comparison,
                            best,
                            report.around(
                                            files,
                                            format == Format.TABLE && single
                                                    ? new FitSummary(writer)
                                                    : format.sink(layout, writer),
                                            page)
                                    .after(writePaths),
                            format == Format.TABLE ? writer : console.err()));
        }
    }

    private Examined examine(Tailfit engine, Series series, Fit fit) {
        return Examined.guarded(series, fit, () -> testAndFilter(engine, series, fit));
    }

    private Examined testAndFilter(Tailfit engine, Series series, Fit fit) {
        List<Map.Entry<String, TestResult>> tests = new ArrayList<>();
        if (diagnostics && fit.status().isSuccess()) {
            engine.diagnose(series, fit, lags).forEach(test -> tests.add(Map.entry(test.name(), test)));
            if (Examined.hasMixtureTest(fit.model())) {
                tests.add(Map.entry("mixture", engine.mixtureTest(series, fit.model(), replications, run.seed)));
            }
        }
        Filtered filtered = paths == null || !fit.status().hasEstimates()
                ? null
                : engine.filter(series, fit.model(), fit.parameters());
        return new Examined(series, fit, tests, filtered, 0, null);
    }
}
