package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.BacktestPlan;
import org.tailfit.Fit;
import org.tailfit.FitResult;
import org.tailfit.Forecast;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.Warning;

/** The short ways through the library give what the long ways do. */
class LibraryTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final Series SERIES = Series.of("stock", Simulated.stock(1200, 3));
    private static final Model GARCH_T = Model.of(Variance.GARCH, Law.T);

    static Stream<ReturnModel> models() {
        return Stream.of(GARCH_T, MixtureModel.cecf(2));
    }

    @ParameterizedTest
    @MethodSource("models")
    void oneFitServesBothKindsOfModel(ReturnModel model) {
        FitResult fit = ENGINE.fit(SERIES, model);
        assertThat(fit)
                .hasToString((model instanceof Model dynamic
                                ? ENGINE.fit(SERIES, dynamic)
                                : ENGINE.fitMixture(SERIES, (MixtureModel) model))
                        .toString());

        ForecastPlan plan = ForecastPlan.of(3).withPaths(5000);
        assertThat(ENGINE.forecast(SERIES, fit, plan).sum(3))
                .hasToString(ENGINE.forecast(SERIES, model.at(fit.parameters()), plan)
                        .sum(3)
                        .toString());

        BacktestPlan windows = BacktestPlan.rolling(1000).withRefitEvery(100);
        assertThat(ENGINE.backtest(SERIES, model, windows).valueAtRisk(0.01))
                .hasSize(200)
                .isEqualTo(ENGINE.backtest(List.of(SERIES), List.of(model), windows)
                        .toList()
                        .get(0)
                        .valueAtRisk(0.01));
    }

    @Test
    void aFitThatIsNoSuccessIsNotForecast() {
        Fit fit = ENGINE.fit(new double[50], GARCH_T);
        assertThatIllegalStateException()
                .isThrownBy(() -> ENGINE.forecast(SERIES, fit, ForecastPlan.of(1)))
                .withMessageContaining("the series is constant");
    }

    @Test
    void warningsHaveCodesAndAForecastKeepsThoseOfItsFit() {
        Fit fit = ENGINE.fit(SERIES, GARCH_T.withFixed("alpha1", 0.2).withFixed("beta1", 0.85));
        Forecast forecast = ENGINE.forecast(SERIES, fit, ForecastPlan.of(1).withLevels(0.99));

        assertThat(forecast.codedWarnings())
                .extracting(Warning::code)
                .containsSubsequence("infinite_variance", "upper_tail");
        assertThat(forecast.codedWarnings())
                .extracting(Warning::message)
                .isEqualTo(forecast.warnings())
                .containsAll(fit.warnings());
        assertThat(fit.fitted().simulation(10, Map.of()).codedWarnings())
                .extracting(Warning::code)
                .contains("infinite_variance");
        assertThat(ENGINE.backtest(SERIES, GARCH_T, BacktestPlan.rolling(60).withRefitEvery(600))
                        .codedWarnings())
                .extracting(Warning::code)
                .containsExactly("short_sample");
    }

    /** A large fixed coefficient of a regressor needs a larger intercept than any usual start has. */
    @Test
    void aStartOfOnesOwnCanReachWhatTheUsualOnesCannot() {
        double[] x = new double[SERIES.size()];
        x[600] = 1;
        x[700] = -1;
        Series series = SERIES.withRegressor("x", x);
        Model model = GARCH_T.withVarianceRegressors(List.of("x")).withFixed("variance_x", 50);

        assertThat(ENGINE.fit(series, model).status()).isEqualTo(Status.FAILED);
        assertThat(ENGINE.fit(series, model, Map.of("omega", 60.0)).logLikelihood())
                .isFinite();
    }

    @Test
    void aPoorStartDoesNoHarmAndAWrongOneIsRefused() {
        assertThat(ENGINE.fit(SERIES, GARCH_T, Map.of("beta1", 0.0, "omega", 1e3, "nu", 400.0))
                        .logLikelihood())
                .isGreaterThanOrEqualTo(ENGINE.fit(SERIES, GARCH_T).logLikelihood());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ENGINE.fit(SERIES, GARCH_T, Map.of("nu", 1.0)))
                .withMessageContaining("nu must be above 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ENGINE.fit(SERIES, GARCH_T.withFixed("nu", 5), Map.of("nu", 6.0)))
                .withMessageContaining("nu is fixed");
    }
}
