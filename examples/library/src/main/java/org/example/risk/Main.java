package org.example.risk;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tailfit.Batch;
import org.tailfit.Fit;
import org.tailfit.FittedModel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** Simulates fifty series, fits them, and says which kernel did the work. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Model model = Model.of(Variance.GARCH, Law.T);
        FittedModel truth = model.at(0.05, 0.05, 0.08, 0.9, 6);
        List<Series> panel = IntStream.range(0, 50)
                .mapToObj(i -> Series.of("s" + i, truth.simulate(2500, 1, i, Map.of())))
                .toList();
        try (Batch<Fit> fits = Tailfit.create().fitAll(panel, List.of(model))) {
            for (Fit fit : fits) {
                System.out.println(fit.series() + " " + fit.status().label() + " " + fit.logLikelihood());
            }
            System.err.println("kernel: " + fits.kernel().label());
        }
    }
}
