package org.tailfit.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.FittedModel;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Simulation;
import org.tailfit.io.internal.options.AnyModelOptions;
import org.tailfit.io.internal.options.Arguments;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.panel.PanelReader;
import org.tailfit.io.internal.result.FitRecord;
import org.tailfit.io.internal.result.FitRecords;
import org.tailfit.io.internal.result.PanelLayout;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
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
    private static final long MOST_VALUES = 500_000_000;

    @Option(
            names = "--params",
            split = ",",
            paramLabel = "NAME=VALUE",
            description = "The model's parameters; mu may be left out for 0.")
    List<String> parameters = new ArrayList<>();

    @Option(
            names = "--fits",
            paramLabel = "FILE",
            description = "Simulate each successful fit in the JSON Lines that fit or mixture wrote.")
    @Nullable
    String fits;

    @Option(names = "--series", paramLabel = "N", description = "How many series, of each model (default: 1).")
    int count = 1;

    @Option(names = "--length", paramLabel = "T", description = "Observations in each (default: 1000).")
    int length = 1000;

    @Option(names = "--future", paramLabel = "FILE", description = "CSV of the regressors' T values.")
    @Nullable
    String future;

    @Mixin
    AnyModelOptions model = new AnyModelOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    private record Column(String name, FittedModel model) {}

    private final Console console;

    SimulateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<Column> sources = fits == null ? List.of(new Column("sim", fromParameters())) : fromSaved(fits);
        if (count < 1 || length < 1 || (double) count * length * sources.size() > MOST_VALUES) {
            throw new UsageException(
                    "--series and --length must be positive, and give at most " + MOST_VALUES + " values");
        }
        Map<String, double[]> regressors = PanelReader.future(
                future,
                ModelOptions.regressors(
                        sources.stream().map(source -> source.model.model()).toList()),
                length,
                console.in());
        Format chosen =
                output.check(Stream.of(fits, future).filter(Objects::nonNull).toList());
        List<String> names = new ArrayList<>();
        List<Simulation> simulations = new ArrayList<>();
        for (Column source : sources) {
            Simulation simulation =
                    UsageException.checking(source.name, () -> source.model.simulation(length, regressors));
            simulation
                    .warnings()
                    .forEach(warning -> console.note("warning: " + (fits == null ? "" : source.name + ": ") + warning));
            for (int i = 1; i <= count; i++) {
                names.add(source.name + (fits == null ? "" + i : count == 1 ? "" : "_" + i));
                simulations.add(simulation);
            }
        }
        SimulatedRows rows = new SimulatedRows(run.engine(), simulations, run.seed, length);
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(i -> columns.put(names.get(i), t -> rows.value(i, t)));
        regressors.forEach((name, values) -> columns.putIfAbsent(name, t -> values[t]));

        // The first rows come before the output is touched, so that parameters which explode at once leave it as it
        // was.
        int drawn = advance(rows, names);
        try (OutputFiles files = output.claim(console, null, null)) {
            // Nothing is skipped on resuming, so every byte is compared and the data need no hash.
            Writer writer = files.begin(files.resumePoint(output.hash(0), false));
            Sink<Integer> sink = (output.format == null && chosen == Format.TABLE ? Format.CSV : chosen)
                    .sink(new PanelLayout(columns), writer);
            for (int t = 0; t < length; t++) {
                if (t == drawn) {
                    writer.flush();
                    drawn = advance(rows, names);
                }
                sink.accept(t);
            }
            writer.flush();
            files.finish();
        }
        if (rows.broken().length == 0) {
            return Main.SUCCESS;
        }
        console.note(
                "warning: these series explode, or their variance turns negative, and their later cells are empty: "
                        + broken(rows, names));
        return Main.SOME_FAILED;
    }

    /** Draws more rows, unless that leaves no series. */
    private static int advance(SimulatedRows rows, List<String> names) {
        int drawn = rows.advance();
        if (rows.broken().length == names.size()) {
            throw new UsageException(
                    "every simulated series explodes, or its variance turns negative, at these parameters: "
                            + broken(rows, names));
        }
        return drawn;
    }

    private static String broken(SimulatedRows rows, List<String> names) {
        return Text.some(Arrays.stream(rows.broken())
                .mapToObj(i -> names.get(i) + " after " + Text.count(rows.lengthOf(i), "value"))
                .toList());
    }

    private FittedModel fromParameters() {
        List<ReturnModel> models = model.models();
        if (models.size() != 1) {
            throw new UsageException("--params describes one model, but the options name " + models.size());
        }
        ReturnModel one = models.get(0);
        Map<String, Double> given = new HashMap<>(one instanceof Model dynamic ? dynamic.fixed() : Map.of());
        given.putAll(Arguments.numbers("--params", parameters));
        if (one.parameterNames().contains("mu")) {
            given.putIfAbsent("mu", 0.0);
        }
        return UsageException.checking(
                "--params", () -> one.at(Arguments.inOrder(one.toString(), one.parameterNames(), given)));
    }

    private List<Column> fromSaved(String file) {
        model.requireNone();
        if (!parameters.isEmpty()) {
            throw new UsageException("give one of --params and --fits");
        }
        List<Column> columns = new ArrayList<>();
        Map<String, Integer> uses = new HashMap<>();
        for (FitRecord fit : FitRecords.read(file, console.in())) {
            int use = uses.merge(fit.series(), 1, Integer::sum);
            if (fit.fitted() == null) {
                console.note("warning: left out a fit of " + fit.series() + " whose status is "
                        + fit.status().label());
            } else {
                columns.add(new Column(fit.series() + (use == 1 ? "" : "#" + use), fit.fitted()));
            }
        }
        if (columns.isEmpty()) {
            throw new UsageException(file + " has no successful fit");
        }
        return columns;
    }
}
