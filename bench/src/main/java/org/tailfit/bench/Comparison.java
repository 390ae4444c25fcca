package org.tailfit.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.Batch;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.verify.NaiveLikelihood;
import org.tailfit.verify.SharedData;

/**
 * Whole fits of the Dow 30 on one core: our models beside each other and beside the peers, and then whole processes. The
 * sides of a ratio are timed turn about, because a machine's speed drifts, and each by its fastest round.
 */
public final class Comparison {
    private static final Map<String, Double> WANTED = Map.of(
            "scivol garch+normal",
            10.0,
            "scivol garch+t",
            10.0,
            "scivol garch+skewt",
            10.0,
            "scivol egarch+t",
            15.0,
            "mclust " + Engines.MIXTURE,
            15.0);

    /** Log-likelihoods closer than this are the same maximum. */
    private static final double SAME = 1e-3;

    private final Tailfit engine = Engines.oneCore(System.getProperty("kernel", "vector"));
    private final Verdicts verdicts = new Verdicts();
    private final List<Series> dow = Engines.dow().stream()
            .map(series -> Series.of(
                    series.name(),
                    Arrays.stream(series.values()).map(y -> 100 * y).toArray()))
            .toList();

    private Comparison() {}

    /** The arguments name the parts to run, of {@code models}, {@code peers} and {@code processes}; by default all. */
    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> all = List.of("models", "peers", "processes");
        List<String> parts = args.length == 0 ? all : List.of(args);
        if (!all.containsAll(parts) || SharedData.folder().isEmpty()) {
            System.err.println(
                    "usage: scripts/compare [models] [peers] [processes], with the Dow 30 in $TAILFIT_SHARED/data");
            System.exit(2);
        }
        Comparison comparison = new Comparison();
        if (parts.contains("models")) {
            comparison.models();
        }
        if (parts.contains("peers")) {
            comparison.peers();
            comparison.aparch();
        }
        if (parts.contains("processes")) {
            new Processes(comparison.verdicts).measure();
        }
        System.exit(comparison.verdicts.print());
    }

    private void models() {
        List<String> models = Stream.concat(
                        Arrays.stream(Law.values()).map(law -> "garch+" + law.label()),
                        Stream.of("gjr+t", "egarch+t", "robust-egarch+t", "aparch+t", Engines.MIXTURE))
                .toList();
        Map<String, Double> times = new HashMap<>();
        for (int turn = 0; turn < 12; turn++) {
            models.forEach(model -> times.merge(model, time(model, 0.25), Math::min));
        }
        ToDoubleFunction<String> time = model -> Objects.requireNonNull(times.get(model));
        System.out.println("\n| Model | ms a fit | Over GARCH-t |\n|---|---|---|");
        for (String model : models) {
            double ratio = time.applyAsDouble(model) / time.applyAsDouble("garch+t");
            System.out.printf(Locale.ROOT, "| %s | %.3g | %.2f |%n", model, time.applyAsDouble(model), ratio);
            if (model.startsWith("garch+") && !model.equals("garch+t")) {
                verdicts.atMost(model + " over garch+t", model.equals("garch+nln") ? 4 : 3, ratio);
            }
        }
        verdicts.atMost(
                "robust-egarch+t over egarch+t",
                1.5,
                time.applyAsDouble("robust-egarch+t") / time.applyAsDouble("egarch+t"));
    }

    private void peers() throws IOException, InterruptedException {
        Peer.ALL.stream().flatMap(peer -> peer.models().stream()).distinct().forEach(model -> time(model, 3));
        System.out.println(
                "\n| Peer | Model | Its ms a fit | Ours | Ratio | Our log-likelihood less its: least | most |\n|---|---|---|---|---|---|---|");
        int lower = 0;
        for (Peer peer : Peer.ALL) {
            for (String model : peer.models()) {
                double before = time(model, 1);
                Peer.Result theirs = peer.run(model, Engines.dowFile()).orElse(null);
                if (theirs == null) {
                    System.err.println("skipping " + peer.name() + ": not installed");
                    break;
                }
                double ours = Math.min(before, time(model, 1));
                double[] leads = IntStream.range(0, dow.size())
                        .mapToDouble(i -> lead(
                                dow.get(i),
                                model,
                                peer.mean(),
                                theirs.estimates().get(i)))
                        .sorted()
                        .toArray();
                lower += (int) Arrays.stream(leads).filter(lead -> lead < -SAME).count();
                double ratio = theirs.milliseconds() / ours;
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %s | %.3g | %.3g | %.1f | %.4f | %.4f |%n",
                        peer.name(),
                        model,
                        theirs.milliseconds(),
                        ours,
                        ratio,
                        leads[0],
                        leads[leads.length - 1]);
                verdicts.atLeast(
                        peer.name() + " " + model + " over ours",
                        WANTED.getOrDefault(peer.name() + " " + model, 10.0),
                        ratio);
            }
        }
        verdicts.atMost("Fits in which a peer's maximum is higher", 0, lower);
    }

    /** APARCH-t on the 460 stocks, beside arch. */
    private void aparch() throws IOException, InterruptedException {
        String model = "aparch+t";
        List<Series> stocks = SharedData.panel(Engines.STOCKS);
        double before = time(stocks, model, 5);
        Peer.Result theirs = Peer.ARCH
                .run(model, SharedData.folder().orElseThrow().resolve(Engines.STOCKS))
                .orElse(null);
        if (theirs != null) {
            double ours = Math.min(before, time(stocks, model, 3));
            double[] leads = IntStream.range(0, stocks.size())
                    .mapToDouble(i -> lead(
                            stocks.get(i),
                            model,
                            Mean.CONSTANT,
                            theirs.estimates().get(i)))
                    .sorted()
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "| arch | %s on us460 | %.3g | %.3g | %.1f | %.4f | %.4f |%n",
                    model,
                    theirs.milliseconds(),
                    ours,
                    theirs.milliseconds() / ours,
                    leads[0],
                    leads[leads.length - 1]);
            verdicts.atLeast("arch " + model + " over ours, on us460", 50, theirs.milliseconds() / ours);
        }
    }

    /** Both sets of estimates are scored by the naive likelihood, for the mean that the peer fits; an undefined score counts as lowest. */
    private double lead(Series series, String label, Mean mean, double[] theirs) {
        ToDoubleFunction<double[]> score;
        double[] ours;
        if (label.equals(Engines.MIXTURE)) {
            ours = engine.fitMixture(series, MixtureModel.maximumLikelihood(2)).parameters();
            score = x -> Arrays.stream(series.values())
                    .map(y -> Math.log(x[0] * normal(y - x[1], x[2]) + x[3] * normal(y - x[4], x[5])))
                    .sum();
        } else {
            Model model = Engines.model(label).withMean(mean);
            ours = engine.fit(series, model).parameters();
            score = new NaiveLikelihood(model, series.values())::value;
        }
        double own = score.applyAsDouble(ours);
        double other = score.applyAsDouble(theirs);
        return Double.isNaN(own)
                ? Double.NEGATIVE_INFINITY
                : Double.isNaN(other) ? Double.POSITIVE_INFINITY : own - other;
    }

    private static double normal(double x, double variance) {
        return Math.exp(-x * x / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
    }

    /** Milliseconds a fit, at default settings, in the fastest of the rounds that so many seconds allow. */
    private double time(String model, double seconds) {
        return time(dow, model, seconds);
    }

    private double time(List<Series> panel, String model, double seconds) {
        double fastest = Double.POSITIVE_INFINITY;
        for (long end = System.nanoTime() + (long) (1e9 * seconds); System.nanoTime() < end; ) {
            long start = System.nanoTime();
            Batch<?> fits = model.equals(Engines.MIXTURE)
                    ? engine.fitMixtures(panel, List.of(MixtureModel.cecf(2)))
                    : engine.fitAll(panel, List.of(Engines.model(model)));
            int count = fits.toList().size();
            fastest = Math.min(fastest, (System.nanoTime() - start) / 1e6 / count);
        }
        return fastest;
    }
}
