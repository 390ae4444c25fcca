package org.tailfit.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailfit.Grid;
import org.tailfit.GridPoint;
import org.tailfit.Model;
import org.tailfit.Tailfit;
import org.tailfit.cli.report.GridContents;
import org.tailfit.io.internal.options.GridOptions;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.options.RunOptions;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.GridLayout;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "grid",
        description = "Evaluate the log-likelihood over a grid of parameter values.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  tailfit grid returns.csv --columns AA --dist nln \\",
            "      --over sigma=0.1:2:40,rho=-0.9:0.9:37 -o surface.csv",
            "  tailfit grid returns.csv --columns AA --over nu=3:12:10 --profile"
        })
final class GridCommand implements Callable<Integer> {
    @Mixin
    GridOptions axes = new GridOptions();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ReportOption report = new ReportOption();

    private final Console console;

    GridCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<Model> models = model.models();
        Grid grid = axes.grid();
        Tailfit engine = run.engine();
        Format format = output.check(input.files);
        output.checkOther("--report", report.file, input.files);
        Panel panel = input.read(console, engine.threads(), models);
        GridLayout layout = new GridLayout(panel.series(), models, grid);
        Rendering<GridPoint, GridPoint> rendering = Rendering.of(format, layout, GridPoint::status);
        int[] shape = axes.counts();
        try (OutputFiles files = output.claim(console, null, report.file)) {
            return new Delivery(console, output, files, engine, run.kernel(), "points")
                    .run(
                            Delivery.Work.on(
                                    panel,
                                    !report.wanted(),
                                    rest -> UsageException.checking(
                                            "--over", () -> engine.grid(rest, models, grid, rendering::render))),
                            Rendering.Rendered::status,
                            writer -> rendering.sink(
                                    writer,
                                    format.sink(layout, writer),
                                    main -> report.around(
                                            files,
                                            main,
                                            panel,
                                            () -> new GridContents(engine, panel, layout, models, grid, shape))));
        }
    }
}
