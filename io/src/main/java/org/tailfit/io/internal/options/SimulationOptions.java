package org.tailfit.io.internal.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.FittedModel;
import org.tailfit.Model;
import org.tailfit.ModelOption;
import org.tailfit.ReturnModel;
import org.tailfit.Simulation;
import org.tailfit.internal.shared.Watch;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.panel.Opener;
import org.tailfit.io.internal.panel.PanelReader;
import org.tailfit.io.internal.result.FitRecord;
import org.tailfit.io.internal.table.Measures;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Option;

/** What to simulate, and how much of it. */
public final class SimulationOptions {
    private static final long MOST_VALUES = 500_000_000;

    @Option(
            names = "--params",
            split = ",",
            paramLabel = "NAME=VALUE",
            description = "The model's parameters; mu may be left out for 0.")
    List<String> parameters = new ArrayList<>();

    @Option(names = "--series", paramLabel = "N", description = "How many series, of each model (default: 1).")
    int count = 1;

    @Option(names = "--length", paramLabel = "T", description = "Observations in each (default: 1000).")
    public int length = 1000;

    @Option(names = "--future", paramLabel = "FILE", description = "CSV of the regressors' T values.")
    public @Nullable String future;

    /** The columns of a simulated panel, each with what draws it from a seed. A series' place is the stream of its random numbers. Any measures follow the series. */
    public record Plan(
            List<String> names,
            List<LongFunction<PrimitiveIterator.OfDouble>> columns,
            Map<String, double[]> regressors,
            int length) {
        /** Throws if every series has broken off. The function gives the number of values that each column has before it does. */
        public void requireSurvivor(IntUnaryOperator lengths) {
            List<String> broken = broken(lengths);
            if (broken.size() == names.size()) {
                throw new UsageException(
                        "every simulated series explodes, or its variance turns negative, at these parameters: "
                                + Text.some(broken));
            }
        }

        /** The warning about the series that have broken off, if any has. */
        public Optional<String> breakdowns(IntUnaryOperator lengths) {
            return Optional.of(broken(lengths))
                    .filter(broken -> !broken.isEmpty())
                    .map(broken ->
                            "warning: these series explode, or their variance turns negative, and their later cells are empty: "
                                    + Text.some(broken));
        }

        private List<String> broken(IntUnaryOperator lengths) {
            return IntStream.range(0, names.size())
                    .filter(i -> lengths.applyAsInt(i) < length)
                    .mapToObj(i -> names.get(i) + " after " + Text.count(lengths.applyAsInt(i), "value"))
                    .toList();
        }
    }

    private record Origin(String name, FittedModel model) {}

    /** Simulates the saved fits of this name, which the reader gives; or, if it is null, the model at the given parameters. */
    public Plan plan(
            AnyModelOptions model,
            @Nullable String fits,
            Function<String, List<FitRecord>> reader,
            Opener opener,
            Consumer<String> notes) {
        List<Origin> origins = fits == null
                ? List.of(new Origin("sim", fromParameters(model)))
                : fromSaved(model, fits, reader, notes);
        long width = count
                * (origins.size()
                        + origins.stream()
                                .filter(origin -> measure(origin.model.model()).isPresent())
                                .count());
        if (count < 1 || length < 1 || (double) width * length > MOST_VALUES) {
            throw new UsageException(
                    "--series and --length must be positive, and give at most " + MOST_VALUES + " values");
        }
        if (width >= Lines.MOST_COLUMNS) {
            throw new UsageException("--series: a panel has at most " + Lines.MOST_COLUMNS
                    + " columns, its counter included, since no command would read more; not "
                    + (width + 1));
        }
        Map<String, double[]> regressors = PanelReader.future(
                future,
                ModelOptions.regressors(
                        origins.stream().map(origin -> origin.model.model()).toList()),
                length,
                opener);
        List<String> names = new ArrayList<>();
        List<LongFunction<PrimitiveIterator.OfDouble>> columns = new ArrayList<>();
        Map<String, LongFunction<PrimitiveIterator.OfDouble>> measures = new LinkedHashMap<>();
        for (Origin origin : origins) {
            Watch.check();
            Simulation simulation =
                    UsageException.checking(origin.name, () -> origin.model.simulation(length, regressors));
            simulation
                    .warnings()
                    .forEach(warning -> notes.accept("warning: " + (fits == null ? "" : origin.name + ": ") + warning));
            for (int i = 1; i <= count; i++) {
                names.add(origin.name + (fits == null ? "" + i : count == 1 ? "" : "_" + i));
                int stream = columns.size();
                columns.add(seed -> simulation.series(seed, stream));
                measure(origin.model.model())
                        .ifPresent(name -> measures.put(
                                Measures.columnOf(names.get(stream), name), seed -> simulation.measures(seed, stream)));
            }
        }
        names.addAll(measures.keySet());
        columns.addAll(measures.values());
        return new Plan(names, columns, regressors, length);
    }

    /** The name of a model's measure, if it has one. A simulation needs no data, and so the user need not name it. */
    private static Optional<String> measure(ReturnModel any) {
        return any instanceof Model model && ModelOption.named("measure").appliesTo(model)
                ? Optional.of(model.measure().isEmpty() ? "measure" : model.measure())
                : Optional.empty();
    }

    private FittedModel fromParameters(AnyModelOptions model) {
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

    private List<Origin> fromSaved(
            AnyModelOptions model, String fits, Function<String, List<FitRecord>> reader, Consumer<String> notes) {
        model.requireNone();
        if (!parameters.isEmpty()) {
            throw new UsageException("give one of --params and --fits");
        }
        List<Origin> origins = new ArrayList<>();
        Map<String, Integer> uses = new HashMap<>();
        for (FitRecord fit : reader.apply(fits)) {
            int use = uses.merge(fit.series(), 1, Integer::sum);
            if (fit.fitted() == null) {
                notes.accept("warning: left out a fit of " + fit.series() + " whose status is "
                        + fit.status().label());
            } else {
                origins.add(new Origin(fit.series() + (use == 1 ? "" : "#" + use), fit.fitted()));
            }
        }
        if (origins.isEmpty()) {
            throw new UsageException(fits + " has no successful fit");
        }
        return origins;
    }
}
