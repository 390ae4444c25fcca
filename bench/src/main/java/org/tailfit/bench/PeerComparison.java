package org.tailfit.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tailfit.Fit;
import org.tailfit.Mean;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.verify.NaiveLikelihood;

/** Whole fits beside every installed peer: all its models on the long series, and on each ordinary panel the commonest and scivol's other fat tails. */
record PeerComparison(DataOptions data, Verdicts verdicts) {
    private static final List<String> COMMONEST = List.of("garch+t", "gjr+t", "egarch+t");
    private static final int MOST_SERIES = 60;

    /** Log-likelihoods closer than this are the same maximum. */
    private static final double SAME = 1e-2;

    void measure() throws IOException, InterruptedException {
        // The first fits of each model wait for the compiler.
        Peer.ALL.stream()
                .flatMap(peer -> peer.models().stream())
                .distinct()
                .forEach(model -> new FitTimes(data.lengthy(), model).run(2));
        COMMONEST.forEach(model -> new FitTimes(data.panels().get(0), model).run(3));
        System.out.println(
                "\n| Peer | Model | Data | Its ms a fit | Ours | Ratio | Fits in which its maximum is higher | Ours is |\n|---|---|---|---|---|---|---|---|");
        for (Peer peer : Peer.ALL) {
            if (!compare(peer)) {
                System.err.println("skipping " + peer.name() + ": not installed");
            }
        }
    }

    private boolean compare(Peer peer) throws IOException, InterruptedException {
        boolean scivol = peer.name().equals("scivol");
        for (String model : peer.models()) {
            double wanted = scivol && model.equals("egarch+t") ? 40 : Engines.isMixture(model) ? 15 : 10;
            if (!compare(peer, model, data.lengthy(), wanted)) {
                return false;
            }
            boolean common = COMMONEST.contains(model);
            for (Panel panel : (peer.python() && common) || (scivol && !model.endsWith("normal"))
                    ? data.panels()
                    : List.<Panel>of()) {
                compare(peer, model, panel.sample(MOST_SERIES), common ? 25 : 10);
            }
        }
        return !peer.equals(Peer.ARCH)
                || (compare(peer, "aparch+t", data.whole().sample(MOST_SERIES), 50)
                        && compare(peer, "figarch+t", data.whole().sample(MOST_SERIES), 50));
    }

    private boolean compare(Peer peer, String model, Panel panel, double wanted)
            throws IOException, InterruptedException {
        FitTimes ours =
                new FitTimes(panel, model).run(model.startsWith("aparch") || model.startsWith("figarch") ? 4 : 0.5);
        Peer.Result theirs = peer.run(model, panel.write()).orElse(null);
        if (theirs == null) {
            return false;
        }
        double ratio = theirs.milliseconds() / ours.run(0.5).mean();
        double[] leads = IntStream.range(0, panel.series().size())
                .mapToDouble(i -> lead(
                        panel.series().get(i),
                        model,
                        peer.mean(),
                        theirs.estimates().get(i)))
                .toArray();
        long lower = Arrays.stream(leads).filter(lead -> lead < -SAME).count();
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %s | %.3g | %.3g | %.1f | %d of %d | %d |%n",
                peer.name(),
                model,
                panel.name(),
                theirs.milliseconds(),
                ours.mean(),
                ratio,
                lower,
                leads.length,
                Arrays.stream(leads).filter(lead -> lead > SAME).count());
        String what = peer.name() + " " + model + " on " + panel.name();
        verdicts.atLeast(what + ", over ours", wanted, ratio);
        if (panel.equals(data.lengthy())) {
            verdicts.atMost(what + ", fits with a higher maximum", 0, (double) lower);
        }
        return true;
    }

    /**
     * Our log-likelihood less the peer's. Both sets of estimates are scored by the naive likelihood, for the mean that the peer fits, and an
     * undefined score counts as lowest. It is NaN where we report no maximum.
     */
    private static double lead(Series series, String label, Mean mean, double[] theirs) {
        Tailfit engine = Engines.oneCore(System.getProperty("kernel", "vector"));
        ToDoubleFunction<double[]> score;
        double[] ours;
        if (Engines.isMixture(label)) {
            ours = engine.fitMixture(series, MixtureModel.maximumLikelihood(2)).parameters();
            score = x -> Arrays.stream(series.values())
                    .map(y -> Math.log(x[0] * normal(y - x[1], x[2]) + x[3] * normal(y - x[4], x[5])))
                    .sum();
        } else {
            Model model = Engines.model(label).withMean(mean);
            Fit fit = engine.fit(series, model);
            if (!fit.status().isSuccess()) {
                return Double.NaN;
            }
            ours = fit.parameters();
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
}
