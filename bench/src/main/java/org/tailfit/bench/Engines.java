package org.tailfit.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.LogLikelihood;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.verify.Registry;

/** Engines and models by label, for benchmark parameters. */
final class Engines {
    /** The property that names the file of the panel for whole fits, as {@link Panel#write} leaves it. */
    static final String PANEL = "bench.panel";

    private static final String CECF = "cecf";

    private static final String REALIZED = "realized";

    private Engines() {}

    static Tailfit oneCore(String kernel) {
        return Tailfit.create().withThreads(1).withKernel(Kernel.named(kernel));
    }

    /** Parses {@code variance+law}, which {@code +ar}, {@code +ma}, {@code +arma}, {@code +in-mean}, {@code +order21}, {@code +varying} or {@code +targeting} may follow. */
    static Model model(String label) {
        String[] parts = label.split("\\+", -1);
        Model plain = Model.of(Variance.named(parts[0]), Law.named(parts[1]));
        Model model = label.startsWith(REALIZED) ? plain.withMeasure(Registry.MEASURE) : plain;
        return parts.length == 2
                ? model
                : switch (parts[2]) {
                    case "ar" -> model.withAr(1);
                    case "ma" -> model.withMa(1);
                    case "arma" -> model.withAr(1).withMa(1);
                    case "in-mean" -> model.withInMean(true);
                    case "order21" -> model.withOrder(2, 1);
                    case "targeting" -> model.withTargeting(true);
                    case "varying" ->
                        model.law() == Law.T
                                ? model.withVarying("nu")
                                : model.withVarying("nu").withVarying("lambda");
                    default -> throw new IllegalArgumentException("no such option: " + label);
                };
    }

    /** A panel's series, with a made-up measure if the model of this label needs one. */
    static List<Series> seriesFor(String label, Panel panel) {
        return label.startsWith(REALIZED)
                ? panel.series().stream().map(Registry::measured).toList()
                : panel.series();
    }

    /** Whether a label is {@code cecf} and a number of components. */
    static boolean isMixture(String label) {
        return label.startsWith(CECF);
    }

    static MixtureModel mixture(String label) {
        return MixtureModel.cecf(Integer.parseInt(label.substring(CECF.length())));
    }

    /** Thirty series of the suites' panel, in turn if it has fewer. */
    static List<Series> thirty() {
        List<Series> panel = Panel.read(
                        Objects.requireNonNull(System.getProperty(PANEL), "run the suites with scripts/bench"))
                .series();
        return IntStream.range(0, 30).mapToObj(i -> panel.get(i % panel.size())).toList();
    }

    /** A value and gradient near the estimates. Every call moves all parameters, so that nothing is reused. */
    static DoubleSupplier evaluation(Tailfit engine, Series series, Model model) {
        LogLikelihood likelihood = engine.logLikelihood(series, model);
        double[] estimates = engine.fit(series, model).parameters();
        double[][] points = {
            estimates, Arrays.stream(estimates).map(x -> x * 0.999).toArray()
        };
        double[] gradient = new double[estimates.length];
        int[] turn = {0};
        return () -> likelihood.valueAndGradient(points[turn[0]++ & 1], gradient);
    }
}
