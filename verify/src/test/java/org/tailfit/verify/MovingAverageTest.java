package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.Forecast;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Simulation;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.TestResult;
import org.tailfit.Variance;
import org.tailfit.Warning;

/** What is particular to MA terms. {@link ModelContractTest} covers the rest. */
class MovingAverageTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final Model GARCH = Model.of(Variance.GARCH, Law.T);
    private static final Model NORMAL = Model.of(Variance.CONSTANT, Law.NORMAL);

    @ParameterizedTest
    @EnumSource(Law.class)
    void everyLawRecoversAnArma(Law law) {
        Model model = GARCH.withAr(1).withMa(1);
        double[] y = Simulated.path(model, new double[] {0.05, 0.6, 0.3, 0.05, 0.1, 0.85, 6}, 5000, 1);
        Fit fit = ENGINE.fit(y, model.withLaw(law));

        assertThat(fit.status().isSuccess()).isTrue();
        assertThat(fit.estimate("ar1").value())
                .isCloseTo(0.6, within(4 * fit.estimate("ar1").robustSe()));
        assertThat(fit.estimate("ma1").value())
                .isCloseTo(0.3, within(4 * fit.estimate("ma1").robustSe()));
        assertThat(fit.codedWarnings()).extracting(Warning::code).doesNotContain("cancelling_roots");
    }

    /** Returns with no autocorrelation leave the whole ridge open. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void noPointOfTheRidgeIsHigherThanTheFit(int seed) {
        double[] y = Simulated.stock(2000, seed);
        Model model = GARCH.withAr(1).withMa(1);
        Fit fit = ENGINE.fit(y, model);

        for (double ma : new double[] {-0.99, -0.9, -0.5, 0, 0.5, 0.9, 0.99}) {
            assertThat(ENGINE.fit(y, model.withFixed("ma1", ma)).logLikelihood())
                    .isLessThan(fit.logLikelihood() + 1e-6);
        }
        assertThat(fit.codedWarnings()).extracting(Warning::code).contains("cancelling_roots");
    }

    /** The polynomial is (1 - 0.9 L)(1 - 0.7 L), whose first coefficient lies outside (-1, 1). */
    @Test
    void theWholeInvertibleRegionIsReached() {
        Model model = NORMAL.withMean(Mean.ZERO).withMa(2);
        double[] y = model.at(-1.6, 0.63, 1).simulate(4000, 1, 0, Map.of());

        for (Model each : List.of(model, model.withFixed("ma2", 0.63))) {
            Estimate first = ENGINE.fit(y, each).estimate("ma1");
            assertThat(first.value()).isCloseTo(-1.6, within(0.05));
        }
    }

    /** Differenced noise that starts from 0 has its root on the unit circle. */
    @Test
    void anEstimateStaysInvertibleAndAGivenOneIsChecked() {
        double[] noise = Law.NORMAL.distribution().sample(500, 1);
        double[] y = IntStream.range(0, noise.length)
                .mapToDouble(t -> noise[t] - (t == 0 ? 0 : 1.002 * noise[t - 1]))
                .toArray();
        Fit fit = ENGINE.fit(y, NORMAL.withMean(Mean.ZERO).withMa(1));

        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.estimate("ma1").value()).isStrictlyBetween(-1.0, -0.9999);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NORMAL.withMa(1).withFixed("ma1", 1.5))
                .withMessageContaining("ma1 must be above -1 and below 1");
        assertThat(NORMAL.withMa(2).at(0, 1.5, 0.2, 1).simulation(5, Map.of()).codedWarnings())
                .extracting(Warning::code)
                .containsExactly("not_invertible");
    }

    @Test
    void aForecastFollowsTheTextbook() {
        Series series = Series.of("", new double[] {1, -2, 0.5});
        Forecast forecast = ENGINE.forecast(series, NORMAL.withMa(1).at(0.1, 0.5, 4), ForecastPlan.of(3));
        double last = 0.4 - 0.5 * (-2.1 - 0.5 * 0.9);

        Fixtures.assertNear(forecast.step(1).mean(), 0.1 + 0.5 * last, 1e-14);
        Fixtures.assertNear(forecast.step(2).mean(), 0.1, 1e-14);
        Fixtures.assertNear(forecast.step(3).variance(), 4 * 1.25, 1e-14);
        Fixtures.assertNear(forecast.sum(3).variance(), 4 * (1 + 2 * 1.5 * 1.5), 1e-14);
        Fixtures.assertNear(
                forecast.step(2).valueAtRisk(0.05),
                0.1 + Math.sqrt(5) * Law.NORMAL.distribution().quantile(0.05),
                1e-12);
    }

    /** For shocks of variance 1, an ARMA(1,1) has the variance (1 + 2 a b + b^2)/(1 - a^2). */
    @ParameterizedTest
    @CsvSource({"0.5, 0.4", "0.9999999, -0.5", "-0.9999999, -0.5"})
    void aSimulationStartsInItsStationaryLaw(double a, double b) {
        Simulation simulation = NORMAL.withAr(1).withMa(1).at(0, a, b, 1).simulation(1, Map.of());
        double square = IntStream.range(0, 2000)
                .parallel()
                .mapToDouble(i -> Math.pow(simulation.series(1, i).nextDouble(), 2))
                .average()
                .orElseThrow();

        Fixtures.assertRelative(square, (1 + 2 * a * b + b * b) / (1 - a * a), 0.13);
    }

    @Test
    void lowerOrdersAreNestedAndCostTheLjungBoxTestDegreesOfFreedom() {
        Series series = Series.of("", Simulated.stock(1000, 1));
        Fit fit = ENGINE.fit(series, GARCH.withMa(3));

        assertThat(fit.likelihoodRatio(ENGINE.fit(series, GARCH.withMa(1)))
                        .orElseThrow()
                        .degreesOfFreedom())
                .isEqualTo(2);
        assertThat(ENGINE.diagnose(series, fit, 12))
                .filteredOn(test -> test.name().equals("ljung_box"))
                .extracting(TestResult::degreesOfFreedom)
                .containsExactly(9.0);
    }
}
