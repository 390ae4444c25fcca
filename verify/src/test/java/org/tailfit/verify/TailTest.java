package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.BaselZone;
import org.tailfit.Forecast;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Risk;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.TestResult;
import org.tailfit.Variance;

/** Short positions, historical and Pareto tails, and the further verdicts of a backtest. */
class TailTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final Model MODEL = Model.of(Variance.GARCH, Law.SKEWT);
    private static final double[] THETA = {0.05, 0.04, 0.08, 0.9, 5, -0.25};
    private static final double[] Y = Simulated.path(MODEL, THETA, 1600, 1);
    private static final Series SERIES = Series.of("", Y);
    private static final Series MIRRORED =
            Series.of("", Arrays.stream(Y).map(y -> -y).toArray());
    private static final BacktestPlan PLAN = BacktestPlan.rolling(1000).withRefitEvery(200);
    private static final Model UNIT =
            Model.of(Variance.CONSTANT, Law.NORMAL).withFixed("mu", 0).withFixed("variance", 1);

    private static ForecastPlan by(String method, ForecastPlan plan) {
        return method.equals("law") ? plan : method.equals("gpd") ? plan.withParetoTail(0.1) : plan.historical();
    }

    private static BacktestPlan by(String method) {
        return method.equals("law") ? PLAN : method.equals("gpd") ? PLAN.withParetoTail(0.1) : PLAN.historical();
    }

    @ParameterizedTest
    @ValueSource(strings = {"law", "historical", "gpd"})
    void aShortPositionIsALongOneInTheMirror(String method) {
        ForecastPlan plan = by(method, ForecastPlan.of(3));
        Forecast upper = ENGINE.forecast(SERIES, MODEL.at(THETA), plan.shortPosition());
        Forecast lower = ENGINE.forecast(MIRRORED, MODEL.at(-0.05, 0.04, 0.08, 0.9, 5, 0.25), plan);
        for (int steps = 1; steps <= 3; steps++) {
            Risk errors = lower.sum(steps).simulationErrors();
            assertThat(upper.sum(steps).valueAtRisk(0.01))
                    .isPositive()
                    .isCloseTo(-lower.sum(steps).valueAtRisk(0.01), within(1e-9 + 5 * errors.valueAtRisk(0.01)));
            assertThat(upper.sum(steps).expectedShortfall(0.01))
                    .isCloseTo(
                            -lower.sum(steps).expectedShortfall(0.01),
                            within(1e-9 + 5 * errors.expectedShortfall(0.01)));
        }
        Backtest above = ENGINE.backtest(SERIES, MODEL, by(method).shortPosition());
        Backtest below = ENGINE.backtest(MIRRORED, MODEL, by(method));
        assertThat(above.violations(0.05)).isPositive().isEqualTo(below.violations(0.05));
        assertThat(above.tests(0.05))
                .zipSatisfy(
                        below.tests(0.05),
                        (one, other) -> assertThat(one.statistic()).isCloseTo(other.statistic(), within(1e-4)));
        assertThat(above.quantileLoss(0.05)).isCloseTo(below.quantileLoss(0.05), within(1e-6));
        assertThat(above.fisslerZiegelLoss(0.05)).isCloseTo(below.fisslerZiegelLoss(0.05), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"historical", "gpd"})
    void aBacktestForecastsFromItsWindowAlone(String method) {
        Backtest result = ENGINE.backtest(SERIES, MODEL, by(method));
        Series window = Series.of("", Arrays.copyOfRange(Y, 200, 1200));
        Risk expected = ENGINE.forecast(window, ENGINE.fit(window, MODEL), by(method, ForecastPlan.of(1)))
                .step(1);
        assertThat(result.valueAtRisk(0.01)[200]).isCloseTo(expected.valueAtRisk(0.01), within(1e-4));
        assertThat(result.expectedShortfall(0.05)[200]).isCloseTo(expected.expectedShortfall(0.05), within(1e-4));
        assertThat(result.logScore()).isNaN();
        assertThat(Arrays.stream(result.transforms()).filter(u -> u < 0.05).count())
                .isCloseTo(result.violations(0.05), within(1L));
    }

    /** The excesses are fitted again by Nelder and Mead's method in both parameters, and McNeil and Frey's formulas applied. */
    @ParameterizedTest
    @EnumSource(names = {"T", "NORMAL", "LAPLACE"})
    void theParetoTailIsTheMaximumLikelihoodOne(Law law) {
        double[] z = (law == Law.T ? law.distribution(3) : law.distribution()).sample(1000, 4);
        double[] losses = Arrays.stream(z).sorted().map(each -> -each).toArray();
        double u = losses[100];
        double[] top = new SimplexOptimizer(1e-15, 1e-13)
                .optimize(
                        new MaxEval(5000),
                        new ObjectiveFunction(p -> Arrays.stream(losses, 0, 100)
                                .map(x -> -p[1]
                                        - (1 + 1 / p[0])
                                                * Math.log(Math.max(1e-300, 1 + p[0] * (x - u) / Math.exp(p[1])))
                                        - (1 + p[0] * (x - u) / Math.exp(p[1]) > 0 ? 0 : 1e6))
                                .sum()),
                        GoalType.MAXIMIZE,
                        new InitialGuess(new double[] {0.1, -0.5}),
                        new NelderMeadSimplex(new double[] {0.05, 0.1}))
                .getPoint();
        double xi = top[0];
        double beta = Math.exp(top[1]);
        double quantile = u + beta / xi * (Math.pow(0.005 / 0.1, -xi) - 1);
        Forecast forecast = ENGINE.forecast(
                Series.of("", z),
                UNIT.at(0, 1),
                ForecastPlan.of(2).withLevels(0.005, 0.2).withParetoTail(0.1).withPaths(400_000));
        Fixtures.assertRelative(forecast.step(1).valueAtRisk(0.005), -quantile, 1e-5);
        Fixtures.assertRelative(
                forecast.step(1).expectedShortfall(0.005), -(quantile + beta - xi * u) / (1 - xi), 1e-5);
        assertThat(forecast.step(1).valueAtRisk(0.2)).isEqualTo(-losses[199]);
        // The second step is simulated from the same law.
        for (double level : new double[] {0.005, 0.2}) {
            assertThat(forecast.step(2).expectedShortfall(level))
                    .isCloseTo(
                            forecast.step(1).expectedShortfall(level),
                            within(4 * forecast.step(2).simulationErrors().expectedShortfall(level)));
        }
    }

    @Test
    void aParetoTailSaysWhatItCannotDo() {
        ForecastPlan plan = ForecastPlan.of(1).withParetoTail(0.1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ENGINE.forecast(Series.of("", Arrays.copyOf(Y, 60)), UNIT.at(0, 1), plan))
                .withMessageContaining("needs 10 residuals");
        Series wild = Series.of(
                "", new Random(1).doubles(1000).map(u -> -Math.pow(u, -2)).toArray());
        Forecast forecast = ENGINE.forecast(wild, UNIT.at(0, 1), plan);
        assertThat(forecast.step(1).expectedShortfall(0.01)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(forecast.warnings()).anyMatch(text -> text.contains("expected shortfall does not exist"));
    }

    /** The Basel Committee's table for 250 days. */
    @ParameterizedTest
    @CsvSource({"0, GREEN", "4, GREEN", "5, YELLOW", "9, YELLOW", "10, RED", "250, RED"})
    void theTrafficLightHasBaselsLimits(int hits, BaselZone zone) {
        double[] y = IntStream.range(0, 400)
                .mapToDouble(t -> t >= 400 - hits || t / 10 == 11 ? -5 : Math.sin(t))
                .toArray();
        Backtest result = ENGINE.backtest(Series.of("", y), UNIT, BacktestPlan.rolling(100));
        assertThat(result.baselZone(0.01, 250)).contains(zone);
        assertThat(result.baselZone(0.01, 301)).isEmpty();
        assertThat(result.baselZone(0.01).orElseThrow()).isNotEqualTo(BaselZone.GREEN);
    }

    @Test
    void theDynamicQuantileTestAndTheJointLossAreAsPrinted() {
        Backtest result = ENGINE.backtest(SERIES, MODEL, PLAN);
        double[] y = result.outcomes();
        double[] v = result.valueAtRisk(0.05);
        double[] e = result.expectedShortfall(0.05);
        double[] hits = IntStream.range(0, y.length)
                .mapToDouble(t -> (y[t] < v[t] ? 1 : 0) - 0.05)
                .toArray();
        RealMatrix x = MatrixUtils.createRealMatrix(IntStream.range(4, y.length)
                .mapToObj(t -> new double[] {1, hits[t - 1], hits[t - 2], hits[t - 3], hits[t - 4], v[t]})
                .toArray(double[][]::new));
        ArrayRealVector moments = new ArrayRealVector(x.preMultiply(Arrays.copyOfRange(hits, 4, y.length)));
        TestResult test = result.tests(0.05).get(4);
        Fixtures.assertRelative(
                test.statistic(),
                MatrixUtils.inverse(x.transpose().multiply(x)).operate(moments).dotProduct(moments) / (0.05 * 0.95),
                1e-9);
        assertThat(test.degreesOfFreedom()).isEqualTo(6);
        double loss = IntStream.range(0, y.length)
                .mapToDouble(t -> -(y[t] <= v[t] ? v[t] - y[t] : 0) / (0.05 * e[t]) + v[t] / e[t] + Math.log(-e[t]) - 1)
                .sum();
        Fixtures.assertRelative(result.fisslerZiegelLoss(0.05), loss / y.length, 1e-12);
        // A value at risk that never moves is the constant over again.
        assertThat(ENGINE.backtest(SERIES, UNIT, PLAN).tests(0.05).get(4).degreesOfFreedom())
                .isEqualTo(5);
    }

    @ParameterizedTest
    @EnumSource(names = {"IGARCH", "EWMA", "CGARCH", "FIGARCH"})
    void varianceForecastsFollowTheFilter(Variance variance) {
        Model model = Model.of(variance, Law.NORMAL).withMean(Mean.ZERO);
        double[] theta = LikelihoodKernelTest.parameters(model, 1);
        Forecast forecast = ENGINE.forecast(SERIES, model.at(theta), ForecastPlan.of(12));
        // The recursions are linear in the squares, so each may be replaced by its expectation.
        double[] path = Arrays.copyOf(Y, Y.length + 12);
        for (int step = 1; step <= 12; step++) {
            int t = Y.length + step - 1;
            double next = ENGINE.filter(Series.of("", Arrays.copyOf(path, t + 1)), model, theta)
                    .variances()[t];
            Fixtures.assertRelative(forecast.step(step).variance(), next, 1e-9);
            path[t] = Math.sqrt(next);
        }
        // Simulated paths keep only the lags that the horizon can reach.

        Risk drawn = ENGINE.forecast(
                        SERIES, model.at(theta), ForecastPlan.of(12).historical())
                .step(12);
        Risk longer = ENGINE.forecast(
                        SERIES, model.at(theta), ForecastPlan.of(20).historical())
                .step(12);
        assertThat(drawn).hasToString(longer.toString());
    }
}
