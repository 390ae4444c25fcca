package org.tailfit.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailfit.Comparison;
import org.tailfit.Fit;
import org.tailfit.InformationCriterion;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.cli.report.Contents;
import org.tailfit.cli.report.FitContents;
import org.tailfit.io.internal.options.FitOptions;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.options.RunOptions;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.Comparing;
import org.tailfit.io.internal.result.Examined;
import org.tailfit.io.internal.result.FitLayout;
import org.tailfit.io.internal.result.FitSummary;
import org.tailfit.io.internal.result.PathSink;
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

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    FitOptions extras = new FitOptions();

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
        extras.check(engine, models);
        Comparison comparison = extras.comparison(models, format == Format.TABLE);
        boolean diagnostics = extras.diagnostics;
        Panel panel = WarmUp.during(
                () -> input.read(console, engine.threads(), models), input.files, engine, run.kernel(), models);
        FitLayout layout = new FitLayout(
                panel.series(),
                panel.recipe(),
                models,
                diagnostics,
                comparison == null ? null : comparison.criterion());
        try (OutputFiles files = output.claim(console, paths, report.file)) {
            Delivery delivery = new Delivery(console, output, files, engine, run.kernel(), "fits");
            boolean separable = paths == null && comparison == null && !report.wanted();
            PathSink pathSink = new PathSink(panel, models, files.second());
            Sink<Examined> writePaths =
                    result -> pathSink.write(result.series(), result.fit().model(), result.filtered());
            Supplier<Contents<Examined>> page = () -> new FitContents(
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
                                main -> report.around(files, main, panel, page).after(writePaths)));
            }
            boolean single = panel.series().size() == 1 && (models.size() == 1 || extras.best);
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
                            extras.best,
                            report.around(
                                            files,
                                            format == Format.TABLE && single
                                                    ? new FitSummary(panel, writer)
                                                    : format.sink(layout, writer),
                                            panel,
                                            page)
                                    .after(writePaths),
                            format == Format.TABLE ? writer : console.err()));
        }
    }

    private Examined examine(Tailfit engine, Series series, Fit fit) {
        return extras.examine(engine, series, fit, run.seed, paths != null);
    }
}
