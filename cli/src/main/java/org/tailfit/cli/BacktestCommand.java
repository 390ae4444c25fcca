package org.tailfit.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.Bootstrap;
import org.tailfit.ReturnModel;
import org.tailfit.Tailfit;
import org.tailfit.cli.report.BacktestContents;
import org.tailfit.io.internal.options.AnyModelOptions;
import org.tailfit.io.internal.options.BacktestOptions;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.options.RunOptions;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.BacktestLayout;
import org.tailfit.io.internal.result.BacktestPathSink;
import org.tailfit.io.internal.result.Compared;
import org.tailfit.io.internal.result.ComparingForecasts;
import org.tailfit.io.internal.result.NotRejected;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "backtest",
        description = "Refit on a moving window, forecast one step ahead, and test the forecasts.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  tailfit backtest returns.csv --window 1000 --dist normal,t,nln",
            "  tailfit backtest returns.csv --expanding 500 --refit-every 20 \\",
            "      --forecasts forecasts.csv"
        })
final class BacktestCommand implements Callable<Integer> {
    @Mixin
    BacktestOptions windows = new BacktestOptions();

    @Option(
            names = "--forecasts",
            paramLabel = "FILE",
            description = "Write every forecast with its outcome, as CSV or, by the extension, JSON Lines.")
    @Nullable
    Path forecasts;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    AnyModelOptions model = new AnyModelOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ReportOption report = new ReportOption();

    private final Console console;

    BacktestCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<ReturnModel> models = model.models();
        BacktestPlan plan = windows.plan();
        Bootstrap bootstrap = windows.bootstrap(run.seed);
        Tailfit engine = run.engine();
        Format format = output.check(input.files);
        output.checkOther("--report", report.file, input.files);
        output.checkOther("--forecasts", forecasts, input.files);
        Panel panel = input.read(console, engine.threads(), models);
        input.selection.noteTiming(ModelOptions.regressors(models), console::note);
        BacktestLayout layout = new BacktestLayout(panel.series(), models, plan);
        WarningTally<Backtest> warnings = new WarningTally<>(console, Backtest::series, Backtest::warnings);
        try (OutputFiles files = output.claim(console, forecasts, report.file)) {
            Sink<Backtest> tracks = forecasts == null
                    ? result -> {}
                    : BacktestPathSink.of(panel, models, plan, Format.ofFile(forecasts.toString()), files.second());
            int status = new Delivery(console, output, files, engine, run.kernel(), "backtests")
                    .run(
                            Delivery.Work.on(
                                    panel,
                                    forecasts == null && !report.wanted(),
                                    rest -> engine.backtest(rest, models, plan)),
                            Backtest::status,
                            writer -> {
                                Writer summary = format == Format.TABLE ? writer : console.err();
                                Sink<Compared> rows = report.around(
                                        files,
                                        format.sink(layout, writer),
                                        panel,
                                        () -> BacktestContents.ofSeries(engine, panel, layout, models, plan));
                                return new NotRejected(
                                                models,
                                                plan,
                                                new ComparingForecasts(models, plan, bootstrap, rows, summary),
                                                summary)
                                        .after(tracks)
                                        .after(warnings);
                            });
            warnings.report(format, files);
            return status;
        }
    }
}
