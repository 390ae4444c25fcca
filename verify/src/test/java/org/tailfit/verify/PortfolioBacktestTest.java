package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tailfit.verify.Fixtures.ENGINE;
import static org.tailfit.verify.Fixtures.assertNear;
import static org.tailfit.verify.Fixtures.assertRelative;
import static org.tailfit.verify.Panels.GARCH;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.PortfolioForecast;
import org.tailfit.PortfolioModel;
import org.tailfit.ReturnPanel;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.Weights;

class PortfolioBacktestTest {
    private static final int DAYS = 700;
    private static final int WINDOW = 400;
    private static final BacktestPlan PLAN = BacktestPlan.rolling(WINDOW).withRefitEvery(30);
    private static final PortfolioModel MODEL = PortfolioModel.of(GARCH.withLaw(Law.T));
    private static final List<Series> ALL = Panels.ragged(Panels.simulated(5, DAYS));
    private static final List<Weights> PORTFOLIOS =
            List.of(Weights.equal(), Weights.minimumVariance(), Weights.of("spread", Map.of("S1", 1.0, "S3", -0.5)));

    private static List<Backtest> run(Tailfit engine, List<Series> all) {
        return engine.backtestPortfolios(ReturnPanel.of(all), MODEL, PORTFOLIOS, PLAN);
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 460, 475})
    void noForecastDependsOnItsOwnDayOrALaterOne(int day) {
        List<Series> shaken = ALL;
        for (int i = 0; i < ALL.size(); i++) {
            shaken = Panels.changed(shaken, i, (t, value) -> t < day ? value : 3 * value + 1);
        }
        List<Backtest> before = run(ENGINE, ALL);
        List<Backtest> after = run(ENGINE, shaken);
        int known = day - WINDOW + 1;
        for (int p = 0; p < PORTFOLIOS.size(); p++) {
            double[] risk = before.get(p).valueAtRisk(0.01);
            assertThat(before.get(p).status()).isEqualTo(Status.CONVERGED);
            assertThat(after.get(p).valueAtRisk(0.01)).startsWith(Arrays.copyOf(risk, known));
            assertThat(after.get(p).valueAtRisk(0.01)[known]).isNotEqualTo(risk[known]);
        }
    }

    @Test
    void aRefitForecastsAsAFitToItsWindowDoes() {
        int origin = WINDOW + 60;
        ReturnPanel window = ReturnPanel.of(ALL.stream()
                .map(one -> Series.of(one.name(), Arrays.copyOfRange(one.values(), origin - WINDOW, origin)))
                .toList());
        List<PortfolioForecast> fresh = ENGINE.forecastPanel(
                        window, ENGINE.fitPortfolio(window, MODEL), ForecastPlan.of(1))
                .portfolios(PORTFOLIOS);
        List<Backtest> backtests = run(ENGINE, ALL);
        for (int p = 0; p < fresh.size(); p++) {
            double[] weights = fresh.get(p).weights();
            assertRelative(
                    backtests.get(p).variances()[origin - WINDOW],
                    fresh.get(p).step(1).variance(),
                    1e-4);
            assertRelative(
                    backtests.get(p).expectedShortfall(0.01)[origin - WINDOW],
                    fresh.get(p).step(1).expectedShortfall(0.01),
                    1e-4);
            // The weights are held until the next refit.
            assertNear(
                    backtests.get(p).outcomes()[origin + 20 - WINDOW],
                    IntStream.range(0, weights.length)
                            .mapToDouble(i -> weights[i] * ALL.get(i).values()[origin + 20])
                            .sum(),
                    1e-4);
        }
    }

    @Test
    void noBitDependsOnTheThreads() {
        assertThat(Stream.of(1, 2, 5)
                        .map(threads -> run(ENGINE.withThreads(threads), ALL).stream()
                                .map(result ->
                                        result + "" + result.warnings() + Arrays.toString(result.valueAtRisk(0.01)))
                                .toList())
                        .distinct())
                .hasSize(1);
    }

    @Test
    void aSeriesJoinsWhenItCanAndIsNeverDroppedFromGivenWeights() {
        List<Backtest> results = run(ENGINE, Panels.without(ALL, 3, t -> t < 430));
        assertThat(results.get(0).forecasts()).isEqualTo(DAYS - WINDOW);
        assertThat(results.get(0).warnings())
                .anyMatch(warning ->
                        warning.startsWith("S3: left out of 3 of 10 refits, first at 400 because it has no returns"));
        assertThat(results.get(2).status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(results.get(2).lostDays()).isEqualTo(90);
        assertThat(results.get(2).reason().orElseThrow()).contains("it holds S3");
    }

    @Test
    void everyCarriedWeightIsNamedOnce() {
        List<Series> all = Panels.with(
                ALL,
                Series.of("twin3", ALL.get(3).values()),
                Series.of("twin4", ALL.get(4).values()));
        List<Backtest> results = ENGINE.backtestPortfolios(
                ReturnPanel.of(all),
                MODEL,
                List.of(
                        Weights.of("twins", Map.of("twin3", 0.5, "twin4", 0.5)),
                        Weights.of("originals", Map.of("S3", 0.5, "S4", 0.5))),
                PLAN);
        assertThat(results.get(0).warnings())
                .filteredOn(warning -> warning.contains("is carried by"))
                .hasSize(2);
        assertThat(results.get(0).warnings())
                .filteredOn(warning -> warning.contains("lack a return"))
                .hasSize(1);
        assertThat(results.get(0).transforms()).containsExactly(results.get(1).transforms());
    }

    @Test
    void aPortfoliosOwnHolidaysAreNoLostDays() {
        Backtest result = ENGINE.backtestPortfolios(
                        ReturnPanel.of(ALL), MODEL, List.of(Weights.of("one", Map.of("S1", 2.0))), PLAN)
                .get(0);
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.lostDays()).isZero();
        assertThat(result.forecasts())
                .isEqualTo(Arrays.stream(ALL.get(1).values(), WINDOW, DAYS)
                        .filter(Double::isFinite)
                        .count());
    }

    @Test
    void anInterruptStopsTheRefits() {
        AtomicInteger done = new AtomicInteger();
        try {
            assertThatThrownBy(() -> ENGINE.withThreads(2)
                            .backtestPortfolios(ReturnPanel.of(ALL), MODEL, PORTFOLIOS, PLAN.withRefitEvery(1), () -> {
                                done.incrementAndGet();
                                Thread.currentThread().interrupt();
                            }))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(done.get()).isBetween(1, PLAN.withRefitEvery(1).refits(DAYS) / 2);
    }

    @Test
    void aPanelShorterThanTheWindowFails() {
        Backtest result = ENGINE.backtestPortfolios(ReturnPanel.of(ALL), MODEL, PORTFOLIOS, BacktestPlan.rolling(DAYS))
                .get(1);
        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.reason().orElseThrow()).contains("too short");
    }
}
