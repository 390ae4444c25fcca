package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Distribution;
import org.tailfit.FittedModel;
import org.tailfit.Forecast;
import org.tailfit.ForecastPlan;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Risk;
import org.tailfit.Scenarios;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.Warning;

/** Paths that are simulated in lanes, against the plain loop, the laws' own quantiles and plain sorting. */
class PathKernelTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final int STEPS = 12;
    /** So long that its start, which the plain loop takes from the paths too, is forgotten. */
    private static final double[] Y = Simulated.stock(4000, 7);

    private static final double[] X =
            new Random(1).doubles(Y.length + STEPS, 0, 1).toArray();
    private static final Series SERIES =
            Registry.measured(Series.of("A", Y)).withRegressor("x", Arrays.copyOf(X, Y.length));
    private static final ForecastPlan PLAN =
            ForecastPlan.of(STEPS).withPaths(2500).withFuture("x", Arrays.copyOfRange(X, Y.length, X.length));
    private static final FittedModel GJR = Model.of(Variance.GJR, Law.SKEWT).at(0.05, 0.05, 0.03, 0.1, 0.88, 6, -0.2);

    static Stream<Model> models() {
        return Stream.concat(
                ModelContractTest.models(),
                Registry.everyVariance(Law.T)
                        .filter(model -> model.variance().hasOrder(3, 2))
                        .map(model -> model.withOrder(3, 2).withAr(2).withMa(2)));
    }

    /** Under a log density of 0, a term of the plain loop is minus half the log of its variance. */
    @ParameterizedTest
    @MethodSource("models")
    void aPathHasThePlainLoopsVariancesAndShocks(Model model) {
        double[] theta = LikelihoodKernelTest.parameters(model, 5);
        // Without its error, a simulated measure is what the plain loop takes for a missing one. RealizedTest has the
        // error.
        Arrays.setAll(theta, i -> model.parameterNames().get(i).equals("sigma_u") ? 1e-12 : theta[i]);
        Scenarios some = ENGINE.scenarios(SERIES, model.at(theta), PLAN).range(1023, 1026);
        // The same draws, as the returns of a model without memory.
        double[] shape = Arrays.copyOfRange(
                theta, theta.length - model.law().parameterNames().size(), theta.length);
        FittedModel bare = Model.of(Variance.CONSTANT, model.law())
                .withMean(Mean.ZERO)
                .at(DoubleStream.concat(DoubleStream.of(1), Arrays.stream(shape))
                        .toArray());
        double[][] shocks =
                ENGINE.scenarios(SERIES, bare, PLAN).range(1023, 1026).returns();
        for (int path = 0; path < some.size(); path++) {
            NaiveLikelihood naive = new NaiveLikelihood(
                    model,
                    DoubleStream.concat(Arrays.stream(Y), Arrays.stream(some.returns()[path]))
                            .toArray(),
                    Map.of("x", X, Registry.MEASURE, Arrays.copyOf(Registry.measure(Y), X.length)));
            double[] halfLogs = naive.terms(theta, any -> z -> 0);
            double[] withShocks = naive.terms(theta, any -> z -> z);
            for (int step = 0; step < STEPS; step++) {
                int t = halfLogs.length - STEPS + step;
                Fixtures.assertRelative(some.variances()[path][step], Math.exp(-2 * halfLogs[t]), 1e-9);
                assertThat(withShocks[t] - halfLogs[t]).isCloseTo(shocks[path][step], within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void bitsDependOnTheSeedAlone(Model model) {
        FittedModel fitted = model.at(LikelihoodKernelTest.parameters(model, 5));
        ForecastPlan plan = PLAN.withPaths(12_001);
        List<String> results = Stream.of(
                        ENGINE.withThreads(1),
                        ENGINE.withThreads(3),
                        ENGINE.withThreads(2).withKernel(Kernel.SCALAR))
                .map(engine -> engine.forecast(SERIES, fitted, plan).sum(STEPS))
                .map(risk -> risk + " " + risk.simulationErrors())
                .toList();
        assertThat(results).containsOnly(results.get(0));
        assertThat(ENGINE.scenarios(SERIES, fitted, plan).range(2001, 2003).returns())
                .isDeepEqualTo(Arrays.copyOfRange(
                        ENGINE.scenarios(SERIES, fitted, PLAN).returns(), 2001, 2003));
    }

    static Stream<ForecastPlan> plans() {
        ForecastPlan plan = ForecastPlan.of(3).withPaths(20_001);
        return Stream.of(
                plan,
                plan.withPaths(100),
                plan.withLevels(0.001, 0.3, 0.99),
                plan.shortPosition(),
                plan.historical(),
                plan.withParetoTail(0.1),
                ForecastPlan.of(400).withPaths(6000));
    }

    @ParameterizedTest
    @MethodSource("plans")
    void tailsAreThoseOfTheSortedScenarios(ForecastPlan plan) {
        Risk risk = ENGINE.forecast(SERIES, GJR, plan).sum(plan.horizon());
        int sign = plan.isShortPosition() ? -1 : 1;
        double[] sums = Arrays.stream(ENGINE.scenarios(SERIES, GJR, plan).returns())
                .mapToDouble(path -> sign * Arrays.stream(path).sum())
                .sorted()
                .toArray();
        for (double level : plan.levels()) {
            double quantile = sums[(int) Math.ceil(level * sums.length - 1e-9) - 1];
            double gaps = Arrays.stream(sums)
                    .map(sum -> Math.min(0, sum - quantile))
                    .average()
                    .orElseThrow();
            Fixtures.assertNear(risk.valueAtRisk(level), sign * quantile, 1e-11);
            Fixtures.assertNear(risk.expectedShortfall(level), sign * (quantile + gaps / level), 1e-11);
        }
        if (plan.isHistorical()) {
            Fixtures.assertNear(risk.mean(), StatUtils.mean(sums), 1e-3);
            Fixtures.assertRelative(risk.variance(), StatUtils.populationVariance(sums), 1e-3);
        }
    }

    @Test
    void aVarianceThatRunsAwayIsNamed() {
        double[] y = Y.clone();
        y[y.length - 1] = 25;
        for (Law law : List.of(Law.NORMAL, Law.T)) {
            Model model = Model.of(Variance.SCORE_EGARCH, law);
            FittedModel fitted = model.at(Arrays.copyOf(
                    new double[] {0, 0.02, 0.05, 0, 0.97, 6},
                    model.parameterNames().size()));
            assertThat(ENGINE.forecast(Series.of("", y), fitted, ForecastPlan.of(1)).codedWarnings().stream()
                            .map(Warning::code))
                    .isEqualTo(law == Law.NORMAL ? List.of("runaway_variance") : List.of());
        }
    }

    @Test
    void chosenStepsAreThoseOfTheWholeForecast() {
        Forecast whole = ENGINE.forecast(SERIES, GJR, ForecastPlan.of(20));
        Forecast some = ENGINE.forecast(SERIES, GJR, ForecastPlan.of(20).withSteps(10, 1));
        assertThat(some.sum(10) + " " + some.step(1)).isEqualTo(whole.sum(10) + " " + whole.step(1));
        assertThatIllegalArgumentException().isThrownBy(() -> some.step(2)).withMessageContaining("[1, 10], without 2");
        assertThatIllegalArgumentException().isThrownBy(() -> ForecastPlan.of(5).withSteps(6));
    }

    /** The 0.1% point of the Kolmogorov-Smirnov distance from the uniform law. */
    private static void assertUniform(DoubleStream transforms) {
        double[] sorted = transforms.sorted().toArray();
        assertThat(IntStream.range(0, sorted.length)
                        .mapToDouble(i -> Math.abs(sorted[i] - (i + 0.5) / sorted.length))
                        .max()
                        .orElseThrow())
                .isLessThan(1.95 / Math.sqrt(sorted.length));
    }

    @ParameterizedTest
    @EnumSource(Law.class)
    void shocksFollowTheirLawIndependently(Law law) {
        Model model = Model.of(Variance.CONSTANT, law).withMean(Mean.ZERO);
        double[] theta = LikelihoodKernelTest.parameters(model, 3);
        theta[0] = 1;
        Distribution distribution = law.distribution(Arrays.copyOfRange(theta, 1, theta.length));
        double[][] u = Arrays.stream(ENGINE.scenarios(
                                SERIES, model.at(theta), ForecastPlan.of(2).withPaths(10_000))
                        .returns())
                .map(path -> Arrays.stream(path).map(distribution::cdf).toArray())
                .toArray(double[][]::new);
        assertUniform(Arrays.stream(u).flatMapToDouble(Arrays::stream));
        // The largest of four independent uniform numbers has the distribution function u^4. Neighbours share a step of
        // the generator.
        assertUniform(IntStream.range(0, u.length / 2)
                .mapToDouble(i -> Math.pow(
                        DoubleStream.of(u[2 * i][0], u[2 * i][1], u[2 * i + 1][0], u[2 * i + 1][1])
                                .max()
                                .orElseThrow(),
                        4)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachPathHasItsOwnShape(boolean skewed) {
        Model plain = Model.of(Variance.CONSTANT, skewed ? Law.SKEWT : Law.T)
                .withMean(Mean.ZERO)
                .withVarying("nu");
        Model model = (skewed ? plain.withVarying("lambda") : plain).withShapeRegressors(List.of("x"), true);
        double[] theta = Arrays.copyOf(
                new double[] {1, -2, 2, 0.3, -1, 1, -0.5, 1.5, -0.2, 1, 0.5},
                model.parameterNames().size());
        ToDoubleFunction<String> named = NaiveLikelihood.byName(model, theta);
        assertUniform(Arrays.stream(ENGINE.scenarios(SERIES, model.at(theta), PLAN.withPaths(60_000))
                        .returns())
                .mapToDouble(path -> model.law()
                        .distribution(NaiveLikelihood.shape(model, named, path[1], name -> X[Y.length + 2]))
                        .cdf(path[2])));
    }

    /** Step 1 has the same law exactly, so its quantiles are those that the draws must have. */
    @Test
    void historicalShocksFollowTheResidualsAndTheirParetoTails() {
        ForecastPlan plan = ForecastPlan.of(1)
                .withPaths(1_000_000)
                .withLevels(0.0002, 0.02, 0.3)
                .withParetoTail(0.1);
        double[] drawn = Arrays.stream(ENGINE.scenarios(SERIES, GJR, plan).returns())
                .mapToDouble(path -> path[0])
                .toArray();
        for (ForecastPlan side : List.of(plan, plan.shortPosition())) {
            int sign = side.isShortPosition() ? -1 : 1;
            Risk exact = ENGINE.forecast(SERIES, GJR, side).step(1);
            for (double level : plan.levels()) {
                double quantile = exact.valueAtRisk(level);
                assertThat(Arrays.stream(drawn)
                                        .filter(y -> sign * y <= sign * quantile)
                                        .count()
                                / 1e6)
                        .isCloseTo(level, within(4 * Math.sqrt(level / 1e6)));
            }
        }
    }

    static Stream<Arguments> noisyForecasts() {
        ForecastPlan plan = ForecastPlan.of(5).withPaths(8000);
        FittedModel inMean =
                Model.of(Variance.APARCH, Law.T).withInMean(true).at(0, 0.3, 0.05, 0.08, 0.4, 0.88, 1.3, 8);
        return Stream.of(
                Arguments.of(GJR, plan),
                Arguments.of(inMean, plan.shortPosition()),
                Arguments.of(GJR, plan.withParetoTail(0.1)));
    }

    /** Over 300 seeds, the spread itself has an error of 4%. */
    @ParameterizedTest
    @MethodSource("noisyForecasts")
    void everyStatedErrorIsTheSpreadOverSeeds(FittedModel fitted, ForecastPlan plan) {
        List<Risk> risks = IntStream.range(0, 300)
                .mapToObj(seed ->
                        ENGINE.forecast(SERIES, fitted, plan.withSeed(seed)).sum(5))
                .toList();
        for (ToDoubleFunction<Risk> figure : List.<ToDoubleFunction<Risk>>of(
                Risk::mean, Risk::variance, risk -> risk.valueAtRisk(0.01), risk -> risk.expectedShortfall(0.01))) {
            double stated = Math.sqrt(risks.stream()
                    .map(Risk::simulationErrors)
                    .mapToDouble(figure)
                    .map(error -> error * error)
                    .average()
                    .orElseThrow());
            assertThat(Math.sqrt(StatUtils.variance(
                            risks.stream().mapToDouble(figure).toArray())))
                    .isCloseTo(stated, within(0.15 * stated + 1e-12));
        }
    }
}
