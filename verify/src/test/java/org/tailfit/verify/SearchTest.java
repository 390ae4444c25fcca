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
import org.tailfit.BacktestPlan;
import org.tailfit.Fit;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** The search, on short and dirty series, where most likelihoods have several maxima. */
class SearchTest {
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
        "EGARCH, T, CONSTANT, T",
        "GARCH, SKEWT, GARCH, T",
        "GJR, GED, GARCH, GED",
        "GARCH, SGT, GARCH, SKEWT",
        "GARCH, SGED, GARCH, GED",
        "GARCH, GLAS, GARCH, LAPLACE",
        "EGARCH, SKEWT, EGARCH, T",
        "FIGARCH, T, CONSTANT, T"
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
    @CsvSource({"GARCH, NLN", "ROBUST_EGARCH, NLN", "EGARCH, T", "GJR, GED", "APARCH, T"})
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

    @ParameterizedTest
    @CsvSource({"GARCH, SKEWT", "GARCH, GED", "GJR, SGT", "GARCH, GLAS", "GARCH, HYPERBOLIC", "CGARCH, T", "FIGARCH, T"
    })
    void randomStartsSeldomFindAnythingHigher(Variance variance, Law law) {
        Model model = Model.of(variance, law);
        List<Double> gaps = ENGINE.fitAll(
                        PANEL,
                        List.of(model),
                        (series, fit) -> RandomStarts.highest(ENGINE, series, model, 4) - fit.logLikelihood())
                .toList();
        assertThat(gaps.stream().filter(gap -> gap > 0.01)).hasSizeLessThan(2);
    }

    /** Below the power 1, every observation makes a small maximum in the mean. The naive likelihood is tried at each. */
    @ParameterizedTest
    @CsvSource({"CONSTANT, GED, p, 0.6", "GARCH, GED, p, 0.7", "APARCH, T, power, 0.3"})
    void noObservationIsABetterMeanAmongCusps(Variance variance, Law law, String power, double value) {
        Model model = Model.of(variance, law).withFixed(power, value);
        for (int seed = 0; seed < 10; seed++) {
            double[] y = Simulated.stock(300, seed);
            Fit fit = ENGINE.fit(y, model);
            NaiveLikelihood naive = new NaiveLikelihood(model, y);
            assertThat(fit.status().isSuccess()).isTrue();
            assertThat(naive.value(fit.parameters())).isCloseTo(fit.logLikelihood(), within(1e-6));
            for (double observation : y) {
                double[] moved = fit.parameters();
                moved[0] = observation;
                assertThat(naive.value(moved)).isLessThan(fit.logLikelihood() + 0.01);
            }
        }
    }

    /** The refits that skip the search must still end where a fresh fit does. */
    @ParameterizedTest
    @CsvSource({"GJR, GED", "GARCH, SKEWT"})
    void dailyRefitsKeepUpWithFreshFits(Variance variance, Law law) {
        double[] y = Simulated.stock(1100, 5);
        Model model = Model.of(variance, law);
        double[] refits = ENGINE.backtest(List.of(Series.of("", y)), List.of(model), BacktestPlan.rolling(1000))
                .toList()
                .get(0)
                .windowLogLikelihoods();
        assertThat(refits).hasSize(100);
        for (int t = 0; t < refits.length; t++) {
            assertThat(refits[t])
                    .isCloseTo(
                            ENGINE.fit(Arrays.copyOfRange(y, t, t + 1000), model)
                                    .logLikelihood(),
                            within(0.01));
        }
    }

    /** Here a log-likelihood of the surrogate lies so far below 0 that a margin is lost in its rounding. */
    @Test
    void theSearchEndsOnASeriesThatGrowsWithoutLimit() {
        Series growth = Degenerate.panel(12_000, 1).stream()
                .filter(series -> series.name().startsWith("growth"))
                .findFirst()
                .orElseThrow();
        assertThat(ENGINE.fit(growth, Model.of(Variance.ROBUST_EGARCH, Law.NORMAL))
                        .status())
                .isNotEqualTo(Status.FAULT);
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
