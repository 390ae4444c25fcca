package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tailfit.BacktestPlan;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.ModelOption;
import org.tailfit.Scenarios;
import org.tailfit.Series;
import org.tailfit.Simulation;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.Warning;

/** What only a model with a realized measure has. The tests of the whole registry hold its likelihood, scores and long run. */
class RealizedTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final Model MODEL = Registry.model(Variance.REALIZED, Law.NORMAL);
    private static final double[] TRUTH = {0.05, 0.08, 0.4, 0.55, -0.2, 1.05, -0.08, 0.07, 0.4};
    private static final double[] Y = Simulated.stock(800, 3);
    private static final double[] X = Registry.measure(Y);

    private static Series series(IntToDoubleFunction measure) {
        return Series.of("A", Y)
                .withRegressor(
                        Registry.MEASURE,
                        IntStream.range(0, Y.length).mapToDouble(measure).toArray());
    }

    @Test
    void theMeasuresUnitsMoveOnlyTheIntercepts() {
        Fit fit = ENGINE.fit(series(t -> X[t]), MODEL);
        Fit other = ENGINE.fit(series(t -> 1e-4 * X[t]), MODEL);
        assertThat(other.logLikelihood()).isCloseTo(fit.logLikelihood(), within(1e-8));
        assertThat(other.persistence()).isCloseTo(fit.persistence(), within(1e-7));
        assertThat(other.estimate("xi").value()).isCloseTo(fit.estimate("xi").value() + Math.log(1e-4), within(1e-6));
        assertThat(ENGINE.forecast(series(t -> X[t]), fit, ForecastPlan.of(1)).codedWarnings())
                .extracting(Warning::code)
                .containsExactly("missing_measure");
        assertThat(ENGINE.forecast(series(t -> 1e-4 * X[t]), fit, ForecastPlan.of(1))
                        .warnings())
                .anyMatch(warning -> warning.contains("10000 times smaller"));
    }

    @Test
    void theReturnsPartRanksIt() {
        Fit fit = ENGINE.fit(series(t -> X[t]), MODEL);
        double ofReturns = Arrays.stream(
                        new NaiveLikelihood(MODEL, Y, Map.of(Registry.MEASURE, X)).returnsTerms(fit.parameters()))
                .sum();
        assertThat(fit.returnsLogLikelihood()).isCloseTo(ofReturns, within(1e-8));
        assertThat(fit.aic()).isCloseTo(2 * TRUTH.length - 2 * ofReturns, within(1e-7));
        assertThat(fit.warnings())
                .singleElement()
                .asString()
                .contains("missing or 0 on "
                        + Arrays.stream(X).filter(x -> !(x > 0)).count() + " of 800");
        Fit lower = ENGINE.fit(series(t -> X[t]), MODEL.withOrder(1, 0));
        assertThat(fit.likelihoodRatio(lower)).isPresent();
        assertThat(fit.likelihoodRatio(ENGINE.fit(series(t -> X[t]), Model.of(Variance.CONSTANT, Law.NORMAL))))
                .isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ENGINE.fit(series(t -> X[t] + 1), MODEL).likelihoodRatio(lower));
    }

    @Test
    void aMeasureThatCannotServeFailsItsFit() {
        Map.<IntToDoubleFunction, String>of(
                        t -> t == 9 ? -1 : X[t], "is -1.0 at observation 10",
                        t -> t == 9 ? Double.POSITIVE_INFINITY : X[t], "is Infinity at observation 10",
                        t -> 0, "has no positive value",
                        t -> t < 5 ? X[t] : Double.NaN, "is positive on 5 of the observations, and the model needs 18",
                        t -> 2, "is constant")
                .forEach((measure, reason) -> assertThat(
                                ENGINE.fit(series(measure), MODEL).reason())
                        .contains("the measure 'RV' " + reason
                                + (reason.contains("at observation")
                                        ? "; it must be positive, or else 0 or missing"
                                        : "")));
        assertThat(ENGINE.fit(Y, MODEL).reason()).contains("the series has no measure 'RV'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ModelOption.defaults().withMeasure("RV"));
    }

    @Test
    void barsGiveBothRanges() {
        double[] close = Arrays.stream(Y).map(y -> 100 + y).toArray();
        double[] open = Arrays.stream(Y).map(y -> 100).toArray();
        double[] high = IntStream.range(0, Y.length)
                .mapToDouble(t -> t == 7 ? 1 : Math.max(100, close[t]) + 0.1 * (t % 5))
                .toArray();
        double[] low = IntStream.range(0, Y.length)
                .mapToDouble(t -> Math.min(100, close[t]) - 0.1 * (t % 7))
                .toArray();
        IntToDoubleFunction range = t -> t == 7 ? Double.NaN : Math.pow(Math.log(high[t] / low[t]), 2);
        Map.<String, IntToDoubleFunction>of(
                        "parkinson", t -> range.applyAsDouble(t) / (4 * Math.log(2)),
                        "garman-klass",
                                t -> range.applyAsDouble(t) / 2
                                        - (2 * Math.log(2) - 1) * Math.pow(Math.log(close[t] / 100), 2))
                .forEach((name, measure) -> assertThat(ENGINE.logLikelihood(
                                        Series.of("", Y).withBars(open, high, low, close), MODEL.withMeasure(name))
                                .value(TRUTH))
                        .isCloseTo(ENGINE.logLikelihood(series(measure), MODEL).value(TRUTH), within(1e-7)));
    }

    /** The next variance gives a path's measure away, and so its error. */
    @Test
    void aPathsMeasureHasAnIndependentNormalError() {
        Scenarios paths = ENGINE.scenarios(
                series(t -> X[t]), MODEL.at(TRUTH), ForecastPlan.of(3).withPaths(20_000));
        double[][] returns = paths.returns();
        double[][] h = paths.variances();
        ToDoubleFunction<String> theta = NaiveLikelihood.byName(MODEL, TRUTH);
        double[][] draws = new double[returns.length][4];
        for (int i = 0; i < draws.length; i++) {
            for (int s = 0; s < 2; s++) {
                double logMeasure = (Math.log(h[i][s + 1]) - TRUTH[1] - TRUTH[3] * Math.log(h[i][s])) / TRUTH[2];
                draws[i][s] = (logMeasure - NaiveMeasure.meanLog(theta, returns[i][s] - TRUTH[0], h[i][s])) / TRUTH[8];
                draws[i][2 + s] = (returns[i][s] - TRUTH[0]) / Math.sqrt(h[i][s]);
            }
        }
        for (int j = 0; j < 4; j++) {
            for (int k = 0; k <= j; k++) {
                int first = j;
                int second = k;
                assertThat(Arrays.stream(draws)
                                .mapToDouble(row -> row[first] * row[second])
                                .average()
                                .orElseThrow())
                        .isCloseTo(j == k ? 1 : 0, within(0.035));
            }
        }
    }

    @Test
    void aSimulatedSeriesAndItsMeasureGiveTheirParametersBack() {
        Simulation simulation = MODEL.at(TRUTH).simulation(8000, Map.of());
        double[] y = DoubleStream.generate(simulation.series(1, 2)::nextDouble)
                .limit(8000)
                .toArray();
        double[] x = DoubleStream.generate(simulation.measures(1, 2)::nextDouble)
                .limit(8000)
                .toArray();
        List<Estimate> estimates = ENGINE.fit(Series.of("", y).withRegressor(Registry.MEASURE, x), MODEL)
                .estimates();
        for (int i = 0; i < TRUTH.length; i++) {
            assertThat(estimates.get(i).value())
                    .isCloseTo(TRUTH[i], within(4 * estimates.get(i).se()));
        }
    }

    @Test
    void aBacktestTakesNoMeasureFromTheDayThatItForecasts() {
        BacktestPlan plan = BacktestPlan.rolling(600).withRefitEvery(50);
        double[] usual = ENGINE.backtest(series(t -> X[t]), MODEL, plan).variances();
        double[] changed = ENGINE.backtest(series(t -> t < 700 ? X[t] : 9 * X[t]), MODEL, plan)
                .variances();
        assertThat(changed).startsWith(Arrays.copyOf(usual, 101));
        assertThat(changed[101]).isGreaterThan(1.1 * usual[101]);
    }
}
