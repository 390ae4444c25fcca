package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailfit.Fit;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** The search by a surrogate, on short and dirty series, where most likelihoods have several maxima. */
class SurrogateSearchTest {
    private static final Tailfit ENGINE = Tailfit.create();
    private static final List<Series> PANEL = Stream.concat(
                    SimulatedMarket.stocks(20, 250, true).stream(), SimulatedMarket.stocks(20, 700, true).stream())
            .toList();

    private static List<Fit> fits(Variance variance, Law law) {
        return ENGINE.fitAll(PANEL, List.of(Model.of(variance, law))).toList();
    }

    @Test
    void nelderAndMeadFindNothingHigher() {
        List<Double> gaps = ENGINE.fitAll(
                        PANEL,
                        List.of(Model.of(Variance.GARCH, Law.T)),
                        (series, fit) -> ManyStarts.highest(ENGINE, series, 12, 1) - fit.logLikelihood())
                .toList();
        assertThat(gaps).allSatisfy(gap -> assertThat(gap).isLessThan(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "GJR, T, GARCH, T",
        "GJR, NORMAL, GARCH, NORMAL",
        "GARCH, T, CONSTANT, T",
        "GARCH, NLN, GARCH, NORMAL",
        "EGARCH, T, CONSTANT, T"
    })
    void noSuccessLiesBelowTheModelThatItContains(
            Variance variance, Law law, Variance smallerVariance, Law smallerLaw) {
        List<Fit> larger = fits(variance, law);
        List<Fit> smaller = fits(smallerVariance, smallerLaw);
        assertThat(larger.stream().filter(fit -> fit.status().isSuccess())).hasSizeGreaterThan(30);
        for (int i = 0; i < PANEL.size(); i++) {
            if (larger.get(i).status().isSuccess()) {
                assertThat(larger.get(i).logLikelihood())
                        .isGreaterThan(smaller.get(i).logLikelihood() - 1e-4);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"GARCH, NLN", "ROBUST_EGARCH, NLN", "EGARCH, T"})
    void whatIsReportedIsTheTrueLikelihood(Variance variance, Law law) {
        List<Fit> fits = fits(variance, law);
        assertThat(fits.stream().filter(fit -> fit.status().isSuccess())).hasSizeGreaterThan(PANEL.size() / 2);
        for (int i = 0; i < PANEL.size(); i++) {
            Fit fit = fits.get(i);
            if (fit.status().isSuccess()) {
                assertThat(ENGINE.logLikelihood(PANEL.get(i), fit.model()).value(fit.parameters()))
                        .isCloseTo(fit.logLikelihood(), within(1e-7));
            }
        }
    }

    /** On these windows, every climb from the usual starts ends on a lower ripple in d. */
    @ParameterizedTest
    @CsvSource({"SRE, 848, 1000", "HRL, 212, 250"})
    void noFixedThresholdFitsBetterThanTheEstimatedOne(String stock, int from, int days) {
        Fixtures.assumeSharedData();
        double[] all = SharedData.series("us460_prices.csv", stock, "", "").values();
        Series series = Series.of(stock, Arrays.copyOfRange(all, from, from + days));
        Model model = Model.of(Variance.ROBUST_EGARCH, Law.NLN);
        List<Model> fixed = DoubleStream.iterate(0.35, d -> d < 3, d -> d * 1.15)
                .mapToObj(d -> model.withFixed("d", d))
                .toList();
        double highest = ENGINE.fitAll(List.of(series), fixed).toList().stream()
                .filter(fit -> fit.status().isSuccess())
                .mapToDouble(Fit::logLikelihood)
                .max()
                .orElseThrow();
        assertThat(ENGINE.fit(series, model).logLikelihood()).isGreaterThan(highest - 1e-3);
    }
}
