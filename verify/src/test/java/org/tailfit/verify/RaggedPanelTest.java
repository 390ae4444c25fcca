package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.tailfit.verify.Fixtures.ENGINE;
import static org.tailfit.verify.Fixtures.assertNear;
import static org.tailfit.verify.Fixtures.assertRelative;
import static org.tailfit.verify.Panels.DCC;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tailfit.Filtered;
import org.tailfit.FittedPortfolioModel;
import org.tailfit.ForecastPlan;
import org.tailfit.PanelForecast;
import org.tailfit.PortfolioFit;
import org.tailfit.PortfolioForecast;
import org.tailfit.PortfolioModel;
import org.tailfit.ReturnPanel;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Weights;

/** Panels with late starts, holidays, copies and series that cannot be fitted. */
class RaggedPanelTest {
    private static final int DAYS = 1500;
    private static final List<Series> WHOLE = Panels.simulated(6, DAYS);

    private static PanelForecast forecast(List<Series> all) {
        ReturnPanel panel = ReturnPanel.of(all);
        return ENGINE.forecastPanel(panel, ENGINE.fitPortfolio(panel, DCC), ForecastPlan.of(1));
    }

    @Test
    void aShortSeriesCutsNoOnesHistoryAndKeepsItsCorrelations() {
        PortfolioModel sample = DCC.withTarget(PortfolioModel.Target.SAMPLE);
        double[][] whole =
                ENGINE.fitPortfolio(ReturnPanel.of(WHOLE), sample).fitted().target();
        List<Series> all = Panels.without(WHOLE, 2, t -> t < DAYS - 300);
        PortfolioFit fit = ENGINE.fitPortfolio(ReturnPanel.of(all), sample);
        assertThat(fit.observations()).isEqualTo(DAYS);
        assertThat(fit.leftOut()).isEmpty();
        assertThat(fit.codedWarnings().toString()).contains("gaps", "S2 has 300");
        double[][] target = fit.fitted().target();
        double[][] overlap = NaiveDcc.unitDiagonal(NaiveTarget.sample(Arrays.copyOfRange(
                Panels.byDay(all, fit.fitted(), Filtered::standardizedResiduals), DAYS - 300, DAYS)));
        assertNear(target[0][5], whole[0][5], 1e-12);
        // Zeros in the gap would leave less than half of each.
        assertRelative(
                Arrays.stream(target[2]).sum() - 1, Arrays.stream(overlap[2]).sum() - 1, 0.2);
    }

    @Test
    void differentHolidaysBarelyMoveTheEstimates() {
        List<Series> all = WHOLE;
        for (int i = 0; i < WHOLE.size(); i++) {
            int market = i % 3;
            all = Panels.without(all, i, t -> t % 25 == 5 * market);
        }
        FittedPortfolioModel whole =
                ENGINE.fitPortfolio(ReturnPanel.of(WHOLE), DCC).fitted();
        FittedPortfolioModel gappy =
                ENGINE.fitPortfolio(ReturnPanel.of(all), DCC).fitted();
        Panels.assertMatrix(gappy.target(), whole.target(), 0.04);
        assertThat(gappy.a() + gappy.b()).isCloseTo(whole.a() + whole.b(), within(0.01));
    }

    @Test
    void manyShortSeriesStillGiveADefiniteMatrix() {
        List<Series> all = Panels.simulated(120, 400);
        for (int i = 1; i < all.size(); i++) {
            int start = i * 37 % 330;
            all = Panels.without(all, i, t -> t < start);
        }
        Panels.assertDefinite(forecast(all).covariance(1));
    }

    @Test
    void whatIsLeftOutIsNamedAndChangesNothingElse() {
        List<Series> more = SimulatedPanel.of(3, DAYS, 0, 0, 5);
        double[] first = WHOLE.get(0).values();
        PanelForecast forecast = forecast(Panels.with(
                WHOLE,
                Series.of("flat", new double[DAYS]),
                Series.unusable("unread", "line 7 is text"),
                Series.of(
                        "new",
                        Panels.without(more, 0, t -> t < DAYS - 30).get(0).values()),
                Series.of("gone", Panels.without(more, 1, t -> t >= 1000).get(1).values()),
                Series.of("twin", first),
                Series.of(
                        "young twin",
                        Panels.without(WHOLE, 0, t -> t < 700).get(0).values()),
                Series.of("inverse", Arrays.stream(first).map(y -> -2 * y).toArray()),
                Series.of("excess", Arrays.stream(first).map(y -> y - 0.01).toArray())));
        assertThat(forecast.leftOut().toString())
                .containsSubsequence(
                        "flat=",
                        "constant",
                        "unread=",
                        "line 7 is text",
                        "new=it has only 30 returns",
                        "gone=its last return is at 1000",
                        "twin=it has the same returns as S0",
                        "young twin=it has the same returns as S0",
                        "inverse=its returns are -2 times those of S0",
                        "excess=its returns are a linear function");
        assertThat(forecast.warnings().toString()).contains("8 of 14 series are left out");
        assertThat(forecast.covariance(1)).isDeepEqualTo(forecast(WHOLE).covariance(1));

        PortfolioForecast carried = forecast.portfolio(
                Weights.of("p", Map.of("S0", 0.5, "twin", 0.25, "inverse", 0.125, "S1", 0.5, "flat", 0.0)));
        assertRelative(
                carried.step(1).variance(),
                forecast.portfolio(Weights.of("p", Map.of("S0", 0.5, "S1", 0.5)))
                        .step(1)
                        .variance(),
                1e-12);
        assertThat(carried.warnings()).hasSize(2).allMatch(warning -> warning.contains("is carried by S0"));
        for (String name : List.of("flat", "unread", "new", "gone", "excess")) {
            PortfolioForecast failed = forecast.portfolio(Weights.of("p", Map.of("S1", 0.9, name, 0.1)));
            assertThat(failed.status()).isEqualTo(Status.FAILED);
            assertThat(failed.reason().orElseThrow())
                    .contains("it holds " + name, forecast.leftOut().get(name));
            assertThat(failed.step(1).variance()).isNaN();
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> forecast.portfolio(Weights.of("p", Map.of("S1", 1.0, "typo", 0.0))))
                .withMessageContaining("typo");
    }

    @Test
    void aSeriesOnAnotherCalendarIsLeftOut() {
        List<Series> all = WHOLE;
        for (int i = 0; i < WHOLE.size(); i++) {
            boolean odd = i == 3;
            all = Panels.without(all, i, t -> (t % 2 == 0) == odd);
        }
        assertThat(forecast(all).leftOut())
                .containsOnlyKeys("S3")
                .containsValue("only 0 of its 750 dates are among those of S0, the longest series");
    }

    @Test
    void tooFewSeriesFailWithTheCause() {
        PortfolioFit fit =
                ENGINE.fitPortfolio(ReturnPanel.of(List.of(WHOLE.get(0), Series.of("flat", new double[DAYS]))), DCC);
        assertThat(fit.status()).isEqualTo(Status.FAILED);
        assertThat(fit.reason().orElseThrow()).contains("need 2 series", "flat", "constant");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ReturnPanel.of(Panels.with(WHOLE, WHOLE.get(1))))
                .withMessageContaining("two series are named 'S1'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ReturnPanel.of(Panels.with(WHOLE, Series.of("short", new double[5]))))
                .withMessageContaining("NaN");
    }

    @Test
    void aFittedModelFiltersOtherSeriesByName() {
        FittedPortfolioModel fitted =
                ENGINE.fitPortfolio(ReturnPanel.of(WHOLE), DCC).fitted();
        PanelForecast some = ENGINE.forecastPanel(
                ReturnPanel.of(
                        List.of(WHOLE.get(4), Series.of("other", WHOLE.get(0).values()), WHOLE.get(1))),
                fitted,
                ForecastPlan.of(1));
        assertThat(some.series()).containsExactly("S1", "S4");
        assertThat(some.leftOut())
                .containsEntry("other", "the model was fitted without it")
                .containsEntry("S0", "the data do not have it");
        assertNear(some.covariance(1)[0][1], forecast(WHOLE).covariance(1)[1][4], 1e-12);
    }
}
