package org.tailfit.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.tailfit.Grid;
import org.tailfit.GridPoint;
import org.tailfit.Model;
import org.tailfit.Tailfit;
import org.tailfit.cli.report.Report;
import org.tailfit.io.internal.options.Arguments;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.GridLayout;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
    @Option(
            names = "--over",
            required = true,
            split = ",",
            paramLabel = "NAME=FROM:TO:COUNT",
            description = "The axes; both ends are included, and the last axis changes fastest.")
    List<String> over = new ArrayList<>();

    @Option(
            names = "--profile",
            description =
                    "Estimate the other parameters anew at each point. Without it they are held at their estimates.")
    boolean profile;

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
        List<Integer> counts = new ArrayList<>();
        Grid grid = UsageException.checking("--over", () -> grid(counts));
        Tailfit engine = run.engine();
        Format format = output.check(input.files);
        output.checkOther("--report", report.file, input.files);
        Panel panel = input.read(console, engine.threads(), ModelOptions.regressors(models));
        GridLayout layout = new GridLayout(panel.series(), models, grid);
        Rendering<GridPoint, GridPoint> rendering = Rendering.of(format, layout, GridPoint::status);
        int[] shape = counts.stream().mapToInt(count -> count).toArray();
        try (OutputFiles files = output.claim(console, null, report.file)) {
            return new Delivery(console, output, files, engine, "points")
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
                                            files, main, () -> Report.ofGrid(layout, models, grid, shape))));
        }
    }

    /** Also lists the count of each axis. */
    private Grid grid(List<Integer> counts) {
        String example = "sigma=0.1:2:40";
        Grid grid = null;
        for (Map.Entry<String, String> axis :
                Arguments.assignments("--over", over, example).entrySet()) {
            String[] parts = axis.getValue().split(":", -1);
            if (parts.length != 3) {
                throw new UsageException(
                        "--over: '" + axis.getKey() + "=" + axis.getValue() + "' should look like " + example);
            }
            double from = Arguments.number("--over", parts[0]);
            double to = Arguments.number("--over", parts[1]);
            int count = Arguments.wholeNumber("--over", parts[2]);
            counts.add(count);
            grid = grid == null ? Grid.over(axis.getKey(), from, to, count) : grid.and(axis.getKey(), from, to, count);
        }
        if (grid == null) {
            throw new UsageException("--over needs an axis like " + example);
        }
        return profile ? grid.profiled() : grid;
    }
}
