package org.tailfit.verify.study;

import java.io.PrintStream;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.verify.Simulated;

/** How often 95% intervals hold the truth when the likelihood has kinks. */
public final class Coverage {
    /** A model and its true parameters. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    public record Case(Model model, double... truth) {}

    public static final List<Case> KINKED = List.of(
            new Case(Model.of(Variance.GARCH, Law.LAPLACE), 0.05, 0.05, 0.1, 0.85),
            new Case(Model.of(Variance.CONSTANT, Law.GLAM), 0.05, 1, 0.4),
            new Case(Model.of(Variance.CONSTANT, Law.GED), 0.05, 1, 0.85),
            new Case(Model.of(Variance.GARCH, Law.GED).withAr(1), 0.05, 0.2, 0.05, 0.1, 0.85, 1.1),
            new Case(Model.of(Variance.CONSTANT, Law.SGED), 0.05, 1, 1.05, -0.2),
            new Case(Model.of(Variance.CONSTANT, Law.SGT), 0.05, 1, 1.1, 8, 0.2),
            new Case(Model.of(Variance.EGARCH, Law.T), 0.05, 0.01, 0.2, -0.08, 0.95, 6),
            new Case(
                    Model.of(Variance.ROBUST_EGARCH, Law.NORMAL).withInMean(true),
                    0.05,
                    0.1,
                    -0.2,
                    0.3,
                    -0.4,
                    0.93,
                    1));

    private static final int LENGTH = 2000;

    private final Case example;
    private final List<Fit> fits;

    public Coverage(Case example, int replications) {
        this.example = example;
        List<Series> panel = IntStream.range(0, replications)
                .mapToObj(seed -> Series.of("", Simulated.path(example.model, example.truth, LENGTH, seed)))
                .toList();
        fits = Tailfit.create().fitAll(panel, List.of(example.model)).toList();
    }

    public double successRate() {
        return fits.stream().filter(fit -> fit.status().isSuccess()).count() / (double) fits.size();
    }

    /** For each parameter, the share of all replications whose interval holds the truth; a missing interval does not. */
    public double[] of(ToDoubleFunction<Estimate> error) {
        return IntStream.range(0, example.truth.length)
                .mapToDouble(i -> fits.stream()
                                .map(fit -> fit.estimates().get(i))
                                .filter(e -> Math.abs(e.value() - example.truth[i]) < 1.96 * error.applyAsDouble(e))
                                .count()
                        / (double) fits.size())
                .toArray();
    }

    static void print(PrintStream out) {
        Markdown.header(
                out,
                "Coverage of 95% intervals among kinks",
                "Model",
                "Parameters",
                "Succeeded",
                "`se`",
                "`opg_se`",
                "`robust_se`");
        for (Case example : KINKED) {
            Coverage coverage = new Coverage(example, 500);
            Markdown.row(
                    out,
                    example.model,
                    String.join(" ", example.model.parameterNames()),
                    Markdown.numbers(3, coverage.successRate()),
                    Markdown.numbers(2, coverage.of(Estimate::se)),
                    Markdown.numbers(2, coverage.of(Estimate::opgSe)),
                    Markdown.numbers(2, coverage.of(Estimate::robustSe)));
        }
    }
}
