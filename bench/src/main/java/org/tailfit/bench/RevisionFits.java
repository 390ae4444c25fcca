package org.tailfit.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailfit.Fit;
import org.tailfit.Model;
import org.tailfit.Variance;

/** What {@link RevisionComparison} runs in a JVM of its own, on one revision's engine. */
public final class RevisionFits {
    static final List<String> MODELS = List.of(
            "garch+normal", "garch+t", "gjr+t", "egarch+t", "garch+nln", "robust-egarch+nln", "garch+skewt", "cecf3");

    /** The first release took points on this ridge for maxima. They are none, and so count as failures. */
    private static final double RIDGE = 190;

    private RevisionFits() {}

    /**
     * The arguments are panels' files. For each model and panel it prints a line of each series' milliseconds, and one of the log-likelihoods,
     * with NaN for a failure and for a mixture.
     */
    public static void main(String[] args) {
        List<Panel> panels = Stream.of(args).map(Panel::read).toList();
        MODELS.forEach(model -> panels.forEach(panel -> new FitTimes(panel.sample(10), model).run(0.4)));
        for (String model : MODELS) {
            for (Panel panel : panels) {
                print(new FitTimes(panel, model).run(0.3).fastest);
                print(panel.series().stream()
                        .mapToDouble(series -> Engines.isMixture(model)
                                ? Double.NaN
                                : maximum(Engines.oneCore(System.getProperty("kernel", "vector"))
                                        .fit(series, Engines.model(model))))
                        .toArray());
            }
        }
    }

    private static double maximum(Fit fit) {
        Model model = fit.model();
        boolean onRidge = model.variance() == Variance.ROBUST_EGARCH
                && Math.abs(fit.estimate("gamma1").value()) > RIDGE;
        return fit.status().isSuccess() && !onRidge ? fit.logLikelihood() : Double.NaN;
    }

    private static void print(double[] values) {
        System.out.println(Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" ")));
    }
}
