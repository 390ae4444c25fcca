package org.tailfit.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.FittedModel;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.cli.options.AnyModelOptions;
import org.tailfit.cli.options.Arguments;
import org.tailfit.cli.options.ModelOptions;
import org.tailfit.cli.read.PanelReader;
import org.tailfit.cli.read.SavedFit;
import org.tailfit.cli.read.SavedFits;
import org.tailfit.cli.write.Format;
import org.tailfit.cli.write.PanelLayout;
import org.tailfit.cli.write.Sink;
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
        List<Column> columns = sources.stream()
                .flatMap(source -> IntStream.rangeClosed(1, count)
                        .mapToObj(i -> new Column(
                                source.name + (fits == null ? "" + i : count == 1 ? "" : "_" + i), source.model)))
                .toList();
        Map<String, double[]> regressors = PanelReader.future(
                future,
                ModelOptions.regressors(
                        sources.stream().map(source -> source.model.model()).toList()),
                length,
                console.in());
        Format chosen =
                output.check(Stream.of(fits, future).filter(Objects::nonNull).toList());
        List<double[]> values = run.engine()
                .map(
                        IntStream.range(0, columns.size()).boxed().toList(),
                        i -> UsageException.checking(
                                columns.get(i).name,
                                () -> columns.get(i).model.simulate(length, run.seed, i, regressors)))
                .toList();

        Map<String, double[]> named = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            named.put(columns.get(i).name, values.get(i));
        }
        regressors.forEach(named::putIfAbsent);
        try (Writer writer = output.open(console)) {
            Sink<Integer> sink = (output.format == null && chosen == Format.TABLE ? Format.CSV : chosen)
                    .sink(new PanelLayout(named), writer);
            for (int t = 0; t < length; t++) {
                sink.accept(t);
            }
        }
        return Main.SUCCESS;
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
        for (SavedFit fit : SavedFits.read(file, console.in())) {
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
