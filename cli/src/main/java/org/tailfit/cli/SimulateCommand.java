package org.tailfit.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.options.AnyModelOptions;
import org.tailfit.io.internal.options.RunOptions;
import org.tailfit.io.internal.options.SimulationOptions;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.panel.Opener;
import org.tailfit.io.internal.result.FitRecords;
import org.tailfit.io.internal.result.PanelLayout;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Simulate a panel of returns, as CSV that the other commands read.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  tailfit simulate --series 100 --length 2500 --seed 7 \\",
            "      --params mu=0.05,omega=0.03,alpha1=0.08,beta1=0.9,nu=6",
            "  tailfit simulate --fits fits.jsonl --length 2500 -o panel.csv"
        })
final class SimulateCommand implements Callable<Integer> {

    @Mixin
    SimulationOptions options = new SimulationOptions();

    @Option(
            names = "--fits",
            paramLabel = "FILE",
            description = "Simulate each successful fit in the JSON Lines that fit or mixture wrote.")
    @Nullable
    String fits;

    @Mixin
    AnyModelOptions model = new AnyModelOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    private final Console console;

    SimulateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        SimulationOptions.Plan plan = options.plan(
                model, fits, file -> FitRecords.read(file, console.in()), Opener.ofFiles(console.in()), console::note);
        Format chosen = output.check(
                Stream.of(fits, options.future).filter(Objects::nonNull).toList());
        List<String> names = plan.names();
        int length = options.length;
        SimulatedRows rows = new SimulatedRows(run.engine(), plan.columns(), run.seed, length);
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(i -> columns.put(names.get(i), t -> rows.value(i, t)));
        plan.regressors().forEach((name, values) -> columns.putIfAbsent(name, t -> values[t]));

        // The first rows come before the output is touched, so that parameters which explode at once leave it as it
        // was.
        int drawn = Progress.during(console, "simulate", () -> advance(rows, plan));
        // Rows that go to the screen show the progress themselves.
        Console watcher = output.toFile() || !console.onScreen() ? console : console.unwatched();
        try (OutputFiles files = output.claim(console, null, null);
                Progress progress = new Progress(watcher, "rows")) {
            progress.expect(length);
            // Nothing is skipped on resuming, so every byte is compared and the data need no hash.
            Writer writer = files.begin(files.resumePoint(output.hash(0), false));
            Sink<Integer> sink = (output.format == null && chosen == Format.TABLE ? Format.CSV : chosen)
                    .sink(new PanelLayout(columns), writer);
            for (int t = 0; t < length; t++) {
                if (t == drawn) {
                    writer.flush();
                    drawn = advance(rows, plan);
                }
                sink.accept(t);
                progress.step();
            }
            writer.flush();
            files.finish();
        }
        Optional<String> warning = plan.breakdowns(rows::lengthOf);
        warning.ifPresent(console::note);
        return warning.isEmpty() ? Main.SUCCESS : Main.SOME_FAILED;
    }

    /** Draws more rows, unless that leaves no series. */
    private static int advance(SimulatedRows rows, SimulationOptions.Plan plan) {
        int drawn = rows.advance();
        plan.requireSurvivor(rows::lengthOf);
        return drawn;
    }
}
