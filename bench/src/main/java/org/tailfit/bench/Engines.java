package org.tailfit.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.LogLikelihood;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.verify.SharedData;

/** Engines and models by label, for benchmark parameters. */
final class Engines {
    /** The label of two normals, beside those of {@link #model}. */
    static final String MIXTURE = "mixture";

    /** The ordinary cross-section: 460 stocks' prices over eight years. */
    static final String STOCKS = "us460_prices.csv";

    private Engines() {}

    static Tailfit oneCore(String kernel) {
        return Tailfit.create().withThreads(1).withKernel(Kernel.named(kernel));
    }

    /** Parses {@code variance+law}. */
    static Model model(String label) {
        int plus = label.indexOf('+');
        return Model.of(Variance.named(label.substring(0, plus)), Law.named(label.substring(plus + 1)));
    }

    static Path dowFile() {
        return SharedData.folder().orElseThrow().resolve("dow30_returns.csv");
    }

    static List<Series> dow() {
        return SharedData.panel("dow30_returns.csv");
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
