package org.tailfit.verify.study;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tailfit.Bootstrap;
import org.tailfit.Fit;
import org.tailfit.ForecastComparison;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.verify.Simulated;

/** The size and power of the tests by which models are chosen, on simulated series. */
public final class ChoiceTestRates {
    private static final Tailfit ENGINE = Tailfit.create();
    private static final Model GARCH = Model.of(Variance.GARCH, Law.T);
    private static final Model GJR = Model.of(Variance.GJR, Law.T);
    private static final int LENGTH = 2000;

    private ChoiceTestRates() {}

    /** How often each named event happens, over seeds. */
    private static Map<String, Double> rates(int replications, Function<Integer, Map<String, Boolean>> events) {
        Map<String, Double> rates = new TreeMap<>();
        for (Map<String, Boolean> each :
                ENGINE.map(IntStream.range(0, replications).boxed().toList(), events)) {
            each.forEach((name, happened) -> rates.merge(name, happened ? 1.0 / replications : 0, Double::sum));
        }
        return rates;
    }

    /**
     * Rejections at 5% by the tests of a GARCH-t fit. Under the alternative the series has a leverage effect, an AR term of 0.08 and a
     * persistence of 0.98; under the null it has neither of the first two, and for the test against IGARCH it is integrated. The test of rises
     * gets the mirrored series, and that of the sign one whose volatility is a fifth higher after any fall.
     */
    public static Map<String, Double> ofFits(boolean alternative, int replications) {
        return rates(replications, seed -> {
            double[] truth = alternative
                    ? new double[] {0.05, 0.08, 0.04, 0.01, 0.18, 0.88, 8}
                    : new double[] {0.05, 0, 0.04, 0.1, 0, 0.88, 8};
            Series series = Series.of("", Simulated.path(GJR.withAr(1), truth, LENGTH, seed));
            Fit fit = ENGINE.fit(series, GARCH.withHoldBack(1));
            Fit lagged = ENGINE.fit(series, GARCH.withAr(1));
            Map<String, Boolean> rejected = new HashMap<>();
            ENGINE.diagnose(series, lagged, 12).stream()
                    .filter(test -> test.name().endsWith("_bias"))
                    .forEach(test -> rejected.put(test.name(), test.pValue() < 0.05));
            if (alternative) {
                double[] mirrored = Arrays.stream(series.values()).map(y -> -y).toArray();
                rejected.put("positive_size_bias", rejects("positive_size_bias", mirrored));
                double[] stock = Simulated.stock(LENGTH, seed);
                rejected.put(
                        "sign_bias",
                        rejects(
                                "sign_bias",
                                IntStream.range(1, LENGTH)
                                        .mapToDouble(t -> stock[t] * (stock[t - 1] < 0 ? 1.2 : 1))
                                        .toArray()));
            }
            rejected.put("p-value of ar1", lagged.estimate("ar1").pValue() < 0.05);
            rejected.put(
                    "ratio, AR(0) in AR(1)",
                    lagged.likelihoodRatio(fit).orElseThrow().pValue() < 0.05);
            double[] y =
                    Simulated.path(GARCH, new double[] {0.05, 0.04, 0.1, alternative ? 0.88 : 0.9, 8}, LENGTH, seed);
            rejected.put(
                    "ratio, IGARCH in GARCH",
                    ENGINE.fit(y, GARCH)
                                    .likelihoodRatio(ENGINE.fit(y, GARCH.withVariance(Variance.IGARCH)))
                                    .orElseThrow()
                                    .pValue()
                            < 0.05);
            return rejected;
        });
    }

    private static boolean rejects(String name, double[] y) {
        Series series = Series.of("", y);
        return ENGINE.diagnose(series, ENGINE.fit(series, GARCH), 12).stream()
                .anyMatch(test -> test.name().equals(name) && test.pValue() < 0.05);
    }

    /**
     * Losses of four models on 1,000 days, each a common part plus a part of its own that has fat tails and the autocorrelation 0.3.
     * The last model's mean lies above the others' by {@code handicap} standard deviations of that part's shocks.
     */
    public static double[][] losses(double handicap, long seed) {
        int n = 1000;
        double[] shocks = Law.T.distribution(6).sample(5 * n, seed);
        double[][] losses = new double[4][n];
        for (int i = 0; i < losses.length; i++) {
            double own = 0;
            for (int t = 0; t < n; t++) {
                own = 0.3 * own + shocks[i * n + t];
                losses[i][t] = 3 * shocks[4 * n + t] + own + (i == 3 ? handicap : 0);
            }
        }
        return losses;
    }

    /** The verdicts on those {@link #losses}. */
    public static Map<String, Double> ofComparisons(double handicap, int replications) {
        return rates(replications, seed -> {
            ForecastComparison comparison = ForecastComparison.of(losses(handicap, seed), Bootstrap.seeded(seed));
            return Map.of(
                    "Diebold-Mariano at 5%", comparison.dieboldMariano(0, 3).pValue() < 0.05,
                    "the 90% set drops a best model",
                            IntStream.range(0, handicap > 0 ? 3 : 4)
                                    .anyMatch(i -> comparison.confidenceSetPValue(i) < 0.1),
                    "the 90% set drops the last model", comparison.confidenceSetPValue(3) < 0.1);
        });
    }

    static void print(PrintStream out) {
        table(out, "Rejection rates at 5% on 2,000 series of 2,000 days", ofFits(false, 2000), ofFits(true, 2000));
        table(out, "Verdicts on 2,000 sets of four models' losses", ofComparisons(0, 2000), ofComparisons(0.2, 2000));
    }

    private static void table(PrintStream out, String title, Map<String, Double> size, Map<String, Double> power) {
        Markdown.header(out, title, "Test", "Null", "Alternative");
        size.forEach((name, rate) -> Markdown.row(
                out, name, Markdown.numbers(3, rate), Markdown.numbers(3, power.getOrDefault(name, Double.NaN))));
    }
}
