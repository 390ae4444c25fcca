package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists of models, the choice among their fits, and the comparison of their forecasts. */
class ChoosingTest {
    private static final String DATA = Run.EXAMPLE + " --columns SIM01,SIM02 ";
    private static final String LISTS = "--ar 0,1,2 --order 1,1 --order 1,0 --variance garch,cgarch --format jsonl ";

    @TempDir
    Path folder;

    @Test
    void listsAreFittedOnOneSampleAndTheBestIsKept() throws IOException {
        Run all = Run.of("fit " + DATA + LISTS + "--rank aic");
        assertThat(all.field("/n")).hasSize(2 * 9).containsOnly("1498");
        Path paths = folder.resolve("paths.csv");
        Run best = Run.of("fit " + DATA + LISTS + "--rank aic --best --paths " + paths);
        assertThat(best.records())
                .hasSize(2)
                .isEqualTo(all.records().stream()
                        .filter(record -> record.get("rank").asInt() == 1)
                        .toList());
        assertThat(Files.readAllLines(paths))
                .hasSize(1 + 2 * 1498)
                .first()
                .asString()
                .endsWith(",model,long_run_variance");
        Run forecast = Run.of("forecast " + DATA + LISTS + "--rank aic --best");
        for (String option : List.of("/variance", "/ar", "/order/1")) {
            assertThat(forecast.field("/model" + option)).isEqualTo(best.field(option));
        }
    }

    @Test
    void aSeriesWithNoBestModelKeepsARecord() {
        for (String command : List.of("fit", "forecast")) {
            Run run = Run.fed("y\n" + "0\n".repeat(200), command + " - --dist t,normal --best --format jsonl");
            assertThat(run.field("/status")).containsExactly("failed");
            assertThat(run.out()).contains("garch normal could not be ranked");
            assertThat(run.status()).isEqualTo(Main.SOME_FAILED);
        }
    }

    @Test
    void everyNestedPairOfTheRunIsTested() {
        Run run = Run.of("fit " + Run.EXAMPLE
                + " --columns SIM01 --ar 0,1 --in-mean --also-without in-mean --diagnostics --format jsonl");
        List<Double> logLikelihoods =
                run.field("/loglik").stream().map(Double::valueOf).toList();
        List<String> names = List.of("ar0", "ar1", "ar0_in_mean");
        for (int i = 0; i < names.size(); i++) {
            assertThat(run.records()
                            .get(3)
                            .at("/tests/lr_garch_t_" + names.get(i) + "/statistic")
                            .asDouble())
                    .isCloseTo(2 * (logLikelihoods.get(3) - logLikelihoods.get(i)), within(1e-9));
        }
        assertThat(run.records().get(2).get("tests").has("lr_garch_t_ar1")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit --diagnostics", "backtest --window 1000 --refit-every 500"})
    void noTwoColumnsShareAName(String command) {
        String header = Run.of(command + " " + DATA + "--ma 0,1 --mean zero,constant --dist jsu --format csv")
                .out()
                .lines()
                .findFirst()
                .orElseThrow();
        assertThat(header.split(",", -1))
                .doesNotHaveDuplicates()
                .anyMatch(name -> name.contains("garch_jsu_zero_mean_ma1"));
    }

    @Test
    void aBacktestComparesItsModels() {
        String command = "backtest " + DATA
                + "--window 500 --refit-every 500 --variance constant,garch --dist normal --format jsonl";
        Run run = Run.of(command);
        assertThat(run.field("/comparison/log_score/in_mcs")).containsExactly("false", "true", "false", "true");
        assertThat(run.number("/comparison/log_score/diebold_mariano/garch_normal/statistic"))
                .isPositive()
                .isEqualTo(-run.records()
                        .get(1)
                        .at("/comparison/log_score/diebold_mariano/constant_normal/statistic")
                        .asDouble());
        assertThat(run.err()).containsPattern("garch normal +100% of 2");
        assertThat(Run.of(command + " --threads 1").out()).isEqualTo(run.out());
        assertThat(Run.of(command + " --seed 2").out()).isNotEqualTo(run.out());
        Run upper = Run.of(command + " --short --gpd --gpd-share 0.2");
        assertThat(upper.field("/short")).containsOnly("true");
        assertThat(upper.field("/gpd_share")).containsOnly("0.2");
        assertThat(upper.records().get(0).get("comparison").has("log_score")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fit | --variance figarch --order 2,1 --order 1,2 | figarch has only the order 1,1",
                "fit | --order 1,1 --order 0,1 | the order needs 1 to 100 alphas",
                "fit | --ar 0,x | is not a whole number",
                "fit | --variance garch,igarch --stationary | which igarch does not have",
                "fit | --also-without in-mean | is not among the model options given",
                "forecast | --rank aic | --rank needs --best",
                "forecast | --ar 1 --components 2 --best | cannot rank mixtures",
                "forecast | --gpd-share 0.2 | --gpd-share needs --gpd",
                "backtest | --window 500 --gpd --gpd-share 0.5 | below 0.5",
                "backtest | --window 500 --bootstrap 5 | from 100 to"
            })
    void badOptionsAreRefused(String command, String options, String message) {
        Run.of(command + " " + DATA + options).assertRefused(message);
    }
}
