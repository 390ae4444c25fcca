package org.tailfit.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.ForecastPlan;
import org.tailfit.PortfolioFit;
import org.tailfit.PortfolioModel;
import org.tailfit.ReturnPanel;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.Weights;
import org.tailfit.cli.report.BacktestContents;
import org.tailfit.cli.report.PortfolioContents;
import org.tailfit.io.internal.options.AnyModelOptions;
import org.tailfit.io.internal.options.ForecastOptions;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.options.PortfolioOptions;
import org.tailfit.io.internal.options.RunOptions;
import org.tailfit.io.internal.options.WindowOptions;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.panel.Opener;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.BacktestPathSink;
import org.tailfit.io.internal.result.PortfolioBacktestLayout;
import org.tailfit.io.internal.result.PortfolioLayout;
import org.tailfit.io.internal.result.PortfolioRecord;
import org.tailfit.io.internal.result.PortfolioRecords;
import org.tailfit.io.internal.result.PortfolioRun;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "portfolio",
        description = "Fit the series' dynamic correlations, and forecast or backtest the risk of portfolios of them.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "With --window or --expanding, the results are those of a backtest.",
            "",
            "Examples:",
            "  tailfit portfolio prices.csv --prices --covariance covariance.csv",
            "  tailfit portfolio returns.csv --weights weights.csv --report risk.html",
            "  tailfit portfolio returns.csv --weights min-variance --window 1000 \\",
            "      --refit-every 21",
            "  tailfit portfolio yesterday.csv --save model.jsonl",
            "  tailfit portfolio today.csv --fits model.jsonl"
        })
final class PortfolioCommand implements Callable<Integer> {
    @Mixin
    PortfolioOptions portfolio = new PortfolioOptions();

    @Mixin
    ForecastOptions steps = new ForecastOptions();

    @Mixin
    PortfolioFiles tables = new PortfolioFiles();

    @Option(names = "--fits", paramLabel = "FILE", description = "Use the model that --save wrote, and do not refit.")
    @Nullable
    String fits;

    @Mixin
    WindowOptions windows = new WindowOptions();

    @Option(
            names = "--forecasts",
            paramLabel = "FILE",
            description =
                    "Write a backtest's every forecast with its outcome, as CSV or, by the extension, JSON Lines.")
    @Nullable
    Path forecasts;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    AnyModelOptions series = new AnyModelOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ReportOption report = new ReportOption();

    private final Console console;

    PortfolioCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        PortfolioRecord saved = saved();
        PortfolioModel model = saved == null ? portfolio.model(series.models()) : saved.model();
        List<String> regressors = ModelOptions.regressors(List.of(model.seriesModel()));
        BacktestPlan backtest = windows.given() ? steps.backtest(windows) : null;
        if (backtest == null && forecasts != null) {
            throw new UsageException("--forecasts needs --window or --expanding");
        }
        boolean ahead = backtest == null || report.wanted() || !tables.wanted().isEmpty();
        ForecastPlan plan = steps.planBeside(ahead, regressors, run.seed, Opener.ofFiles(console.in()));
        Tailfit engine = run.engine();
        List<Path> inOneGo = checkOutputs();
        Panel read = input.read(
                console, engine.threads(), List.of(model.seriesModel()), saved == null ? Recipe.PLAIN : saved.recipe());
        ReturnPanel panel = read.aligned(console::note);
        if (saved == null) {
            PortfolioOptions.requireWithinLimits(model, panel);
        }
        if (backtest != null) {
            input.selection.noteTiming(regressors, console::note);
        }
        List<Weights> weights =
                portfolio.portfolios(panel, input.selection, Opener.ofFiles(console.in()), console::note);
        try (OutputFiles files = output.claimAll(console, forecasts, inOneGo)) {
            Job job = new Job(engine, panel, read, model, weights, plan, files);
            return backtest == null ? job.forecast(saved) : job.backtest(backtest, ahead);
        }
    }

    private @Nullable PortfolioRecord saved() {
        if (fits == null) {
            return null;
        }
        portfolio.requireNoModel(series, windows);
        return PortfolioRecords.read(fits, console.in());
    }

    /** Returns the files that are written in one go. */
    private List<Path> checkOutputs() throws IOException {
        List<String> sources = Stream.of(
                        input.files.stream(),
                        portfolio.files().stream(),
                        Stream.ofNullable(fits),
                        Stream.ofNullable(steps.future()))
                .flatMap(names -> names)
                .toList();
        output.check(sources);
        output.checkOther("--forecasts", forecasts, sources);
        Map<String, Path> inOneGo = tables.wanted();
        Optional.ofNullable(report.file).ifPresent(page -> inOneGo.put("--report", page));
        inOneGo.forEach((option, path) -> output.checkOther(option, path, sources));
        return List.copyOf(inOneGo.values());
    }

    /** The work, once everything has been read and checked. */
    private final class Job {
        private final long began = System.nanoTime();
        private final Tailfit engine;
        private final ReturnPanel panel;
        private final Panel read;
        private final PortfolioModel model;
        private final List<Weights> weights;
        private final ForecastPlan plan;
        private final OutputFiles files;
        private final Format format = output.chosen();

        /** The statuses of the fits and of the results, which decide the exit status. */
        private final Set<Status> met = EnumSet.noneOf(Status.class);

        Job(
                Tailfit engine,
                ReturnPanel panel,
                Panel read,
                PortfolioModel model,
                List<Weights> weights,
                ForecastPlan plan,
                OutputFiles files) {
            this.engine = engine;
            this.panel = panel;
            this.read = read;
            this.model = model;
            this.weights = weights;
            this.plan = plan;
            this.files = files;
        }

        int forecast(@Nullable PortfolioRecord saved) throws IOException {
            PortfolioRun whole = fromAllData(saved);
            PortfolioLayout layout = new PortfolioLayout(whole, plan);
            warn(Stream.concat(
                    whole.portfolios().stream().flatMap(own -> layout.warnings(own).stream()),
                    PortfolioLayout.leftOut(whole.leftOut())));
            return deliver(
                    whole.portfolios(),
                    "portfolios",
                    PortfolioRun.Portfolio::status,
                    whole,
                    writer -> report.around(
                                    files,
                                    format.sink(layout, writer),
                                    read,
                                    () -> new PortfolioContents(engine, whole, layout, plan))
                            .flattened(layout::rows));
        }

        int backtest(BacktestPlan windowed, boolean ahead) throws IOException {
            List<Backtest> results;
            try (Progress progress = new Progress(console, "refits")) {
                progress.expect(windowed.refits(panel.dates().size()));
                results = engine.backtestPortfolios(panel, model, weights, windowed, progress::step);
            }
            PortfolioRun whole = ahead ? fromAllData(null) : null;
            PortfolioBacktestLayout layout = new PortfolioBacktestLayout(weights, model, windowed);
            Sink<Backtest> tracks = forecasts == null
                    ? result -> {}
                    : BacktestPathSink.of(panel, model, windowed, Format.ofFile(forecasts.toString()), files.second());
            warn(results.stream().flatMap(result -> result.warnings().stream()));
            if (whole != null) {
                PortfolioLayout.leftOut(whole.leftOut())
                        .forEach(text -> console.note("warning: in the fit to all the data, " + text));
            }
            return deliver(
                    results,
                    "backtests",
                    Backtest::status,
                    whole,
                    writer -> report.around(
                                    files,
                                    format.sink(layout, writer),
                                    read,
                                    () -> BacktestContents.ofPortfolios(
                                            engine, panel, Objects.requireNonNull(whole), layout, windowed))
                            .after(tracks));
        }

        /** Says each once, unless the results are a table on standard output, which ends with them. */
        private void warn(Stream<String> warnings) {
            if (format != Format.TABLE || !files.toStandardOutput()) {
                warnings.distinct().forEach(text -> console.note("warning: " + text));
            }
        }

        private PortfolioRun fromAllData(@Nullable PortfolioRecord saved) {
            PortfolioRun whole = Progress.during(
                    console,
                    "portfolio",
                    () -> PortfolioRun.of(engine, panel, saved == null ? fit() : saved, weights, plan));
            met.add(whole.status());
            return whole;
        }

        private PortfolioRecord fit() {
            PortfolioFit fit = engine.fitPortfolio(panel, model);
            fit.fits().forEach(own -> met.add(own.status()));
            return PortfolioRecord.of(fit, read.recipe());
        }

        private <T> int deliver(
                List<T> results,
                String noun,
                Function<T, Status> statusOf,
                @Nullable PortfolioRun whole,
                Function<Utf8Writer, Sink<T>> sinkOn)
                throws IOException {
            new Delivery(console, output, files, engine, run.kernel(), noun)
                    .runFinished(results, read.fingerprint(), began, statusOf, sinkOn);
            if (whole != null) {
                tables.write(whole, plan.steps(), files, console);
            }

            results.stream().map(statusOf).forEach(met::add);
            return Delivery.exitStatus(met);
        }
    }
}
