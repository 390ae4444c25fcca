package org.tailfit.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailfit.MixtureFit;
import org.tailfit.MixtureModel;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.cli.report.MixtureContents;
import org.tailfit.io.internal.options.MixtureOptions;
import org.tailfit.io.internal.options.RunOptions;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.MixtureLayout;
import org.tailfit.io.internal.result.MixtureSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "mixture",
        description = "Fit mixtures of normal laws to every series.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  tailfit mixture returns.csv --components 2,3,4",
            "  tailfit mixture prices.csv --prices --columns AA --criterion trace",
            "  tailfit mixture returns.csv --method ml -o mixtures.csv"
        })
final class MixtureCommand implements Callable<Integer> {
    @Mixin
    MixtureOptions mixtures = new MixtureOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ReportOption report = new ReportOption();

    private final Console console;

    MixtureCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<MixtureModel> models = mixtures.models();
        Tailfit engine = run.engine();
        Format format = output.check(input.files);
        output.checkOther("--report", report.file, input.files);
        Panel panel = input.read(console, engine.threads(), List.of());
        List<Series> series = panel.series();
        MixtureLayout layout = new MixtureLayout(series, panel.recipe(), models);
        boolean single = series.size() == 1 && models.size() == 1;
        Rendering<MixtureFit, MixtureFit> rendering = Rendering.of(format, layout, MixtureFit::status);
        try (OutputFiles files = output.claim(console, null, report.file)) {
            return new Delivery(console, output, files, engine, run.kernel(), "fits")
                    .run(
                            Delivery.Work.on(
                                    panel,
                                    !report.wanted(),
                                    rest -> engine.fitMixtures(rest, models, (each, fit) -> rendering.render(fit))),
                            Rendering.Rendered::status,
                            writer -> rendering.sink(
                                    writer,
                                    single ? new MixtureSummary(panel, writer) : format.sink(layout, writer),
                                    main -> report.around(
                                            files,
                                            main,
                                            panel,
                                            () -> new MixtureContents(engine, panel, layout, models))));
        }
    }
}
