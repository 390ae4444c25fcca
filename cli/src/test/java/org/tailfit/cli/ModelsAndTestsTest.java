package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The richer models, diagnostics, ranks and paths of {@code fit}, and {@code describe}. */
class ModelsAndTestsTest {
    private static final String FIT = "fit " + Run.EXAMPLE + " --columns SIM01 ";

    @TempDir
    Path folder;

    @Test
    void aRecordNamesEveryPartOfItsModel() {
        JsonNode record = Run.of(
                        FIT
                                + "--variance gjr --dist skewt --ar 1 --in-mean --mean-x SIM02 --variance-x SIM03 --varying lambda=-0.5:0.5 --shape-x SIM04 --shape-interactions --format jsonl")
                .records()
                .get(0);
        assertThat(record.get("params").fieldNames())
                .toIterable()
                .containsExactly(
                        "mu",
                        "ar1",
                        "mean_SIM02",
                        "delta",
                        "omega",
                        "alpha1",
                        "gamma1",
                        "beta1",
                        "variance_SIM03",
                        "nu",
                        "lambda_const",
                        "lambda_e",
                        "lambda_e2",
                        "lambda_SIM04",
                        "lambda_e_SIM04");
        assertThat(record.get("n").asInt()).isEqualTo(1499);
        assertThat(record.at("/varying/lambda/1").asDouble()).isEqualTo(0.5);
        assertThat(record.get("status").asText()).isEqualTo("converged");
    }

    @Test
    void aRegressorIsNoSeriesAndItsGapsAreSkipped() {
        Run run = Run.of("fit " + Run.EXAMPLE + " --variance constant --dist normal --mean-x SIM08 --format jsonl");
        assertThat(run.field("/n")).hasSize(7).containsOnly("1250");
        Run.of(FIT + "--mean-x NOPE").assertRefused("no column 'NOPE' for the regressor");
        Run.of(FIT + "--dist ged --varying nu").assertRefused("no listed law");
        Run.of(FIT + "--varying nu=1:5").assertRefused("nu must be above 2");
        Run.of(FIT + "--shape-x SIM02").assertRefused("needs --varying");
    }

    @Test
    void diagnosticsAreTheSameInJsonAndCsv() {
        String command = FIT + "--dist normal,t,skewt,nln --diagnostics --format ";
        List<JsonNode> records = Run.of(command + "jsonl").records();
        String header = Run.of(command + "csv").out().lines().findFirst().orElseThrow();
        for (JsonNode record : records) {
            assertThat(record.get("tests").properties()).isNotEmpty();
            record.get("tests").properties().forEach(test -> {
                assertThat(header).contains("," + test.getKey() + "_p_value,");
                assertThat(test.getValue().get("p_value").asDouble(-1)).isBetween(0.0, 1.0);
            });
        }
        assertThat(records.get(2).at("/tests/lr_garch_t/df").asInt()).isOne();
        assertThat(records.get(3).at("/tests/mixture/p_value").asDouble(1)).isLessThan(1e-3);
        assertThat(records.get(1).at("/tests/kolmogorov_smirnov/note").asText()).contains("estimated");
        assertThat(Run.of(FIT + "--dist nln --diagnostics").out()).contains("nyblom_sigma", "leverage");
    }

    @Test
    void modelsAreRankedAndSummedUp() {
        String command = "fit " + Run.EXAMPLE + " --variance constant,garch --dist t";
        assertThat(Run.of(command).out()).containsPattern("Ranks by bic.*\\n +garch t +8 +1.00 +8 ");
        Run run = Run.of(command + " --rank aic --format jsonl");
        assertThat(run.field("/rank")).startsWith("2", "1");
        assertThat(run.err()).contains("Ranks by aic");
    }

    @Test
    void pathsAreWrittenByDate() throws IOException {
        Path paths = folder.resolve("paths.csv");
        Run run =
                Run.of("fit " + Run.EXAMPLE + " --columns SIM08 --dist normal --ar 1 --format jsonl --paths " + paths);
        List<String[]> rows = Files.readAllLines(paths).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        assertThat(rows).hasSize(1249);
        assertThat(Files.readAllLines(Path.of(Run.EXAMPLE)).get(252)).startsWith(rows.get(0)[3]);
        double loglik = rows.stream()
                .mapToDouble(row ->
                        -(Math.log(2 * Math.PI * Double.parseDouble(row[6])) + Math.pow(Double.parseDouble(row[7]), 2))
                                / 2)
                .sum();
        assertThat(loglik).isCloseTo(run.number("/loglik"), within(1e-8));
        Run.of(FIT + "--paths " + Run.EXAMPLE).assertRefused("is an input file");
    }

    @Test
    void describeGivesMomentsAndTests() {
        String describe = "describe " + Run.EXAMPLE + " --columns SIM01";
        Run run = Run.of(describe + " --format jsonl");
        assertThat(run.number("/skewness_se")).isEqualTo(Math.sqrt(6.0 / 1500));
        assertThat(run.number("/tests/arch_lm/p_value")).isLessThan(1e-4);
        String header = Run.of(describe + " --format csv").out();
        run.records()
                .get(0)
                .get("tests")
                .fieldNames()
                .forEachRemaining(name -> assertThat(header).contains(name + "_statistic"));
        assertThat(Run.of(describe).out()).contains("jarque_bera", "dickey_fuller_levels");
        assertThat(Run.fed("a,b\n1,1\n", "describe -").status()).isEqualTo(3);
    }
}
