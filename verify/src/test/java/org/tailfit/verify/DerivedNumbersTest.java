package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailfit.Bootstrap;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.FittedModel;
import org.tailfit.Forecast;
import org.tailfit.ForecastComparison;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.ReturnPanel;
import org.tailfit.Risk;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.TestResult;
import org.tailfit.Variance;
import org.tailfit.Warning;

/** A number that follows from a fit is right, or it is absent with a reason. */
class DerivedNumbersTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final double[] Y = Simulated.stock(1500, 3);
    private static final Series SERIES = Series.of("A", Y);
    private static final Model GARCH = Model.of(Variance.GARCH, Law.T);
    private static final Model APARCH = GARCH.withVariance(Variance.APARCH);

    private static List<String> codes(List<Warning> warnings) {
        return warnings.stream().map(Warning::code).toList();
    }

    private static Fit fixed(Model model, String values) {
        Model held = model;
        double[] numbers = Fixtures.values(values, model.parameterNames());
        for (int i = 0; i < numbers.length; i++) {
            held = held.withFixed(model.parameterNames().get(i), numbers[i]);
        }
        return ENGINE.fit(SERIES, held);
    }

    /** The two coefficients are those of the first and second lag in the recursion of the expected state. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "GARCH|1|2|omega=0.05,alpha1=0.1,beta1=0.3,beta2=0.55|0.4|0.55",
                "GJR|2|1|omega=0.05,alpha1=0.02,alpha2=0.03,gamma1=0.04,gamma2=0.06,beta1=0.85|0.89|0.06",
                "EGARCH|1|2|omega=0,alpha1=0.1,gamma1=0,beta1=1.5,beta2=-0.52|1.5|-0.52"
            })
    void theHalfLifeIsThatOfTheLargestRoot(
            Variance variance, int p, int q, String values, double first, double second) {
        Fit fit = fixed(Model.of(variance, Law.NORMAL).withOrder(p, q), "mu=0," + values);
        double root = (first + Math.sqrt(first * first + 4 * second)) / 2;
        Fixtures.assertRelative(fit.halfLife(), Math.log(0.5) / Math.log(root), 1e-9);
        Fixtures.assertRelative(fit.persistence(), first + second, 1e-12);
    }

    @Test
    void aBoundGivesNoLongRun() {
        double[] z = Law.T.distribution(8).sample(1000, 1);
        Fit fading = ENGINE.fit(
                IntStream.range(0, z.length)
                        .mapToDouble(t -> z[t] * Math.sqrt(1 - t / 1050.0))
                        .toArray(),
                GARCH);
        Fit growing = ENGINE.fit(
                IntStream.range(0, z.length)
                        .mapToDouble(t -> z[t] * Math.exp(t / 150.0))
                        .toArray(),
                GARCH.withStationary(true));
        for (Fit fit : List.of(fading, growing)) {
            assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
            assertThat(fit.longRunVolatility()).isNaN();
            assertThat(codes(fit.codedWarnings())).contains("no_long_run");
        }
        assertThat(growing.halfLife()).isNaN();
        assertThat(codes(ENGINE.fit(SERIES, GARCH).codedWarnings())).doesNotContain("no_long_run");
    }

    @Test
    void intervalsUnderTargetingCountTheTargetAsAnEstimate() {
        FittedModel truth = GARCH.at(0, 0.03, 0.08, 0.9, 6);
        List<Series> panel = IntStream.range(0, 1500)
                .mapToObj(i -> Series.of("", truth.simulate(2500, 7, i, Map.of())))
                .toList();
        List<Estimate> alphas = ENGINE.fitAll(
                        panel, List.of(GARCH.withTargeting(true)), (series, fit) -> fit.estimate("alpha1"))
                .toList();
        // With the target taken as known they cover 90%. The rate has a standard error of 0.006.
        for (ToDoubleFunction<Estimate> error :
                List.<ToDoubleFunction<Estimate>>of(Estimate::se, Estimate::opgSe, Estimate::robustSe)) {
            assertThat(alphas.stream()
                                    .filter(e -> Math.abs(e.value() - 0.08) < 1.96 * error.applyAsDouble(e))
                                    .count()
                            / 1500.0)
                    .isBetween(0.925, 0.975);
        }
    }

    @Test
    void errorsOnACuspAgreeWithTheScores() {
        FittedModel truth = APARCH.at(0.05, 0.03, 0.09, 0.5, 0.91, 0.7, 5);
        List<Series> panel = IntStream.range(0, 150)
                .mapToObj(i -> Series.of("", truth.simulate(2000, 1, i, Map.of())))
                .toList();
        List<Estimate> powers =
                ENGINE.fitAll(panel, List.of(APARCH), (series, fit) -> fit.estimate("power")).toList().stream()
                        .filter(power -> power.value() > 0.6 && power.value() < 1)
                        .toList();
        assertThat(powers)
                .hasSizeGreaterThan(50)
                .allSatisfy(
                        power -> assertThat(power.robustSe() / power.opgSe()).isBetween(1 / 3.0, 3.0));
    }

    @ParameterizedTest
    @CsvSource({"APARCH, T, false", "APARCH, T, true", "APARCH, GED, false", "APARCH, NLN, false", "CGARCH, SGT, false"
    })
    void aFitAmongCuspsIsTheSameInAnyUnits(Variance variance, Law law, boolean targeting) {
        Model model = Model.of(variance, law).withTargeting(targeting);
        int compared = 0;
        for (int seed = 0; seed < 12; seed++) {
            double[] y = Simulated.stock(200, seed);
            Fit percent = ENGINE.fit(y, model);
            Fit decimal = ENGINE.fit(Arrays.stream(y).map(value -> value / 100).toArray(), model);
            assertThat(decimal.status()).isEqualTo(percent.status());
            if (percent.status().isSuccess()) {
                assertThat(decimal.logLikelihood() - y.length * Math.log(100))
                        .isCloseTo(percent.logLikelihood(), within(1e-4));
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(8);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0.4, 1.3, 4.5, 3", "0.1, 0.4, 1.3, 3, 3", "0.05, 0.2, 2.5, 5, 3", "0.6, -0.99, 1.1, 2.01, 2"})
    void aSimulatedVarianceLiesWithinItsErrorOfTheQuadrature(
            double alpha, double gamma, double power, double nu, int step) {
        double[] own = {0.03, alpha, gamma, 0.88, power, nu};
        FittedModel model = APARCH.at(
                DoubleStream.concat(DoubleStream.of(0), Arrays.stream(own)).toArray());
        for (int seed = 1; seed <= 3; seed++) {
            Forecast forecast =
                    ENGINE.forecast(SERIES, model, ForecastPlan.of(step).withSeed(seed));
            double exact =
                    new NaiveAparch(own, 40).expectedVariance(forecast.step(1).variance(), step - 1);
            double error = forecast.step(step).simulationErrors().variance();
            assertThat(error).isPositive().isLessThan(1e-3 * exact);
            assertThat(forecast.step(step).variance()).isCloseTo(exact, within(4 * error + 1e-6 * exact));
        }
    }

    @ParameterizedTest
    @CsvSource({"GARCH, T, true", "EGARCH, NORMAL, true", "APARCH, T, true", "APARCH, SKEWT, false"})
    void aSimulatedVarianceIsThatOfTheReturnsAndScattersAsItsErrorSays(Variance variance, Law law, boolean inMean) {
        Model model = Model.of(variance, law).withAr(1).withInMean(inMean);
        Map<String, Double> values = Map.of(
                "mu", 0.1, "ar1", 0.5, "delta", 0.8, "omega", 0.05, "alpha1", 0.1, "gamma1", 0.1, "beta1", 0.85,
                "power", 1.3, "nu", 12.0, "lambda", -0.2);
        double[] theta =
                model.parameterNames().stream().mapToDouble(values::get).toArray();
        List<Risk> sums = IntStream.range(0, 40)
                .mapToObj(seed -> ENGINE.forecast(
                                SERIES,
                                model.at(theta),
                                ForecastPlan.of(4).withPaths(5000).withSeed(seed))
                        .sum(4))
                .toList();
        double mean = sums.stream().mapToDouble(Risk::variance).average().orElseThrow();
        double scatter = Math.sqrt(sums.stream()
                        .mapToDouble(sum -> Math.pow(sum.variance() - mean, 2))
                        .sum()
                / 39);
        assertThat(scatter
                        / sums.stream()
                                .mapToDouble(sum -> sum.simulationErrors().variance())
                                .average()
                                .orElseThrow())
                .isBetween(0.65, 1.4);
        // The error of the simulated mean is the plain deviation of the simulated sums over the root of their number.
        if (inMean) {
            double plain = sums.stream()
                    .mapToDouble(sum -> 5000 * Math.pow(sum.simulationErrors().mean(), 2))
                    .average()
                    .orElseThrow();
            Fixtures.assertRelative(mean, plain, 0.015);
        }
    }

    /** These are the estimates for the Hong Kong dollar, on which NumbersTest runs the command. */
    @Test
    void theQuadratureCountsTheWholeTail() {
        double[] own = {0.00065, 0.6019, -1, 0.94512, 0.9168, 2.01};
        double exact = new NaiveAparch(own, 100).expectedVariance(0.1558, 1);
        assertThat(exact).isCloseTo(0.2635, within(2e-4));
        // A power above 1 of a sum exceeds the sum of the powers, and rises alone have half of the shock's variance.
        assertThat(exact).isGreaterThan(0.1558 * (Math.pow(own[3], 2 / own[4]) + Math.pow(own[1], 2 / own[4]) * 4 / 2));
    }

    @Test
    void aVarianceThatNoSimulationReachesIsAbsent() {
        Forecast forecast = ENGINE.forecast(
                SERIES, APARCH.withOrder(1, 2).at(0, 0.03, 0.1, 0.3, 0.4, 0.45, 1.2, 2.1), ForecastPlan.of(5));
        assertThat(forecast.step(5).variance()).isNaN();
        assertThat(forecast.step(5).valueAtRisk(0.01)).isNegative();
        assertThat(codes(forecast.codedWarnings())).contains("missing_moments");
    }

    @Test
    void aFewPathsWhoseVarianceTurnsNegativeAreCounted() {
        FittedModel model = GARCH.withVariance(Variance.CGARCH).at(0, 1, 0.02, 0, 0.13, 0.035, 4);
        Forecast forecast = ENGINE.forecast(SERIES, model, ForecastPlan.of(10));
        assertThat(codes(forecast.codedWarnings())).contains("broken_paths");
        assertThat(forecast.sum(10).valueAtRisk(0.01)).isBetween(-12.0, -6.0);
    }

    @Test
    void modelsThatDifferByRoundingAreNotToldApart() {
        double[] losses = Arrays.stream(Y).map(Math::abs).toArray();
        double[][] rows = {
            losses,
            Arrays.stream(losses).map(loss -> loss * (1 + 1e-6)).toArray(),
            Arrays.stream(losses).map(loss -> loss * 1.01).toArray()
        };
        ForecastComparison comparison = ForecastComparison.of(rows, Bootstrap.seeded(1));
        assertThat(List.of(
                        comparison.confidenceSetPValue(0),
                        comparison.confidenceSetPValue(1),
                        comparison.dieboldMariano(0, 1).pValue()))
                .containsOnly(1.0);
        assertThat(List.of(
                        comparison.confidenceSetPValue(2),
                        comparison.dieboldMariano(0, 2).pValue()))
                .allMatch(p -> p < 0.01);
    }

    @Test
    void aNullThatIsNotStationaryHasNoPValue() {
        Model ewma = GARCH.withVariance(Variance.EWMA);
        Model lagged = GARCH.withAr(1);
        for (List<Model> pair : List.of(
                List.of(GARCH.withVariance(Variance.IGARCH), ewma),
                List.of(GARCH, GARCH.withFixed("omega", 0)),
                List.of(lagged, lagged.withFixed("ar1", 1)))) {
            TestResult test = ENGINE.fit(SERIES, pair.get(0))
                    .likelihoodRatio(ENGINE.fit(SERIES, pair.get(1)))
                    .orElseThrow();
            assertThat(test.pValue()).isNaN();
            assertThat(test.note().orElseThrow()).contains("not stationary");
        }
        assertThat(ENGINE.fit(SERIES, ewma)
                        .likelihoodRatio(ENGINE.fit(SERIES, ewma.withFixed("decay", 0.8)))
                        .orElseThrow()
                        .pValue())
                .isLessThan(0.01);
    }

    @Test
    void aPortfolioTakesTheFrequencyOfMostOfItsSeries() {
        List<Series> all = Panels.simulated(3, 1000);
        List<Series> oneSlow = Panels.without(all, 1, t -> t % 5 != 4);
        assertThat(ENGINE.fitPortfolio(ReturnPanel.of(oneSlow), Panels.DCC).leftOut())
                .containsOnlyKeys("S1");
        assertThat(ENGINE.fitPortfolio(ReturnPanel.of(Panels.without(oneSlow, 2, t -> t % 5 != 4)), Panels.DCC)
                        .leftOut())
                .containsOnlyKeys("S0");
        assertThat(ENGINE.fitPortfolio(ReturnPanel.of(Panels.without(all, 2, t -> t > 800 && t % 5 != 4)), Panels.DCC)
                        .leftOut())
                .containsOnlyKeys("S2");
        assertThat(ENGINE.fitPortfolio(ReturnPanel.of(Panels.without(all, 2, t -> t % 3 == 0)), Panels.DCC)
                        .leftOut())
                .isEmpty();
    }
}
