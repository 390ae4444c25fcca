package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tailfit.verify.Fixtures.ENGINE;
import static org.tailfit.verify.Fixtures.assertRelative;
import static org.tailfit.verify.Panels.DCC;
import static org.tailfit.verify.Panels.GARCH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.Filtered;
import org.tailfit.FittedPortfolioModel;
import org.tailfit.ForecastPlan;
import org.tailfit.Grid;
import org.tailfit.GridPoint;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.PanelForecast;
import org.tailfit.PortfolioFit;
import org.tailfit.PortfolioModel;
import org.tailfit.ReturnPanel;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Variance;
import org.tailfit.Weights;
import org.tailfit.internal.correlation.CorrelationLikelihood;
import org.tailfit.internal.correlation.DccSearch;
import org.tailfit.internal.correlation.Residuals;
import org.tailfit.internal.correlation.Shrinkage;
import org.tailfit.internal.correlation.SymmetricMatrices;
import org.tailfit.internal.correlation.Target;
import org.tailfit.internal.data.UnusableSeriesException;

/** Figures that were computed outside the project, on 460 stocks. */
class PortfolioReferenceTest {
    private static final int WINDOW = 1250;
    private static final int HELD = 21;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void theReferenceFitsAreReproduced(int index) throws UnusableSeriesException {
        Fixtures.assumeSharedData();
        List<String> row = Fixtures.rows("dcc.csv").get(index);
        List<Series> all =
                SharedData.panel("us460_prices.csv", row.get(0), row.get(1)).subList(0, Integer.parseInt(row.get(2)));
        ReturnPanel panel = ReturnPanel.of(all);
        PortfolioModel model = DCC.withLikelihood(PortfolioModel.Likelihood.named(row.get(3)))
                .withTarget(PortfolioModel.Target.named(row.get(4)));
        PortfolioFit fit = ENGINE.fitPortfolio(panel, model);
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(fit.observations()).isEqualTo(Integer.parseInt(row.get(5)));
        FittedPortfolioModel fitted =
                fit.series().contains("AKAM") ? atLowerMaximum("AKAM", all, fit.fitted()) : fit.fitted();
        PanelForecast forecast = ENGINE.forecastPanel(panel, fitted, ForecastPlan.of(1));
        assertThat(fitted.a()).isCloseTo(Double.parseDouble(row.get(6)), within(1e-4));
        assertThat(fitted.b()).isCloseTo(Double.parseDouble(row.get(7)), within(1e-4));
        assertThat(forecast.logLikelihood()).isCloseTo(Double.parseDouble(row.get(8)), within(0.01));
        assertRelative(forecast.correlations(1)[0][1], Double.parseDouble(row.get(9)), 1e-4);
        assertRelative(forecast.portfolio(Weights.equal()).step(1).variance(), Double.parseDouble(row.get(10)), 1e-4);
    }

    /**
     * The reference for 30 stocks rests on a GARCH fit of AKAM at a local maximum, with beta1 near 0.56, which the naive likelihood puts
     * 3.85 below ours. This repeats the correlations' step from that maximum.
     */
    private static FittedPortfolioModel atLowerMaximum(String name, List<Series> all, FittedPortfolioModel ours)
            throws UnusableSeriesException {
        Series series =
                all.stream().filter(one -> one.name().equals(name)).findFirst().orElseThrow();
        List<GridPoint> profile = ENGINE.grid(
                        List.of(series),
                        List.of(GARCH),
                        Grid.over("beta1", 0.55, 0.56, 101).profiled())
                .toList();
        GridPoint top = Collections.max(profile, Comparator.comparingDouble(GridPoint::logLikelihood));
        assertThat(profile.indexOf(top)).isStrictlyBetween(0, 100);
        Map<String, double[]> parameters = new LinkedHashMap<>();
        ours.series().forEach((each, own) -> parameters.put(each, own.parameters()));
        double[] lower =
                GARCH.parameterNames().stream().mapToDouble(top::parameter).toArray();
        NaiveLikelihood naive = new NaiveLikelihood(GARCH, series.values());
        assertThat(naive.value(parameters.put(name, lower)) - naive.value(lower))
                .isCloseTo(3.85, within(0.01));
        Residuals residuals = Panels.residuals(
                Panels.byDay(all, DCC.at(parameters, ours.target(), 0, 0), Filtered::standardizedResiduals));
        double[][] target = Target.of(residuals, true, Panels.resources());
        DccSearch.Result found = DccSearch.run(CorrelationLikelihood.of(residuals, target, false, Panels.resources()));
        return DCC.at(parameters, target, found.a(), found.b());
    }

    @Test
    void allStocksGiveTheReferenceEstimates() {
        Fixtures.assumeSharedData();
        ReturnPanel panel = ReturnPanel.of(SharedData.panel("us460_prices.csv"));
        PortfolioFit fit = ENGINE.fitPortfolio(panel, DCC);
        assertThat(fit.series()).hasSize(460);
        assertThat(fit.a()).isCloseTo(0.01871, within(1e-4));
        assertThat(fit.b()).isCloseTo(0.96240, within(1e-4));
        assertRelative(
                ENGINE.forecastPanel(panel, fit, ForecastPlan.of(1))
                        .portfolio(Weights.equal())
                        .step(1)
                        .variance(),
                0.6802,
                1e-4);
    }

    @Test
    void backtestsGiveTheReferenceVolatilities() {
        Fixtures.assumeSharedData();
        ReturnPanel panel = ReturnPanel.of(SharedData.panel("us460_prices.csv"));
        BacktestPlan plan = BacktestPlan.rolling(WINDOW).withRefitEvery(HELD);
        PortfolioModel sample = PortfolioModel.of(Model.of(Variance.CONSTANT, Law.NORMAL))
                .withCorrelation(PortfolioModel.Correlation.CCC)
                .withTarget(PortfolioModel.Target.SAMPLE);
        List<Backtest> results = new ArrayList<>(
                ENGINE.backtestPortfolios(panel, sample, List.of(Weights.equal(), Weights.minimumVariance()), plan));
        results.addAll(ENGINE.backtestPortfolios(panel, DCC, List.of(Weights.minimumVariance()), plan));
        assertThat(results).allMatch(result -> result.forecasts() == 762);
        assertThat(results.stream()
                        .mapToDouble(result -> Math.sqrt(252) * result.realizedVolatility())
                        .toArray())
                .containsExactly(new double[] {18.36, 9.95, 9.06}, within(0.05));
    }

    /** A model shrinks the covariance of standardized residuals. This figure is of the returns' own, so it takes the shrinkage alone. */
    @Test
    void theShrunkCovarianceOfTheReturnsGivesTheReferenceVolatility() {
        Fixtures.assumeSharedData();
        double[][] returns = SharedData.panel("us460_prices.csv").stream()
                .map(Series::values)
                .toArray(double[][]::new);
        List<Integer> origins = IntStream.iterate(WINDOW, day -> day < returns[0].length, day -> day + HELD)
                .boxed()
                .toList();
        double[] outcomes = ENGINE.map(origins, origin -> heldFrom(origin, returns)).toList().stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double mean = Arrays.stream(outcomes).average().orElseThrow();
        assertThat(Math.sqrt(252
                        * Arrays.stream(outcomes)
                                .map(y -> (y - mean) * (y - mean))
                                .average()
                                .orElseThrow()))
                .isCloseTo(9.02, within(0.05));
    }

    private static double[] heldFrom(int origin, double[][] returns) {
        double[][] window = Arrays.stream(returns)
                .map(row -> {
                    double mean = Arrays.stream(row, origin - WINDOW, origin)
                            .average()
                            .orElseThrow();
                    return Arrays.stream(row, origin - WINDOW, origin)
                            .map(y -> y - mean)
                            .toArray();
                })
                .toArray(double[][]::new);
        try {
            double[] weights = SymmetricMatrices.solve(
                            Shrinkage.covariance(window, Panels.resources()),
                            Arrays.stream(returns).mapToDouble(row -> 1).toArray())
                    .orElseThrow();
            double total = Arrays.stream(weights).sum();
            return IntStream.range(origin, Math.min(returns[0].length, origin + HELD))
                    .mapToDouble(t -> IntStream.range(0, weights.length)
                            .mapToDouble(i -> weights[i] / total * returns[i][t])
                            .sum())
                    .toArray();
        } catch (UnusableSeriesException e) {
            throw new AssertionError(e);
        }
    }
}
