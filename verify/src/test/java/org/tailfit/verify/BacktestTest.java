package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.Distribution;
import org.tailfit.Fit;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.TestResult;
import org.tailfit.Variance;
import org.tailfit.verify.study.ForecastTestRates;

class BacktestTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final Model GARCH_T = Model.of(Variance.GARCH, Law.T);
    private static final Model STANDARD =
            Model.of(Variance.CONSTANT, Law.NORMAL).withFixed("mu", 0).withFixed("variance", 1);
    private static final double[] STOCK = Simulated.stock(900, 1);

    private static Backtest run(Tailfit engine, double[] y, ReturnModel model, BacktestPlan plan) {
        Series series = Series.of("", y)
                .withRegressor("x", Arrays.stream(y).map(Math::cos).toArray());
        return engine.backtest(List.of(series), List.of(model), plan).toList().get(0);
    }

    static Stream<Arguments> setups() {
        return Stream.of(
                Arguments.of(GARCH_T, BacktestPlan.rolling(400)),
                Arguments.of(
                        GARCH_T.withAr(1).withInMean(true).withVarying("nu"),
                        BacktestPlan.expanding(400).withRefitEvery(70)),
                Arguments.of(
                        Model.of(Variance.ROBUST_EGARCH, Law.NORMAL),
                        BacktestPlan.rolling(500).withRefitEvery(37)),
                Arguments.of(MixtureModel.cecf(2), BacktestPlan.rolling(400).withRefitEvery(2)),
                Arguments.of(
                        MixtureModel.maximumLikelihood(2),
                        BacktestPlan.expanding(400).withRefitEvery(9)));
    }

    /** The change is wild, so that a scale or a start-up value taken from the whole series would show it. */
    @ParameterizedTest
    @MethodSource("setups")
    void aLaterObservationChangesNoEarlierForecast(ReturnModel model, BacktestPlan plan) {
        double[] changed = STOCK.clone();
        changed[733] = 1e4;
        Backtest before = run(ENGINE, STOCK, model, plan);
        Backtest after = run(ENGINE.withThreads(1), changed, model, plan);
        int upTo = 733 - plan.window() + 1;
        assertThat(before.forecasts()).isEqualTo(STOCK.length - plan.window());
        for (Function<Backtest, double[]> part : List.<Function<Backtest, double[]>>of(
                Backtest::means,
                Backtest::variances,
                result -> result.valueAtRisk(0.01),
                result -> result.expectedShortfall(0.05))) {
            assertThat(Arrays.copyOf(part.apply(after), upTo)).isEqualTo(Arrays.copyOf(part.apply(before), upTo));
        }
        assertThat(after.variances()).isNotEqualTo(before.variances());
        assertThat(run(ENGINE.withThreads(3), STOCK, model, plan).transforms()).isEqualTo(before.transforms());
    }

    @Test
    void eachForecastIsThatOfAColdFitToItsWindow() {
        Backtest result = run(ENGINE, STOCK, GARCH_T, BacktestPlan.rolling(600));
        for (int i = 0; i < 300; i += 7) {
            Series window = Series.of("", Arrays.copyOfRange(STOCK, i, i + 600));
            Fit fit = ENGINE.fit(window, GARCH_T);
            assertThat(result.windowLogLikelihoods()[i]).isCloseTo(fit.logLikelihood(), within(1e-6));
            Fixtures.assertRelative(
                    result.valueAtRisk(0.01)[i],
                    ENGINE.forecast(window, GARCH_T.at(fit.parameters()), ForecastPlan.of(1))
                            .step(1)
                            .valueAtRisk(0.01),
                    1e-6);
        }
    }

    /** The unchanged stretch spans the 200th refit, where a thread starts cold with no parameters of its own. */
    @Test
    void aFailedRefitKeepsTheParametersBefore() {
        double[] y = STOCK.clone();
        Arrays.fill(y, 190, 260, 0);
        Backtest result = run(ENGINE, y, Model.of(Variance.CONSTANT, Law.NORMAL), BacktestPlan.rolling(50));
        assertThat(result.failedRefits()).isEqualTo(21);
        assertThat(result.forecasts()).isEqualTo(850);
        assertThat(Arrays.copyOfRange(result.variances(), 190, 211)).containsOnly(result.variances()[189]);
        assertThat(result.reason().orElseThrow()).contains("21 of 850 refits failed", "constant");
        assertThat(run(ENGINE, y, GARCH_T, BacktestPlan.rolling(900)).status()).isEqualTo(Status.FAILED);
    }

    private static Backtest withHitsAt(int... days) {
        double[] y = IntStream.range(0, 110).mapToDouble(t -> Math.sin(t)).toArray();
        Arrays.stream(days).forEach(day -> y[10 + day] = -3);
        return run(ENGINE, y, STANDARD, BacktestPlan.expanding(10));
    }

    @Test
    void coverageTestsWithNoViolationsNoneInARowAndACluster() {
        assertThat(withHitsAt().tests(0.05).subList(0, 3).stream()
                        .mapToDouble(TestResult::statistic)
                        .toArray())
                .containsExactly(new double[] {-200 * Math.log(0.95), 0, -200 * Math.log(0.95)}, within(1e-12));
        Backtest apart = withHitsAt(10, 30, 50, 70, 90);
        assertThat(apart.violations(0.05)).isEqualTo(5);
        assertThat(apart.tests(0.05).get(0).statistic()).isCloseTo(0, within(1e-12));
        double expected = 2
                * (5 * Math.log(5 / 94.0)
                        + 89 * Math.log(89 / 94.0)
                        - 5 * Math.log(5 / 99.0)
                        - 94 * Math.log(94 / 99.0));
        assertThat(apart.tests(0.05).get(1).statistic()).isCloseTo(expected, within(1e-12));
        assertThat(withHitsAt(10, 11, 12, 13, 14).tests(0.05).get(1).pValue()).isLessThan(1e-4);
    }

    @Test
    void scoresFollowTheirFormulas() {
        Backtest result = withHitsAt(10);
        Distribution normal = Law.NORMAL.distribution();
        double q = normal.quantile(0.05);
        Fixtures.assertRelative(
                result.logScore(),
                Arrays.stream(normal.logDensity(result.outcomes())).average().orElseThrow(),
                1e-12);
        Fixtures.assertRelative(
                result.quantileLoss(0.05),
                Arrays.stream(result.outcomes())
                        .map(y -> Math.max(0.05 * (y - q), 0.95 * (q - y)))
                        .average()
                        .orElseThrow(),
                1e-12);
    }

    @Test
    void theRightModelIsRejectedAtAboutTheNominalRateAndTheNormalFarMore() {
        assertThat(ForecastTestRates.of(ForecastTestRates.known(), 300))
                .hasSize(12)
                .allSatisfy((name, rate) ->
                        // Two violations in a row are rare at 1%, so the tests of clustering are conservative there.
                        assertThat(rate).as(name).isBetween(name.matches("(indep|christ).* 0.01") ? 0 : 0.02, 0.09));
        Map<String, Double> normal = ForecastTestRates.of(Model.of(Variance.GARCH, Law.NORMAL), 40);
        assertThat(normal.get("berkowitz")).isGreaterThan(0.95);
        assertThat(normal.get("shortfall 0.01")).isGreaterThan(0.7);
    }
}
