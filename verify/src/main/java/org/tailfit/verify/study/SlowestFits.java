package org.tailfit.verify.study;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.Fit;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.verify.Degenerate;
import org.tailfit.verify.Registry;
import org.tailfit.verify.SharedData;
import org.tailfit.verify.Simulated;

/** The slowest single fit of every model of order (1,1), on one warm thread. It is the one study whose figures depend on the machine. */
final class SlowestFits {
    private static final List<String> FILES = List.of(
            "chf_weekly_prices",
            "currencies_prices",
            "dax20_prices",
            "dem_gbp_returns",
            "dow30_returns",
            "ftse98_prices",
            "gold_prices",
            "nikkei_returns",
            "sp500_prices",
            "treasury_yields",
            "us452_prices",
            "us460_prices");
    private static final int[] LENGTHS = {30, 100, 599, 1257, 5000, 12_000};

    private record Timing(double milliseconds, Fit fit) {}

    private SlowestFits() {}

    static void printMarket(PrintStream out) {
        print(
                out,
                "market",
                FILES.stream()
                        .flatMap(file -> SharedData.panel(file + ".csv").stream())
                        .toList(),
                Kernel.fastest());
    }

    static void printDegenerate(PrintStream out) {
        print(
                out,
                "degenerate",
                IntStream.of(LENGTHS)
                        .boxed()
                        .flatMap(length -> Degenerate.panel(length, length).stream())
                        .toList(),
                Kernel.fastest());
    }

    static void printScalar(PrintStream out) {
        print(out, "degenerate", Degenerate.panel(12_000, 12_000), Kernel.SCALAR);
    }

    private static void print(PrintStream out, String kind, List<Series> panel, Kernel kernel) {
        Tailfit engine = Tailfit.create().withThreads(1).withKernel(kernel);
        Markdown.header(
                out,
                "Milliseconds of the slowest fit to " + panel.size() + " " + kind + " series, on " + kernel.label()
                        + " kernels",
                Stream.concat(Stream.of("Law"), Stream.of(Variance.values()).map(Variance::label))
                        .toArray(String[]::new));
        List<Timing> slowest = new ArrayList<>();
        for (Law law : Law.values()) {
            List<Object> cells = new ArrayList<>(List.of(law.label()));
            for (Variance variance : Variance.values()) {
                Optional<Timing> timing = Optional.of(law)
                        .filter(variance::takes)
                        .map(taken -> Registry.model(variance, taken))
                        .filter(StudiedModels::chosen)
                        .map(model -> slowest(engine, panel, model));
                cells.add(Markdown.numbers(0, timing.map(Timing::milliseconds).orElse(Double.NaN)));
                timing.ifPresent(slowest::add);
            }
            Markdown.row(out, cells.toArray());
        }
        Fit worst = Collections.max(slowest, Comparator.comparingDouble(Timing::milliseconds)).fit;
        out.printf(
                "%nThe slowest of all is %s on '%s', which is %s.%n",
                worst.model(), worst.series(), worst.status().label());
    }

    private static Timing slowest(Tailfit engine, List<Series> panel, Model model) {
        for (int seed = 0; seed < 10; seed++) {
            engine.fit(Registry.measured(Series.of("", Simulated.stock(seed % 2 == 0 ? 400 : 2000, seed))), model);
        }
        return panel.stream()
                .map(Registry::measured)
                .map(series -> {
                    long began = System.nanoTime();
                    Fit fit = engine.fit(series, model);
                    if (fit.status() == Status.FAULT) {
                        throw new IllegalStateException(fit.toString());
                    }
                    return new Timing((System.nanoTime() - began) / 1e6, fit);
                })
                .max(Comparator.comparingDouble(Timing::milliseconds))
                .orElseThrow();
    }
}
