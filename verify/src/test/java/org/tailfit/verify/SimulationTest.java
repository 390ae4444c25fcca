package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.FittedModel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Simulation;
import org.tailfit.Variance;

/** A simulation starts in its stationary law, and is the same in any units. */
class SimulationTest {
    private static final int SERIES = 3000;

    private static double[] firstValues(FittedModel model, Map<String, double[]> regressors) {
        Simulation simulation = model.simulation(1, regressors);
        return IntStream.range(0, SERIES)
                .parallel()
                .mapToDouble(i -> simulation.series(1, i).nextDouble())
                .toArray();
    }

    private static void assertSpread(double[] values, double mean, double deviation, double share) {
        assertThat(StatUtils.mean(values)).isCloseTo(mean, within(4 * deviation / Math.sqrt(SERIES)));
        Fixtures.assertRelative(Math.sqrt(StatUtils.variance(values)), deviation, share);
    }

    /** Under the normal law, ln h has the variance (alpha^2 (1 - 2/pi) + gamma^2)/(1 - beta^2), which the weights keep at 0.4. */
    @ParameterizedTest
    @CsvSource({"0.9, 1", "0.998, 0.01", "0.9999999, 0.01", "0.9999999, 1e6", "-0.99999, 1"})
    void egarchHasItsLongRunVariance(double beta, double unit) {
        double alpha = Math.sqrt(0.4 * (1 - beta * beta) / (1 - 2 / Math.PI + 0.16));
        FittedModel model =
                Model.of(Variance.EGARCH, Law.NORMAL).at(0, (1 - beta) * 2 * Math.log(unit), alpha, -0.4 * alpha, beta);
        assertSpread(firstValues(model, Map.of()), 0, unit * Math.exp(0.1), 0.07);
    }

    /** Alpha is such that the kurtosis is near 4, and so the variance itself is far from constant. */
    @ParameterizedTest
    @CsvSource({"0.9, 1", "0.999, 0.01", "0.9999999, 100"})
    void garchHasItsLongRunVarianceAndSpread(double persistence, double unit) {
        double alpha = Math.sqrt((1 - persistence * persistence) / 8);
        double[] values = firstValues(
                Model.of(Variance.GARCH, Law.NORMAL).at(0, unit * unit * (1 - persistence), alpha, persistence - alpha),
                Map.of());
        assertSpread(values, 0, unit, 0.07);
        assertThat(StatUtils.mean(Arrays.stream(values).map(y -> Math.pow(y, 4)).toArray())
                        / Math.pow(StatUtils.variance(values), 2))
                .isBetween(3.35, 5.5);
    }

    /** Slow decays, a slow cycle and a double root. The variance is (1 - b)/((1 + b)((1 - b)^2 - a^2)) for shocks of variance 1. */
    @ParameterizedTest
    @CsvSource({"0.998, 0", "0.9999999, 0", "-0.999999, 0", "1.2, -0.99999", "1.9998, -0.99980001"})
    void anAutoregressionHasItsLongRunMeanAndVariance(double a, double b) {
        FittedModel model = Model.of(Variance.CONSTANT, Law.T)
                .withAr(2)
                .withMeanRegressors(List.of("x"))
                .at(3, a, b, 2, 4, 8);
        double deviation = 2 * Math.sqrt((1 - b) / ((1 + b) * (1 - b - a) * (1 - b + a)));
        assertSpread(firstValues(model, Map.of("x", new double[] {5})), 13 / (1 - a - b), deviation, 0.06);
    }

    static Stream<FittedModel> persistent() {
        return Stream.of(
                Model.of(Variance.GARCH, Law.T).at(0, 1e-7, 0.05, 0.949, 6),
                Model.of(Variance.GJR, Law.SKEWT).at(0, 1e-3, 0, 0.02, 0.987, 7, -0.4),
                Model.of(Variance.APARCH, Law.T).at(0, 1e-3, 0.02, 0.5, 0.984, 1, 6),
                Model.of(Variance.EGARCH, Law.LAPLACE).at(0, -0.005, 0.05, -0.02, 0.999),
                Model.of(Variance.ROBUST_EGARCH, Law.NLN)
                        .withInMean(true)
                        .at(0, 0.5, -0.04, 0.05, -0.4, 0.999, 0.9, 0.8, -0.3),
                Model.of(Variance.EGARCH, Law.T)
                        .withOrder(2, 2)
                        .at(0, -0.001, 0.18, -0.176, -0.08, 0.078, 1.87, -0.8701, 6));
    }

    /** Ten memories and more into a series, its start no longer matters. */
    @ParameterizedTest
    @MethodSource("persistent")
    void theFirstValueHasTheLawOfMuchLaterOnes(FittedModel model) {
        double[] later = IntStream.range(0, 1500)
                .parallel()
                .mapToDouble(i -> model.simulate(15_000, 2, i, Map.of())[14_999])
                .map(Math::abs)
                .toArray();
        double[] first =
                Arrays.stream(firstValues(model, Map.of())).map(Math::abs).toArray();
        // The 0.1% point of the two-sample Kolmogorov-Smirnov distance.
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(first, later))
                .isLessThan(1.95 * Math.sqrt(1.0 / first.length + 1.0 / later.length));
    }

    @Test
    void otherUnitsGiveTheSameSeries() {
        Model model = Model.of(Variance.EGARCH, Law.T).withAr(1);
        double[] percent = model.at(0.05, 0.1, 0.001, 0.05, -0.02, 0.998, 6).simulate(20, 1, 0, Map.of());
        double[] decimal = model.at(0.0005, 0.1, 0.001 + 0.002 * Math.log(1e-4), 0.05, -0.02, 0.998, 6)
                .simulate(20, 1, 0, Map.of());
        assertThat(Arrays.stream(decimal).map(y -> 100 * y).toArray()).containsExactly(percent, within(1e-8));
    }

    @Test
    void aModelWithNoStationaryLawSaysSoAndIsNotBurnedIn() {
        Model garch = Model.of(Variance.GARCH, Law.T);
        FittedModel explosive = garch.at(0, 0.1, 0.3, 0.9, 7);
        assertThat(explosive.simulation(3, Map.of()).warnings()).anyMatch(warning -> warning.contains("explosive"));
        assertSpread(firstValues(explosive, Map.of()), 0, 1, 0.07);

        // Nelson showed that an integrated GARCH is strictly stationary.
        assertThat(garch.at(0, 0.1, 0.125, 0.875, 7).simulation(3, Map.of()).warnings())
                .singleElement()
                .asString()
                .contains("persistence is 1");

        FittedModel walk = Model.of(Variance.CONSTANT, Law.NORMAL).withAr(1).at(0, 1.1, 1);
        assertThat(walk.simulation(3, Map.of()).warnings())
                .singleElement()
                .asString()
                .contains("autoregression is not stationary");
        assertSpread(firstValues(walk, Map.of()), 0, 1, 0.06);
    }
}
