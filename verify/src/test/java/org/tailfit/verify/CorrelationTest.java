package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tailfit.verify.Fixtures.ENGINE;
import static org.tailfit.verify.Fixtures.assertNear;
import static org.tailfit.verify.Fixtures.assertRelative;
import static org.tailfit.verify.Panels.DCC;
import static org.tailfit.verify.Panels.GARCH;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailfit.Distribution;
import org.tailfit.Filtered;
import org.tailfit.FittedPortfolioModel;
import org.tailfit.Forecast;
import org.tailfit.ForecastPlan;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.PanelForecast;
import org.tailfit.PortfolioFit;
import org.tailfit.PortfolioForecast;
import org.tailfit.PortfolioModel;
import org.tailfit.ReturnModel;
import org.tailfit.ReturnPanel;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Variance;
import org.tailfit.Weights;
import org.tailfit.internal.correlation.CorrelationLikelihood;
import org.tailfit.internal.correlation.DccSearch;
import org.tailfit.internal.data.UnusableSeriesException;

/** The correlations' likelihoods, target, search and forecasts, against the naive ones. */
class CorrelationTest {
    @Property(tries = 30, seed = "1")
    void bothLikelihoodsAndTheirSlopesAreTheNaiveOnes(
            @ForAll @IntRange(min = 3, max = 19) int count,
            @ForAll @IntRange(min = 30, max = 300) int days,
            @ForAll @IntRange(min = 0, max = 20) int percentA,
            @ForAll @IntRange(min = 0, max = 79) int percentB,
            @ForAll boolean gaps,
            @ForAll boolean full)
            throws UnusableSeriesException {
        List<Series> all = gaps ? Panels.ragged(Panels.simulated(count, days)) : Panels.simulated(count, days);
        double[][] z = IntStream.range(0, days)
                .mapToObj(t -> all.stream().mapToDouble(one -> one.values()[t]).toArray())
                .toArray(double[][]::new);
        double[][] target = NaiveDcc.matrix(count, (i, j) -> Math.pow(-0.6, Math.abs(i - j)));
        double a = percentA / 100.0;
        double b = percentB / 100.0;
        DoubleBinaryOperator naive =
                (x, y) -> full ? new NaiveDcc(z, target, x, y).full() : new NaiveDcc(z, target, x, y).composite();
        CorrelationLikelihood likelihood =
                CorrelationLikelihood.of(Panels.residuals(z), target, full, Panels.resources());
        double[] sums = Arrays.stream(likelihood.evaluate(a, b))
                .map(sum -> sum / likelihood.parts())
                .toArray();
        assertNear(sums[CorrelationLikelihood.VALUE], naive.applyAsDouble(a, b), 1e-10);
        double h = 1e-7;
        assertNear(
                sums[CorrelationLikelihood.BY_A],
                (naive.applyAsDouble(a + h, b) - naive.applyAsDouble(a - h, b)) / (2 * h),
                1e-4);
        assertNear(
                sums[CorrelationLikelihood.BY_B],
                (naive.applyAsDouble(a, b + h) - naive.applyAsDouble(a, b - h)) / (2 * h),
                1e-4);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 200, shrunk",
        "21, 200, sample",
        "21, 200, shrunk",
        "39, 40, shrunk",
        "40, 40, shrunk",
        "55, 30, shrunk"
    })
    void theTargetIsTheNaiveOne(int count, int days, String kind) {
        List<Series> all = Panels.simulated(count, days);
        PortfolioModel model = PortfolioModel.of(Model.of(Variance.CONSTANT, Law.NORMAL))
                .withTarget(PortfolioModel.Target.named(kind));
        FittedPortfolioModel fitted =
                ENGINE.fitPortfolio(ReturnPanel.of(all), model).fitted();
        double[][] z = Panels.byDay(all, fitted, Filtered::standardizedResiduals);
        Panels.assertMatrix(
                fitted.target(),
                NaiveDcc.unitDiagonal(kind.equals("sample") ? NaiveTarget.sample(z) : NaiveTarget.shrunk(z)),
                1e-8);
        Panels.assertDefinite(ENGINE.forecastPanel(ReturnPanel.of(all), fitted, ForecastPlan.of(1))
                .covariance(1));
    }

    @Test
    void aSingularSampleTargetFailsWithAdvice() {
        PortfolioModel sample =
                PortfolioModel.of(Model.of(Variance.CONSTANT, Law.NORMAL)).withTarget(PortfolioModel.Target.SAMPLE);
        List<Series> three = Panels.simulated(3, 200);
        List<Series> withSum = Panels.changed(
                three, 2, (t, value) -> three.get(0).values()[t] + three.get(1).values()[t]);
        for (List<Series> all : List.of(Panels.simulated(50, 40), withSum)) {
            PortfolioFit fit = ENGINE.fitPortfolio(ReturnPanel.of(all), sample);
            assertThat(fit.status()).isEqualTo(Status.FAILED);
            assertThat(fit.reason().orElseThrow()).contains("singular", "use the shrunk target");
            Panels.assertDefinite(
                    ENGINE.fitPortfolio(ReturnPanel.of(all), sample.withTarget(PortfolioModel.Target.SHRUNK))
                            .fitted()
                            .target());
        }
    }

    /** A fast and a slow source of correlation give a hill each, and their strengths decide which is the higher. */
    @Test
    void theSearchFindsTheHighestOfSeveralHills() throws UnusableSeriesException {
        Set<Boolean> slowWins = new HashSet<>();
        for (int seed = 0; seed < 16; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[][] z = new double[seed % 4 == 0 ? 100 : 1500][2];
            for (int t = 0; t < z.length; t++) {
                double rho =
                        0.2 * Math.sin(t / 150.0) + (t == 0 ? 0 : 0.02 * seed * Math.tanh(z[t - 1][0] * z[t - 1][1]));
                z[t][0] = random.nextGaussian();
                z[t][1] = rho * z[t][0] + Math.sqrt(1 - rho * rho) * random.nextGaussian();
            }
            CorrelationLikelihood likelihood = CorrelationLikelihood.of(
                    Panels.residuals(z), NaiveDcc.unitDiagonal(NaiveTarget.sample(z)), false, Panels.resources());
            DccSearch.Result found = DccSearch.run(likelihood);
            assertThat(found.reason()).isNull();
            for (double room = 1; room > 1e-3; room *= 0.8) {
                for (double a = room - 1e-4; a > 1e-4; a *= 0.75) {
                    assertThat(likelihood.mean(a, 1 - room))
                            .as("seed %d at %f, %f", seed, a, 1 - room)
                            .isLessThan(found.logLikelihood() + 1e-6);
                }
            }
            if (z.length > 100) {
                slowWins.add(found.b() > 0.9);
            }
        }
        assertThat(slowWins).hasSize(2);
    }

    @Test
    void knownParametersAreRecovered() {
        ReturnPanel panel = ReturnPanel.of(SimulatedPanel.of(40, 4000, 0.03, 0.94, 2));
        PortfolioFit fit = ENGINE.fitPortfolio(panel, DCC);
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(fit.a()).isCloseTo(0.03, within(0.003));
        assertThat(fit.b()).isCloseTo(0.94, within(0.008));
    }

    @Test
    void correlationsThatDoNotMoveEndOnTheBound() {
        // Each product has the opposite sign of the one before, so any a above 0 predicts wrongly.
        double[] x = Law.NORMAL.distribution().sample(400, 1);
        double[] y = Law.NORMAL.distribution().sample(400, 2);
        Arrays.setAll(y, t -> Math.copySign(y[t], x[t]) * (t % 2 == 0 ? 1 : -1));
        PortfolioFit fit = ENGINE.fitPortfolio(ReturnPanel.of(List.of(Series.of("x", x), Series.of("y", y))), DCC);
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(new double[] {fit.a(), fit.b()}).containsExactly(0, 0);
        assertThat(fit.warnings().get(0)).contains("the correlations are constant");
    }

    @ParameterizedTest
    @CsvSource({"false, dcc, composite", "true, dcc, composite", "true, dcc, full", "false, ccc, full"})
    void forecastsAndPathsAreTheNaiveOnes(boolean gaps, String correlation, String likelihood) {
        int count = 19;
        int days = 500;
        List<Series> all = gaps ? Panels.ragged(Panels.simulated(count, days)) : Panels.simulated(count, days);
        ReturnPanel panel = ReturnPanel.of(all);
        PortfolioFit fit = ENGINE.fitPortfolio(
                panel,
                DCC.withCorrelation(PortfolioModel.Correlation.named(correlation))
                        .withLikelihood(PortfolioModel.Likelihood.named(likelihood)));
        FittedPortfolioModel fitted = fit.fitted();
        assertThat(fit.a() > 0).isEqualTo(correlation.equals("dcc"));
        double[][] target = fitted.target();
        NaiveDcc naive =
                new NaiveDcc(Panels.byDay(all, fitted, Filtered::standardizedResiduals), target, fit.a(), fit.b());
        assertNear(fit.logLikelihood(), likelihood.equals("full") ? naive.full() : naive.composite(), 1e-10);
        PanelForecast forecast = ENGINE.forecastPanel(panel, fit, ForecastPlan.of(4));
        assertThat(forecast.logLikelihood()).isEqualTo(fit.logLikelihood());

        double[] w = IntStream.range(0, count)
                .mapToDouble(i -> i % 5 == 4 ? 0 : Math.sin(i + 1))
                .toArray();
        PortfolioForecast portfolio = forecast.portfolio(Weights.of(
                "mine", IntStream.range(0, count).boxed().collect(Collectors.toMap(i -> "S" + i, i -> w[i]))));
        List<Forecast> alone = panel.series().stream()
                .map(one -> ENGINE.forecast(
                        one, fitted.series().get(one.name()), ForecastPlan.of(4).withPaths(100)))
                .toList();
        for (int step : new int[] {1, 4}) {
            double kept = Math.pow(fit.a() + fit.b(), step - 1);
            double[][] r =
                    NaiveDcc.matrix(count, (i, j) -> kept * naive.correlations(days)[i][j] + (1 - kept) * target[i][j]);
            double[][] h = NaiveDcc.matrix(
                    count,
                    (i, j) -> r[i][j]
                            * Math.sqrt(alone.get(i).step(step).variance()
                                    * alone.get(j).step(step).variance()));
            Panels.assertMatrix(forecast.correlations(step), r, 1e-12);
            Panels.assertMatrix(forecast.covariance(step), h, 1e-11);
            Panels.assertDefinite(forecast.covariance(step));
            double variance = form(h, w);
            assertRelative(portfolio.step(step).variance(), variance, 1e-11);
            assertNear(
                    portfolio.step(step).mean(),
                    IntStream.range(0, count)
                            .mapToDouble(i -> w[i] * alone.get(i).step(step).mean())
                            .sum(),
                    1e-12);
            assertThat(portfolio.contributions(step))
                    .containsExactly(
                            IntStream.range(0, count)
                                    .mapToDouble(i -> w[i] * dot(h[i], w) / variance)
                                    .toArray(),
                            within(1e-11));
        }
        assertNear(
                portfolio.step(1).valueAtRisk(0.01),
                portfolio.step(1).mean()
                        - 2.3263478740408 * Math.sqrt(portfolio.step(1).variance()),
                1e-10);
        assertThat(portfolio.step(2).valueAtRisk(0.01)).isNaN();

        double[][] variances = Panels.byDay(all, fitted, Filtered::variances);
        double[] past = portfolio.pastVariances();
        double[] averages = forecast.averageCorrelations();
        for (int t = 0; t < days; t++) {
            double[] own = variances[t];
            double[] present = Arrays.stream(own)
                    .map(variance -> Double.isNaN(variance) ? 0 : 1)
                    .toArray();
            double open = Arrays.stream(present).sum();
            assertRelative(
                    past[t],
                    form(
                            naive.correlations(t),
                            IntStream.range(0, count)
                                    .mapToDouble(i -> present[i] == 0 ? 0 : w[i] * Math.sqrt(own[i]))
                                    .toArray()),
                    1e-11);
            assertNear(averages[t], (form(naive.correlations(t), present) - open) / (open * (open - 1)), 1e-12);
        }

        // At the least variance, every series has the same covariance with the portfolio.
        PortfolioForecast least = forecast.portfolio(Weights.minimumVariance());
        assertNear(Arrays.stream(least.weights()).sum(), 1, 1e-12);
        Arrays.stream(forecast.covariance(1))
                .forEach(row ->
                        assertRelative(dot(row, least.weights()), least.step(1).variance(), 1e-10));
    }

    @Test
    void theTailsAreThoseOfALawFittedToThePortfoliosResiduals() {
        ReturnPanel panel = ReturnPanel.of(
                Panels.changed(Panels.simulated(3, 800), 0, (t, value) -> t % 40 == 9 ? 6 * value : value));
        PortfolioFit fit = ENGINE.fitPortfolio(
                panel, PortfolioModel.of(GARCH.withLaw(Law.T).withMean(Mean.ZERO)));
        PortfolioForecast portfolio =
                ENGINE.forecastPanel(panel, fit, ForecastPlan.of(1)).portfolio(Weights.equal());
        double[] z = portfolio.pastReturns();
        double[] variances = portfolio.pastVariances();
        Arrays.setAll(z, t -> z[t] / Math.sqrt(variances[t]));
        Distribution law = ENGINE.fit(
                        z,
                        Model.of(Variance.CONSTANT, Law.T).withMean(Mean.ZERO).withFixed("variance", 1))
                .distribution();
        double deviation = Math.sqrt(portfolio.step(1).variance());
        assertThat(law.kurtosis()).isGreaterThan(3.3);
        assertRelative(portfolio.step(1).valueAtRisk(0.01), deviation * law.quantile(0.01), 1e-6);
        assertRelative(portfolio.step(1).expectedShortfall(0.01), deviation * law.expectedShortfall(0.01), 1e-6);
        Arrays.sort(z);
        assertRelative(
                ENGINE.forecastPanel(panel, fit, ForecastPlan.of(1).historical().shortPosition())
                        .portfolio(Weights.equal())
                        .step(1)
                        .valueAtRisk(0.01),
                deviation * z[800 - 8],
                1e-12);
    }

    @Test
    void everyKindOfSeriesModelServes() {
        ReturnPanel panel = ReturnPanel.of(Panels.ragged(Panels.simulated(4, 900)).stream()
                .map(Registry::measured)
                .toList());
        Stream<ReturnModel> others = Stream.of(
                GARCH.withAr(2).withMa(1),
                GARCH.withInMean(true),
                GARCH.withLaw(Law.SKEWT).withVarying("lambda"),
                MixtureModel.maximumLikelihood(2));
        Stream.concat(Registry.everyVariance(GARCH.law()), others).forEach(model -> {
            PanelForecast forecast = ENGINE.forecastPanel(
                    panel,
                    ENGINE.fitPortfolio(panel, PortfolioModel.of(model)),
                    ForecastPlan.of(3).withPaths(500));
            Panels.assertDefinite(forecast.covariance(3));
            assertThat(forecast.portfolio(Weights.equal()).step(1).valueAtRisk(0.01))
                    .as("%s", model)
                    .isBetween(-8.0, -1.0);
        });
    }

    @ParameterizedTest
    @CsvSource({"150, 1000, composite", "17, 700, full"})
    void noBitDependsOnTheThreadsOrTheKernel(int count, int days, String likelihood) {
        ReturnPanel panel = ReturnPanel.of(Panels.ragged(Panels.simulated(count, days)));
        PortfolioModel model = DCC.withLikelihood(PortfolioModel.Likelihood.named(likelihood));
        assertThat(Stream.of(
                                ENGINE.withThreads(1).withKernel(Kernel.SCALAR),
                                ENGINE.withThreads(2),
                                ENGINE.withThreads(7))
                        .map(engine -> {
                            PortfolioFit fit = engine.fitPortfolio(panel, model);
                            PanelForecast forecast = engine.forecastPanel(panel, fit, ForecastPlan.of(1));
                            PortfolioForecast least = forecast.portfolio(Weights.minimumVariance());
                            return fit + " " + least
                                    + Arrays.deepHashCode(new Object[] {forecast.covariance(1), least.pastVariances()});
                        })
                        .distinct())
                .hasSize(1);
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }

    private static double form(double[][] matrix, double[] x) {
        return dot(Arrays.stream(matrix).mapToDouble(row -> dot(row, x)).toArray(), x);
    }
}
