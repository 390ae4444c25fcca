package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chosen steps, moments alone, scenarios and a model's further paths. */
class ForecastOutputsTest {
    private static final String DATA = Run.EXAMPLE + " --columns SIM01,SIM02 --format jsonl ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"forecast ", "portfolio "})
    void chosenStepsAreThoseOfTheWholeRun(String command) {
        assertThat(Run.of(command + DATA + "--horizon 10 --steps 10,1").records())
                .isNotEmpty()
                .isEqualTo(Run.of(command + DATA + "--horizon 10").records().stream()
                        .filter(record ->
                                Set.of(1, 10).contains(record.get("step").asInt()))
                        .toList());
        Run.of(command + DATA + "--horizon 3 --steps 5").assertRefused("the steps run from 1 to 3, not 5");
    }

    @Test
    void withoutLevelsThereAreMomentsAlone() {
        Run run = Run.of("forecast " + DATA + "--horizon 4 --levels none");
        assertThat(run.field("/sum/variance"))
                .hasSize(8)
                .isEqualTo(Run.of("forecast " + DATA + "--horizon 4").field("/sum/variance"));
        assertThat(run.records()).allMatch(record -> record.get("var").isEmpty());
        Run.of("backtest " + DATA + "--window 1400 --levels none").assertRefused("at least one level");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gjr", "nagarch", "score-egarch"})
    void scenariosAreThePathsOfTheForecast(String variance) throws IOException {
        Path file = folder.resolve("scenarios.csv");
        Run run = Run.of(
                "forecast " + DATA + "--horizon 2 --simulations 2000 --variance " + variance + " --scenarios " + file);
        List<String> lines = Files.readAllLines(file);
        assertThat(lines).hasSize(1 + 2 * 2 * 2000).startsWith("series,path,step,return,variance");
        List<String[]> rows = lines.stream()
                .filter(line -> line.startsWith("SIM01"))
                .map(line -> line.split(",", -1))
                .toList();
        assertThat(rows.stream().filter(row -> row[2].equals("1")))
                .allSatisfy(row ->
                        assertThat(Double.parseDouble(row[4])).isCloseTo(run.number("/variance"), within(1e-12)));
        assertThat(rows.stream()
                        .filter(row -> row[2].equals("2"))
                        .mapToDouble(row -> Double.parseDouble(row[3]))
                        .sorted()
                        .toArray()[19])
                .isEqualTo(run.records().get(1).at("/var/0.01").asDouble());
    }

    @Test
    void aResumedRunCompletesItsScenarios() throws IOException {
        Path results = folder.resolve("results.jsonl");
        Path scenarios = folder.resolve("scenarios.csv");
        String command =
                "forecast " + DATA + "--horizon 2 --simulations 100 -o " + results + " --scenarios " + scenarios;
        Run.of(command);
        String whole = Files.readString(scenarios);
        Files.writeString(results, Files.readString(results).substring(0, (int) Files.size(results) - 50));
        Files.writeString(scenarios, whole.substring(0, whole.length() / 3));
        Run resumed = Run.of(command + " --resume");
        assertThat(resumed.status()).as(resumed.err()).isZero();
        assertThat(scenarios).hasContent(whole);
    }

    @Test
    void componentGarchHasALongRunPath() throws IOException {
        Path file = folder.resolve("paths.csv");
        Run.of("fit " + Run.EXAMPLE + " --columns SIM02 --variance cgarch --fix alpha1=0,beta1=0 --paths " + file);
        List<String> lines = Files.readAllLines(file);
        List<String> titles = List.of(lines.get(0).split(",", -1));
        // Without a short-run component, the variance is its long-run one.
        assertThat(lines.stream().skip(1).map(line -> line.split(",", -1)))
                .hasSize(1500)
                .allSatisfy(row -> assertThat(Double.parseDouble(row[titles.indexOf("long_run_variance")]))
                        .isCloseTo(Double.parseDouble(row[titles.indexOf("conditional_variance")]), within(1e-10)));
    }
}
