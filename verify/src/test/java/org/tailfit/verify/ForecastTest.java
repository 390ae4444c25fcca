package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.Description;
import org.tailfit.Distribution;
import org.tailfit.Filtered;
import org.tailfit.Fit;
import org.tailfit.FittedModel;
import org.tailfit.Forecast;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.NormalMixture;
import org.tailfit.Risk;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** Closed forms against formulas and against simulation, and simulation against its stated error. */
class ForecastTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final Series STOCK = Series.of("stock", Simulated.stock(1500, 1));
    private static final FittedModel GARCH_T =
            at(Model.of(Variance.GARCH, Law.T), "mu=0.05,omega=0.04,alpha1=0.08,beta1=0.9,nu=6");

    private static FittedModel at(Model model, String parameters) {
        return model.at(Fixtures.values(parameters, model.parameterNames()));
    }

    @Test
    void garchFollowsItsTextbookFormulas() {
        Forecast forecast = ENGINE.forecast(STOCK, GARCH_T, ForecastPlan.of(10));
        double h = Arrays.stream(STOCK.values())
                                .map(y -> (y - 0.05) * (y - 0.05))
                                .average()
                                .orElseThrow()
                        * 0.98
                + 0.04;
        for (double y : STOCK.values()) {
            h = 0.04 + 0.08 * (y - 0.05) * (y - 0.05) + 0.9 * h;
        }
        Fixtures.assertRelative(
                forecast.step(1).valueAtRisk(0.01),
                0.05 + Math.sqrt(h) * Law.T.distribution(6).quantile(0.01),
                1e-12);
        Fixtures.assertRelative(
                forecast.step(1).expectedShortfall(0.05),
                0.05 + Math.sqrt(h) * Law.T.distribution(6).expectedShortfall(0.05),
                1e-12);
        assertThat(forecast.step(1).simulationErrors().valueAtRisk(0.01)).isZero();
        double sum = 0;
        for (int step = 1; step <= 10; step++) {
            sum += 2 + Math.pow(0.98, step - 1) * (h - 2);
            Fixtures.assertRelative(forecast.sum(step).variance(), sum, 1e-12);
        }
        assertThat(forecast.sum(10).mean()).isCloseTo(0.5, within(1e-12));
        assertThat(forecast.sum(10).simulationErrors().variance()).isZero();
    }

    static Stream<FittedModel> closedForms() {
        return Stream.of(
                at(
                        Model.of(Variance.GJR, Law.SKEWT).withAr(1),
                        "mu=0.1,ar1=0.5,omega=0.1,alpha1=0.02,gamma1=0.25,beta1=0.7,nu=12,lambda=-0.5"),
                at(
                        Model.of(Variance.APARCH, Law.SKEWT),
                        "mu=0,omega=0.1,alpha1=0.1,gamma1=0.5,beta1=0.7,power=2,nu=12,lambda=-0.4"),
                at(
                        Model.of(Variance.GARCH, Law.T).withAr(1).withMa(1),
                        "mu=0.1,ar1=0.5,ma1=0.4,omega=0.1,alpha1=0.1,beta1=0.8,nu=12"),
                at(Model.of(Variance.EGARCH, Law.GED), "mu=0,omega=0.05,alpha1=0.3,gamma1=-0.15,beta1=0.8,p=1.4"),
                at(
                        Model.of(Variance.ROBUST_EGARCH, Law.T),
                        "mu=0,omega=-0.1,alpha1=0.4,gamma1=-0.5,beta1=0.8,d=1,nu=10"));
    }

    /** The independent simulator continues the series, since both have forgotten their starts by its end. */
    @ParameterizedTest
    @MethodSource("closedForms")
    void exactMomentsAreThoseOfNaivePaths(FittedModel fitted) {
        Model model = (Model) fitted.model();
        Forecast forecast = ENGINE.forecast(STOCK, fitted, ForecastPlan.of(4));
        Filtered filtered = ENGINE.filter(STOCK, model, fitted.parameters());
        int last = filtered.variances().length - 1;
        double y = STOCK.values()[STOCK.size() - 1];
        double[] sums = IntStream.range(0, 100_000)
                .mapToDouble(seed -> Arrays.stream(Simulated.continued(
                                model,
                                fitted.parameters(),
                                y,
                                y - filtered.means()[last],
                                filtered.variances()[last],
                                4,
                                seed))
                        .sum())
                .sorted()
                .toArray();
        Description naive = ENGINE.describe(Series.of("", sums), 1);
        Risk sum = forecast.sum(4);
        assertThat(sum.simulationErrors().variance()).isZero();
        assertThat(sum.mean())
                .isCloseTo(
                        naive.moments().mean(),
                        within(4 * naive.standardErrors().mean()));
        assertThat(sum.variance())
                .isCloseTo(
                        naive.moments().variance(),
                        within(4 * naive.standardErrors().variance()));
        assertThat(sum.valueAtRisk(0.05))
                .isCloseTo(sums[4999], within(5 * sum.simulationErrors().valueAtRisk(0.05)));
        assertThat(sum.expectedShortfall(0.05))
                .isCloseTo(
                        Arrays.stream(sums, 0, 5000).average().orElseThrow(),
                        within(5 * sum.simulationErrors().expectedShortfall(0.05)));
    }

    @Test
    void theStatedErrorIsTheSpreadOverSeeds() {
        List<Risk> risks = IntStream.range(0, 150)
                .mapToObj(seed -> ENGINE.forecast(
                                STOCK,
                                GARCH_T,
                                ForecastPlan.of(3).withPaths(4000).withSeed(seed))
                        .sum(3))
                .toList();
        for (ToDoubleFunction<Risk> figure :
                List.<ToDoubleFunction<Risk>>of(risk -> risk.valueAtRisk(0.05), risk -> risk.expectedShortfall(0.05))) {
            double spread = Math.sqrt(ENGINE.describe(
                            Series.of("", risks.stream().mapToDouble(figure).toArray()), 1)
                    .moments()
                    .variance());
            Fixtures.assertRelative(
                    risks.stream()
                            .map(Risk::simulationErrors)
                            .mapToDouble(figure)
                            .average()
                            .orElseThrow(),
                    spread,
                    0.2);
        }
    }

    @Test
    void aMixturesSumIsAMixture() {
        Forecast forecast =
                ENGINE.forecast(STOCK, MixtureModel.cecf(2).at(0.8, 0.1, 1, 0.2, -0.4, 5), ForecastPlan.of(2));
        Distribution two = NormalMixture.of(
                        new double[] {0.64, 0.32, 0.04}, new double[] {0.2, -0.3, -0.8}, new double[] {2, 6, 10})
                .distribution();
        Fixtures.assertRelative(forecast.sum(2).valueAtRisk(0.01), two.quantile(0.01), 1e-12);
        Fixtures.assertRelative(forecast.sum(2).expectedShortfall(0.01), two.expectedShortfall(0.01), 1e-12);
        assertThat(forecast.step(2).valueAtRisk(0.01))
                .isEqualTo(forecast.step(1).valueAtRisk(0.01));
    }

    @Test
    void fatTailsUnderPlainEgarchHaveNoMoments() {
        FittedModel fitted =
                at(Model.of(Variance.EGARCH, Law.T), "mu=0,omega=0.01,alpha1=0.1,gamma1=-0.05,beta1=0.97,nu=6");
        Forecast forecast = ENGINE.forecast(STOCK, fitted, ForecastPlan.of(2));
        assertThat(forecast.step(1).variance()).isFinite();
        assertThat(forecast.step(2).variance()).isInfinite();
        assertThat(forecast.step(2).expectedShortfall(0.01)).isInfinite();
        assertThat(forecast.step(2).valueAtRisk(0.01)).isFinite();
        assertThat(forecast.warnings()).singleElement().asString().contains("do not exist");
        assertThat(ENGINE.forecast(STOCK, fitted, ForecastPlan.of(2).historical())
                        .step(2)
                        .variance())
                .isFinite();
    }

    @Test
    void historicalSimulationUsesTheResiduals() {
        double[] z = ENGINE.filter(STOCK, (Model) GARCH_T.model(), GARCH_T.parameters())
                .standardizedResiduals();
        Arrays.sort(z);
        double deviation = Math.sqrt(
                ENGINE.forecast(STOCK, GARCH_T, ForecastPlan.of(1)).step(1).variance());
        Risk risk =
                ENGINE.forecast(STOCK, GARCH_T, ForecastPlan.of(1).historical()).step(1);
        Fixtures.assertRelative(risk.valueAtRisk(0.01), 0.05 + deviation * z[14], 1e-12);
        Fixtures.assertRelative(
                risk.expectedShortfall(0.01),
                0.05 + deviation * Arrays.stream(z, 0, 15).sum() / 15,
                1e-12);
    }

    @Test
    void regressorsNeedTheirFuture() {
        FittedModel fitted = at(
                Model.of(Variance.CONSTANT, Law.NORMAL).withMeanRegressors(List.of("x")), "mu=1,mean_x=2,variance=4");
        Series series = STOCK.withRegressor("x", Simulated.stock(1500, 2));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ENGINE.forecast(series, fitted, ForecastPlan.of(2)))
                .withMessageContaining("2 future values of the regressor 'x'");
        Risk sum = ENGINE.forecast(series, fitted, ForecastPlan.of(2).withFuture("x", new double[] {3, 4}))
                .sum(2);
        Fixtures.assertRelative(
                sum.valueAtRisk(0.05),
                16 + Math.sqrt(8) * Law.NORMAL.distribution().quantile(0.05),
                1e-12);
    }

    @Test
    void aSimulatedSeriesGivesBackItsParameters() {
        FittedModel fitted = at(
                Model.of(Variance.GJR, Law.SKEWT).withInMean(true).withVarying("lambda"),
                "mu=0,delta=0.1,omega=0.05,alpha1=0.03,gamma1=0.1,beta1=0.87,nu=7,lambda_const=-0.3,lambda_e=0.3,lambda_e2=0");
        double[] y = fitted.simulate(10_000, 1, 5, Map.of());
        assertThat(fitted.simulate(50, 1, 5, Map.of()))
                .isEqualTo(Arrays.copyOf(y, 50))
                .isNotEqualTo(fitted.simulate(50, 1, 6, Map.of()));
        Fit fit = ENGINE.fit(y, (Model) fitted.model());
        for (int i = 0; i < fitted.parameters().length; i++) {
            assertThat(fit.parameters()[i])
                    .isCloseTo(
                            fitted.parameters()[i],
                            within(4 * fit.estimates().get(i).se()));
        }
        assertThat(ENGINE.forecast(Series.of("", y), fitted, ForecastPlan.of(2))
                        .step(2)
                        .simulationErrors()
                        .mean())
                .isPositive();
    }
}
