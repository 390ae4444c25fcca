package org.tailfit.bench;

import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tailfit.Fit;
import org.tailfit.ForecastPlan;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** What {@link RevisionComparison} runs in a JVM of its own to time simulation, on one revision's engine. */
public final class RevisionPaths {
    /** Every variance, the cheapest and the costliest laws, and each option that adds work to a step. A word after a space names other shocks than the law's. */
    private static final List<String> MODELS = List.of(
            "garch+normal",
            "garch+t",
            "garch+nln",
            "garch+ged",
            "garch+hyperbolic",
            "gjr+sgt",
            "egarch+normal",
            "egarch+t",
            "robust-egarch+nln",
            "aparch+t",
            "igarch+t",
            "ewma+t",
            "cgarch+t",
            "figarch+t",
            "nagarch+t",
            "score-egarch+t",
            "realized+t",
            "garch+t+order21",
            "garch+t+arma",
            "garch+t+in-mean",
            "garch+t+varying",
            "garch+skewt+varying",
            "garch+normal historical",
            "garch+normal gpd");

    private static final int HORIZON = 10;

    private RevisionPaths() {}

    static List<String> models() {
        return RevisionFits.chosen(MODELS.stream());
    }

    /**
     * The argument is a panel's file. It prints the nanoseconds of a path's step for each model, which are those of a whole forecast on one
     * core over its steps. A model that the revision lacks has NaN.
     */
    public static void main(String[] args) {
        Panel panel = Panel.read(args[0]);
        // The first pass is for the compiler.
        models().forEach(label -> nanoseconds(panel, label));
        models().forEach(label -> System.out.println(nanoseconds(panel, label)));
    }

    private static double nanoseconds(Panel panel, String label) {
        if (Stream.of(Variance.values()).noneMatch(variance -> label.startsWith(variance.label() + "+"))) {
            return Double.NaN;
        }
        Tailfit engine = Engines.oneCore(System.getProperty("kernel", "vector"));
        Model model = Engines.model(label.split(" ", -1)[0]);
        ForecastPlan usual = ForecastPlan.of(HORIZON);
        ForecastPlan plan = label.endsWith("historical")
                ? usual.historical()
                : label.endsWith("gpd") ? usual.withParetoTail(0.1) : usual;
        for (Series series : Engines.seriesFor(label, panel)) {
            Fit fit = engine.fit(series, model);
            if (fit.status().isSuccess()) {
                DoubleStream.Builder times = DoubleStream.builder();
                long end = System.nanoTime() + 500_000_000;
                for (int round = 0; round < 3 || System.nanoTime() < end; round++) {
                    long start = System.nanoTime();
                    Objects.requireNonNull(engine.forecast(series, fit.fitted(), plan));
                    times.add((double) (System.nanoTime() - start));
                }
                return Commands.median(times.build().toArray()) / ((double) HORIZON * plan.paths());
            }
        }
        return Double.NaN;
    }
}
