package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailfit.Comparison;
import org.tailfit.Covariance;
import org.tailfit.Fit;
import org.tailfit.InformationCriterion;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.TestResult;
import org.tailfit.Variance;

/** The tests' statistics against their formulas, and their p-values against their null hypotheses. */
class DiagnosticsTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final Model NORMAL = Model.of(Variance.CONSTANT, Law.NORMAL);
    private static final double[] STOCK = Simulated.stock(800, 1);

    private static Map<String, TestResult> byName(List<TestResult> tests) {
        return tests.stream().collect(Collectors.toMap(TestResult::name, test -> test));
    }

    private static OLSMultipleLinearRegression regress(double[] y, IntFunction<double[]> row) {
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.newSampleData(y, IntStream.range(0, y.length).mapToObj(row).toArray(double[][]::new));
        return regression;
    }

    @Test
    void statisticsFollowTheirFormulas() {
        int n = STOCK.length;
        Map<String, TestResult> tests =
                byName(ENGINE.describe(Series.of("", STOCK), 2).tests());
        double[] z = Arrays.stream(StatUtils.normalize(STOCK))
                .map(x -> x * Math.sqrt(n / (n - 1.0)))
                .toArray();
        DoubleUnaryOperator moment =
                power -> Arrays.stream(z).map(x -> Math.pow(x, power)).sum() / n;
        Fixtures.assertNear(
                tests.get("jarque_bera").statistic(),
                n * (Math.pow(moment.applyAsDouble(3), 2) / 6 + Math.pow(moment.applyAsDouble(4) - 3, 2) / 24),
                1e-10);
        Fixtures.assertNear(
                tests.get("kolmogorov_smirnov").statistic(),
                new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new NormalDistribution(), z),
                1e-10);
        double box = IntStream.of(1, 2)
                .mapToDouble(lag -> Math.pow(
                                IntStream.range(lag, n)
                                                .mapToDouble(t -> z[t] * z[t - lag])
                                                .sum()
                                        / n,
                                2)
                        * n
                        * (n + 2)
                        / (n - lag))
                .sum();
        Fixtures.assertNear(
                tests.get("ljung_box").pValue(), 1 - new ChiSquaredDistribution(2).cumulativeProbability(box), 1e-10);
        double[] squares = Arrays.stream(z).map(x -> x * x).toArray();
        Fixtures.assertNear(
                tests.get("arch_lm").statistic(),
                (n - 2)
                        * regress(Arrays.copyOfRange(squares, 2, n), t -> new double[] {squares[t], squares[t + 1]})
                                .calculateRSquared(),
                1e-10);
        double share = regress(STOCK, t ->
                        new double[] {t, Arrays.stream(STOCK, 0, t).sum()})
                .calculateRSquared();
        Fixtures.assertNear(tests.get("dickey_fuller_levels").statistic(), share / (1 - share) * (n - 3) / 2, 1e-9);
    }

    @Test
    void nyblomFollowsItsFormula() {
        Model model = Model.of(Variance.GARCH, Law.T);
        Fit fit = ENGINE.fit(STOCK, model);
        double[][] scores = Differences.jacobian(
                new NaiveLikelihood(model, STOCK)::terms,
                fit.parameters(),
                fit.estimates().stream().mapToDouble(e -> e.se() / 100).toArray());
        double[][] inverse = fit.covariance(Covariance.OUTER_PRODUCT);
        double joint = 0;
        double single = 0;
        for (int t = 1; t <= STOCK.length; t++) {
            int end = t;
            double[] sums = Arrays.stream(scores)
                    .mapToDouble(row -> Arrays.stream(row, 0, end).sum())
                    .toArray();
            single += sums[2] * sums[2] / StatUtils.sumSq(scores[2]) / STOCK.length;
            for (int i = 0; i < 25; i++) {
                joint += sums[i / 5] * inverse[i / 5][i % 5] * sums[i % 5] / STOCK.length;
            }
        }
        Map<String, TestResult> tests = byName(ENGINE.diagnose(Series.of("", STOCK), fit, 5));
        Fixtures.assertNear(tests.get("nyblom").statistic(), joint, 1e-7);
        Fixtures.assertNear(tests.get("nyblom_alpha1").statistic(), single, 1e-7);
    }

    /** In these models the optimizer moves a sum or a share of two parameters, whose score is neither's own. */
    @ParameterizedTest
    @CsvSource({"GJR, T", "GARCH, HYPERBOLIC"})
    void nyblomTestsTheNamedParameters(Variance variance, Law law) {
        Model model = Model.of(variance, law);
        double[] truth = law == Law.T
                ? new double[] {0, 0.05, 0.06, 0.1, 0.85, 6}
                : new double[] {0, 0.05, 0.1, 0.85, 0.7, -0.3};
        double[] y = Simulated.path(model, truth, 1500, 1);
        Fit fit = ENGINE.fit(y, model);
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        double[][] scores = Differences.jacobian(
                new NaiveLikelihood(model, y)::terms,
                fit.parameters(),
                fit.estimates().stream().mapToDouble(e -> e.se() / 1000).toArray());
        Map<String, TestResult> tests = byName(ENGINE.diagnose(Series.of("", y), fit, 5));
        for (int i = 0; i < scores.length; i++) {
            double[] sums = scores[i].clone();
            Arrays.parallelPrefix(sums, Double::sum);
            Fixtures.assertNear(
                    tests.get("nyblom_" + model.parameterNames().get(i)).statistic(),
                    StatUtils.sumSq(sums) / StatUtils.sumSq(scores[i]) / y.length,
                    1e-5);
        }
    }

    @Test
    void fitsOfDifferentDataAreNotCompared() {
        Model t = Model.of(Variance.CONSTANT, Law.T);
        Series one = Series.of("one", STOCK);
        Series other = Series.of("one", Simulated.stock(STOCK.length, 2));
        Fit general = ENGINE.fit(one, t);
        assertThat(general.likelihoodRatio(ENGINE.fit(Series.of("a copy", STOCK), NORMAL)))
                .isPresent();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> general.likelihoodRatio(ENGINE.fit(other, NORMAL)))
                .withMessageContaining("different data");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Comparison.of(List.of(t, NORMAL), InformationCriterion.BIC)
                        .ranks(List.of(general, ENGINE.fit(other, NORMAL))));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ENGINE.fit(one.withRegressor("x", other.values()), t.withMeanRegressors(List.of("x")))
                        .likelihoodRatio(ENGINE.fit(
                                one.withRegressor("x", Simulated.stock(STOCK.length, 3)),
                                NORMAL.withMeanRegressors(List.of("x")))));
        assertThat(byName(ENGINE.diagnose(other, general, 5)).get("nyblom").pValue())
                .isNaN();
    }

    /** A ratio from 2.71 to 3.84 rejects at 5% under the first step's own law, which would leave the second step no room. */
    @Test
    void theMixtureTestTakesItsShortcutOnlyAboveThePapersValue() {
        int between = 0;
        for (int seed = 0; seed < 300; seed++) {
            Series series = Series.of("", Law.NORMAL.distribution().sample(300, seed));
            double ratio = ENGINE.mixtureTest(series, NORMAL, 0, 1).statistic();
            if (ratio > 2.71) {
                between += ratio < 3.84 ? 1 : 0;
                assertThat(ENGINE.mixtureTest(series, NORMAL, 9, 1).note().orElseThrow())
                        .contains(ratio < 3.84 ? "from 9 replications" : "already rejects");
            }
        }
        assertThat(between).isPositive();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ENGINE.mixtureTest(Series.of("", STOCK), NORMAL, 100_001, 1))
                .withMessageContaining("100000");
    }

    @Test
    void noTestDependsOnUnits() {
        Model model = Model.of(Variance.EGARCH, Law.T).withAr(1);
        DoubleFunction<double[]> statistics = unit -> {
            Series series =
                    Series.of("", Arrays.stream(STOCK).map(y -> y * unit).toArray());
            return Stream.concat(
                            ENGINE.describe(series, 5).tests().stream(),
                            ENGINE.diagnose(series, ENGINE.fit(series, model), 5).stream())
                    .mapToDouble(TestResult::pValue)
                    .toArray();
        };
        assertThat(statistics.apply(1e-6)).containsExactly(statistics.apply(1e6), within(1e-3));
    }

    /** Under the null, each test rejects at 10% in about a tenth of 600 samples. */
    @Test
    void testsHoldTheirSize() {
        Map<String, List<Double>> pValues = IntStream.range(0, 600)
                .parallel()
                .boxed()
                .flatMap(seed -> {
                    Series series = Series.of("", Law.NORMAL.distribution().sample(500, seed));
                    Fit known = ENGINE.fit(series, NORMAL.withFixed("mu", 0).withFixed("variance", 1));
                    Fit normal = ENGINE.fit(series, NORMAL);
                    return Stream.of(
                                    ENGINE.describe(series, 5).tests().stream()
                                            .filter(test -> !test.name().matches("kolm.*|.*returns|.*_[34]")),
                                    ENGINE.diagnose(series, known, 5).stream()
                                            .filter(test -> test.name().startsWith("kolm")),
                                    ENGINE.diagnose(series, normal, 5).stream()
                                            .filter(test -> test.name().startsWith("nyblom")),
                                    ENGINE
                                            .fit(series, Model.of(Variance.CONSTANT, Law.GED))
                                            .likelihoodRatio(normal)
                                            .stream(),
                                    Stream.of(ENGINE.mixtureTest(series, NORMAL, 0, 0)))
                            .flatMap(tests -> tests);
                })
                .collect(Collectors.groupingBy(
                        TestResult::name, Collectors.mapping(TestResult::pValue, Collectors.toList())));
        assertThat(pValues)
                .hasSize(14)
                .allSatisfy((name, values) -> assertThat(
                                values.stream().filter(p -> p < 0.1).count() / 600.0)
                        .as(name)
                        .isBetween(0.06, 0.14));
    }

    @Test
    void aRatioOnABoundHasHalfTheTail() {
        double[] y = Law.GLAM.distribution(0.85).sample(400, 3);
        Fit normal = ENGINE.fit(y, NORMAL);
        TestResult test = ENGINE.fit(y, Model.of(Variance.CONSTANT, Law.GLAM))
                .likelihoodRatio(normal)
                .orElseThrow();
        Fixtures.assertNear(
                test.pValue(), (1 - new ChiSquaredDistribution(1).cumulativeProbability(test.statistic())) / 2, 1e-10);
        Model t = Model.of(Variance.GARCH, Law.T);
        assertThat(ENGINE.fit(STOCK, t)
                        .likelihoodRatio(ENGINE.fit(STOCK, t.withFixed("nu", 5).withMean(Mean.ZERO)))
                        .orElseThrow()
                        .degreesOfFreedom())
                .isEqualTo(2);
        assertThat(ENGINE.fit(STOCK, t.withOrder(2, 1))
                        .likelihoodRatio(ENGINE.fit(STOCK, t.withOrder(2, 0)))
                        .orElseThrow()
                        .note())
                .isPresent();
        assertThat(ENGINE.fit(STOCK, t).likelihoodRatio(ENGINE.fit(STOCK, Model.of(Variance.GARCH, Law.LAPLACE))))
                .isEmpty();
        assertThat(ENGINE.fit(STOCK, t.withFixed("nu", 5))
                        .likelihoodRatio(ENGINE.fit(STOCK, t.withFixed("nu", 6).withFixed("mu", 0))))
                .isEmpty();
    }

    @Test
    void theMixtureTestSimulatesWhenItsShortcutFails() {
        Series calm = Series.of("", Law.NORMAL.distribution().sample(200, 1));
        TestResult test = ENGINE.mixtureTest(calm, NORMAL, 39, 7);
        assertThat(test.note().orElseThrow()).contains("from 39 replications");
        assertThat(test.pValue()).isGreaterThan(0.05);
        assertThat(ENGINE.withThreads(1).mixtureTest(calm, NORMAL, 39, 7)).hasToString(test.toString());
        assertThat(ENGINE.mixtureTest(Series.of("", STOCK), NORMAL, 39, 7)
                        .note()
                        .orElseThrow())
                .contains("already rejects");
    }
}
