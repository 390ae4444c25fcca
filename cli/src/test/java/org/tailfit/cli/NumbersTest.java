package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Inputs on which a number is easily wrong, or a degenerate fit easily taken for a success. */
class NumbersTest {
    private static final String CASES = "src/test/resources/cases/numbers/";

    private static Run run(String command, String file, String options) {
        return Run.of((command + " " + file + " --format jsonl " + options).strip());
    }

    private static Run onMarketData(String command, String file, String options) {
        return run(command, Run.shared(file).toString(), options);
    }

    @Test
    void aHedgedBookSaysThatItsResidualsContradictItsRisk() {
        String weights = "--weights " + CASES + "hedged-weights.csv";
        assertThat(run("portfolio", CASES + "hedged.csv", weights).warnings())
                .contains("contradict", "times too large");
        assertThat(run("portfolio", CASES + "hedged.csv", weights + " --window 1000 --refit-every 100")
                        .warnings())
                .containsOnlyOnce("contradict");
        assertThat(run("portfolio", CASES + "hedged.csv", "").warnings()).doesNotContain("contradict");
    }

    @Test
    void twoModelsThatGiveOneFitBothStayInTheConfidenceSet() {
        List<JsonNode> records = run(
                        "backtest",
                        CASES + "same-model.csv",
                        "--window 600 --refit-every 300 --dist normal --order 1,1 --order 2,1")
                .records();
        List<JsonNode> equal = IntStream.range(0, records.size())
                .filter(i -> Math.abs(records.get(i).get("log_score").asDouble()
                                - records.get(i ^ 1).get("log_score").asDouble())
                        < 1e-8)
                .mapToObj(records::get)
                .toList();
        assertThat(equal)
                .hasSize(12)
                .allSatisfy(record -> assertThat(Stream.of("mcs_p_value", "p_value")
                                .flatMap(name -> record.get("comparison").findValuesAsText(name).stream()))
                        .hasSize(10)
                        .containsOnly("1.0"));
    }

    @Test
    void aHaltedStockIsNoSuccessUnderTargetingAndGetsNoWeight() {
        assertThat(run("forecast", CASES + "halt50.csv", "--targeting").field("/status"))
                .containsExactly("not_converged");
        Run portfolio = run("portfolio", CASES + "halt_panel.csv", "--weights min-variance --targeting");
        assertThat(portfolio.field("/left_out/D").get(0)).contains("collapses");
        assertThat(portfolio.number("/var/0.01")).isCloseTo(-1.07, within(0.01));
    }

    @Test
    void noLawThatCanNarrowSucceedsOnAPeg() {
        assertThat(run("fit", CASES + "peg.csv", "--dist t,nig,jsu,laplace,hyperbolic,glam,sgt")
                        .field("/status"))
                .hasSize(7)
                .containsOnly("not_converged");
    }

    @Test
    void aWeeklySeriesStaysOutOfADailyPortfolio() {
        assertThat(run("portfolio", CASES + "weekly_among_daily.csv", "--prices")
                        .field("/left_out/B"))
                .containsExactly("its returns are weekly, and those of A daily");
    }

    @Test
    void oneSeriesInThreeUnitsHasOneValueAtRisk() {
        List<String> risks = run("forecast", CASES + "aparch_units.csv", "--variance aparch --levels 0.01")
                .field("/var/0.01");
        double percent = Double.parseDouble(risks.get(0));
        assertThat(new double[] {100 * Double.parseDouble(risks.get(1)), Double.parseDouble(risks.get(2)) / 100})
                .containsExactly(new double[] {percent, percent}, within(1e-6));
    }

    @Test
    void anErrorOnACuspIsThatOfTheProfileLikelihood() {
        Run fit = onMarketData("fit", "cases/numbers/aparch_ADS.csv", "--variance aparch");
        assertThat(fit.number("/params/power/se")).isCloseTo(0.13, within(0.01));
        assertThat(fit.number("/params/power/robust_se")).isCloseTo(0.13, within(0.02));
    }

    @Test
    void aPathWithANegativeVarianceCostsNoForecast() {
        Run forecast = onMarketData(
                "forecast", "cases/numbers/cgarch_negative.csv", "--variance cgarch --horizon 10 --seed 2");
        assertThat(forecast.field("/sum/var/0.01")).hasSize(10).allMatch(risk -> Double.parseDouble(risk) < 0);
        assertThat(forecast.warnings()).contains("on 1 of the 50000 simulated paths");
    }

    /** At 2.01 degrees of freedom, half of a shock's variance lies beyond 1e30, where a general quadrature does not look. */
    @Test
    void aVarianceUnderTheHeaviestTailsIsThatOfTheWholeIntegral() {
        List<String> variances = onMarketData(
                        "forecast",
                        "cases/numbers/aparch_hkd.csv",
                        "--variance aparch --horizon 2 --fix mu=0.00033097,power=0.91674")
                .field("/variance");
        assertThat(Double.parseDouble(variances.get(1))).isCloseTo(0.2635, within(2e-4));
    }

    @Test
    void anInterceptOnItsFloorGivesNoLongRunVolatility() {
        Run fit = onMarketData("fit", "cases/numbers/cgarch_zero_longrun.csv", "--variance cgarch");
        assertThat(fit.field("/long_run_volatility")).containsExactly("null");
        assertThat(fit.warnings()).contains("no long-run volatility");
    }

    @Test
    void theSearchFindsARisingLevelAndTheVarianceThatSuitsAnotherMean() {
        assertThat(onMarketData("fit", "cases/numbers/search_cgarch.csv", "--variance cgarch")
                        .number("/loglik"))
                .isGreaterThan(-1042.354);
        assertThat(onMarketData("fit", "cases/numbers/search_arma.csv", "--ar 1 --ma 1")
                        .number("/loglik"))
                .isGreaterThan(-716.35);
    }

    @Test
    void theHalfLifeOfAHigherOrderIsThatOfItsRecursion() {
        assertThat(onMarketData("fit", "data/dem_gbp_returns.csv", "--columns ret_pct --order 1,2 --dist normal")
                        .number("/half_life"))
                .isCloseTo(20.1, within(0.05));
    }

    @Test
    void theLongRunSaysWhatItLeavesOut() {
        assertThat(Run.of("fit " + Run.EXAMPLE + " --columns SIM01 --ar 1").out())
                .contains("that of the residuals, and not of the series");
        Run realized = onMarketData("fit", "data/spy_realized.csv", "--variance-x RK");
        assertThat(realized.warnings()).contains("hold the variance's regressors fixed");
        assertThat(realized.err()).doesNotContain("--prices-x");
    }
}
