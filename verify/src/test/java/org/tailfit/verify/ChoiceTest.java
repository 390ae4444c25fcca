package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Bootstrap;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.ForecastComparison;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.TestResult;
import org.tailfit.Variance;
import org.tailfit.verify.study.ChoiceTestRates;

/** What a fit reports, and the tests by which fits and forecasts are compared. */
class ChoiceTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final Model GARCH = Model.of(Variance.GARCH, Law.T);
    private static final double[] Y = Simulated.stock(1200, 5);

    @Test
    void aFitReportsItsLongRun() {
        Fit fit = ENGINE.fit(Y, GARCH);
        double[] theta = fit.parameters();
        Fixtures.assertRelative(fit.longRunVolatility(), Math.sqrt(theta[1] / (1 - theta[2] - theta[3])), 1e-12);
        Fixtures.assertRelative(Math.pow(theta[2] + theta[3], fit.halfLife()), 0.5, 1e-12);
        Estimate mu = fit.estimate("mu");
        Fixtures.assertRelative(
                mu.pValue(), 2 * Law.NORMAL.distribution().cdf(-Math.abs(mu.value() / mu.robustSe())), 1e-12);
        Fit integrated = ENGINE.fit(Y, GARCH.withVariance(Variance.IGARCH));
        assertThat(List.of(integrated.persistence(), integrated.halfLife(), integrated.longRunVolatility()))
                .containsExactly(1.0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        assertThat(ENGINE.fit(Y, GARCH.withVariance(Variance.FIGARCH)).halfLife())
                .isNaN();
        assertThat(ENGINE.fit(new double[50], GARCH).longRunVolatility()).isNaN();
    }

    /** The volatility at the mean of the equation's left side, along a long simulated series. */
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"IGARCH", "EWMA"})
    void theLongRunVolatilityIsThatOfASimulation(Variance variance) {
        int n = 100_000;
        Map<String, double[]> x = Map.of("x", new Random(1).doubles(n, 1, 3).toArray());
        Model model = Registry.model(variance, Law.SKEWT).withVarianceRegressors(List.of("x"));
        double[] theta = LikelihoodKernelTest.parameters(model, 2);
        if (variance == Variance.FIGARCH) {
            // At a higher d the fourth moment is infinite, and a sample's mean variance says little.
            System.arraycopy(new double[] {0.05, 0.12, 0.1}, 0, theta, 2, 3);
        }
        theta[theta.length - 3] = 0.2;
        theta[theta.length - 2] = 15;
        for (int i = 0; i < theta.length; i++) {
            model = model.withFixed(model.parameterNames().get(i), theta[i]);
        }
        Series series = Series.of("", model.at(theta).simulate(n, 1, 0, x))
                .withRegressor("x", x.get("x"))
                .withRegressor(
                        Registry.MEASURE,
                        DoubleStream.generate(model.at(theta).simulation(n, x).measures(1, 0)::nextDouble)
                                .limit(n)
                                .toArray());
        ToDoubleFunction<String> named = NaiveLikelihood.byName(model, theta);
        double left = Arrays.stream(ENGINE.filter(series, model, theta).variances())
                        .map(h -> NaiveLikelihood.toLeftSide(variance, named, h))
                        .sum()
                / n;
        Fixtures.assertRelative(
                ENGINE.fit(series, model).longRunVolatility(),
                Math.sqrt(NaiveLikelihood.toVariance(variance, named, left)),
                0.03);
    }

    @Test
    void holdingBackIsLeavingOut() {
        Fit held = ENGINE.fit(Y, GARCH.withAr(1).withHoldBack(4));
        assertThat(held.observations()).isEqualTo(Y.length - 4);
        assertThat(held.parameters())
                .containsExactly(
                        ENGINE.fit(Arrays.copyOfRange(Y, 3, Y.length), GARCH.withAr(1))
                                .parameters(),
                        within(1e-9));
        assertThat(ENGINE.filter(Series.of("", Y), held.model(), held.parameters())
                        .means()[0])
                .isCloseTo(held.parameters()[0] + held.parameters()[1] * Y[3], within(1e-12));
    }

    static Stream<Arguments> nestedPairs() {
        Model varying = GARCH.withLaw(Law.SKEWT).withVarying("nu");
        Model ewma = GARCH.withVariance(Variance.EWMA);
        return Stream.of(
                Arguments.of(GARCH.withAr(2), GARCH.withHoldBack(2), 2, ""),
                Arguments.of(
                        GARCH.withAr(2).withHoldBack(2).withOrder(2, 1),
                        GARCH.withAr(1).withHoldBack(2),
                        2,
                        "bound"),
                Arguments.of(GARCH.withAr(1).withMa(1), GARCH.withHoldBack(1), 2, "no effect"),
                Arguments.of(varying.withVarying("lambda"), varying, 2, ""),
                Arguments.of(varying.withVarying("lambda"), GARCH.withVarying("nu"), 3, ""),
                Arguments.of(GARCH.withVariance(Variance.GJR), GARCH.withVariance(Variance.IGARCH), 2, ""),
                Arguments.of(
                        GARCH.withVariance(Variance.IGARCH).withOrder(1, 2),
                        GARCH.withVariance(Variance.IGARCH),
                        1,
                        "bound"),
                Arguments.of(GARCH, ewma, 2, "not stationary"),
                Arguments.of(ewma, ewma.withFixed("decay", 0.94), 1, ""),
                Arguments.of(GARCH.withVariance(Variance.CGARCH), GARCH, 2, "no effect"),
                Arguments.of(GARCH.withLaw(Law.NIG), GARCH.withLaw(Law.NORMAL), 2, "bound"));
    }

    @ParameterizedTest
    @MethodSource("nestedPairs")
    void nestedPairsHaveALikelihoodRatio(Model larger, Model smaller, int degrees, String note) {
        Fit general = ENGINE.fit(Y, larger);
        Fit restricted = ENGINE.fit(Y, smaller);
        TestResult test = general.likelihoodRatio(restricted).orElseThrow();
        assertThat(test.statistic())
                .isCloseTo(2 * (general.logLikelihood() - restricted.logLikelihood()), within(1e-5));
        assertThat(test.degreesOfFreedom()).isEqualTo(degrees);
        assertThat(test.note().orElse("")).contains(note).matches(text -> text.isEmpty() == note.isEmpty());
        assertThat(restricted.likelihoodRatio(general)).isEmpty();
    }

    @Test
    void otherPairsHaveNone() {
        Fit general = ENGINE.fit(Y, GARCH.withAr(2).withInMean(true));
        for (Model other : List.of(
                GARCH,
                GARCH.withHoldBack(2).withMa(1),
                GARCH.withHoldBack(2).withTargeting(true),
                GARCH.withHoldBack(2).withVariance(Variance.FIGARCH))) {
            assertThat(general.likelihoodRatio(ENGINE.fit(Y, other)))
                    .as(other.toString())
                    .isEmpty();
        }
    }

    @Test
    void signBiasIsThatOfTheRegression() {
        Series series = Series.of("", Y);
        Fit fit = ENGINE.fit(series, GARCH);
        double[] z = ENGINE.filter(series, GARCH, fit.parameters()).standardizedResiduals();
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.newSampleData(
                Arrays.stream(z).skip(1).map(each -> each * each).toArray(),
                Arrays.stream(Y, 0, Y.length - 1)
                        .map(y -> y - fit.parameters()[0])
                        .mapToObj(e -> new double[] {e < 0 ? 1 : 0, Math.min(0, e), Math.max(0, e)})
                        .toArray(double[][]::new));
        double[] expected = new double[4];
        Arrays.setAll(
                expected,
                j -> j == 3
                        ? (Y.length - 1) * regression.calculateRSquared()
                        : regression.estimateRegressionParameters()[j + 1]
                                / regression.estimateRegressionParametersStandardErrors()[j + 1]);
        assertThat(ENGINE.diagnose(series, fit, 12).stream()
                        .filter(test -> test.name().endsWith("_bias"))
                        .mapToDouble(TestResult::statistic)
                        .toArray())
                .containsExactly(expected, within(1e-8));
    }

    @Test
    void theTestsHaveTheirSizeAndSomePower() {
        assertThat(ChoiceTestRates.ofFits(false, 200))
                .hasSize(7)
                .allSatisfy((name, rate) -> assertThat(rate).as(name).isLessThan(0.1));
        Map<String, Double> power = ChoiceTestRates.ofFits(true, 100);
        assertThat(List.of("joint_sign_bias", "p-value of ar1", "ratio, AR(0) in AR(1)", "ratio, IGARCH in GARCH"))
                .allSatisfy(name -> assertThat(power.get(name)).as(name).isGreaterThan(0.4));
        Map<String, Double> size = ChoiceTestRates.ofComparisons(0, 1000);
        assertThat(size.get("Diebold-Mariano at 5%")).isBetween(0.025, 0.1);
        assertThat(size.get("the 90% set drops a best model")).isBetween(0.06, 0.17);
        assertThat(ChoiceTestRates.ofComparisons(0.2, 100).get("the 90% set drops the last model"))
                .isGreaterThan(0.75);
    }

    /** The two draw other days, so they agree to the error of 10,000 replications. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void theConfidenceSetIsThatOfThePlainBootstrap(int seed) {
        double[][] losses = ChoiceTestRates.losses(0.08, seed);
        ForecastComparison comparison = ForecastComparison.of(
                losses, Bootstrap.seeded(1).withReplications(10_000).withBlock(3 * seed - 2));
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(comparison::confidenceSetPValue)
                        .toArray())
                .containsExactly(NaiveConfidenceSet.pValues(losses, 10_000, 3 * seed - 2, 1), within(0.025));
    }

    /** The p-values of arch 7.2.0's {@code MCS(losses, 0.1, reps=20000, block_size=15, method="R")}. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0.5325, 0.5325, 0.0059", "2, 0.6232, 1, 0.5372, 0.3746", "3, 0.0728, 1, 0.0095, 0.0095"})
    void theConfidenceSetIsArchs(int seed, double first, double second, double third, double fourth) {
        ForecastComparison comparison = ForecastComparison.of(
                ChoiceTestRates.losses(0.08, seed),
                Bootstrap.seeded(1).withReplications(20_000).withBlock(15));
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(comparison::confidenceSetPValue)
                        .toArray())
                .containsExactly(new double[] {first, second, third, fourth}, within(0.02));
    }

    @Test
    void dieboldMarianoIsTheMeanGapOverItsNeweyWestError() {
        double[][] losses = ChoiceTestRates.losses(0.1, 1);
        double[] gaps = IntStream.range(0, 1000)
                .mapToDouble(t -> losses[0][t] - losses[3][t])
                .toArray();
        double mean = Arrays.stream(gaps).sum() / 1000;
        double variance = 0;
        for (int s = 0; s < 1000; s++) {
            for (int t = 0; t < 1000; t++) {
                variance += Math.max(0, 1 - Math.abs(s - t) / 7.0) * (gaps[s] - mean) * (gaps[t] - mean) / 1e6;
            }
        }
        Fixtures.assertRelative(
                ForecastComparison.of(losses, Bootstrap.seeded(1))
                        .dieboldMariano(0, 3)
                        .statistic(),
                mean / Math.sqrt(variance),
                1e-10);
    }

    @Test
    void twinsSurviveTogetherAndAModelWithFewDaysCutsNoOneShort() {
        double[][] losses = ChoiceTestRates.losses(1, 1);
        losses[1] = losses[0].clone();
        Arrays.fill(losses[2], 0, 900, Double.NaN);
        losses[3][7] = Double.NaN;
        ForecastComparison comparison = ForecastComparison.of(losses, Bootstrap.seeded(1));
        assertThat(comparison.days()).isEqualTo(999);
        assertThat(IntStream.range(0, 4)
                        .mapToObj(comparison::confidenceSetPValue)
                        .toList())
                .hasToString("[1.0, 1.0, NaN, 0.0]");
        assertThat(comparison.dieboldMariano(0, 1).note().orElseThrow()).contains("the same");
        assertThat(comparison.dieboldMariano(0, 2).pValue()).isNaN();
    }
}
