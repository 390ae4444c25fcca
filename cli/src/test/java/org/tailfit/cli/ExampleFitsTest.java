package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.tailfit.Law;
import org.tailfit.Variance;

/** Each model from a file of prices to its record, against the maxima that {@code scripts/study example-fits} finds with the naive code. */
class ExampleFitsTest {
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/example_fits.csv", delimiter = ';', numLinesToSkip = 1)
    void theCommandFindsTheNaiveMaximum(String command, double logLikelihood, String estimates) {
        Run run = Run.of(command + " ../examples/simulated_" + (command.contains("--prices") ? "prices" : "realized")
                + ".csv --format jsonl");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.number("/loglik")).isCloseTo(logLikelihood, within(0.01));
        for (String assignment : estimates.split(",", -1)) {
            String[] pair = assignment.split("=", -1);
            JsonNode parameter = run.records().get(0).get("params").get(pair[0]);
            // A parameter on its bound has no standard error. These densities have a kink or a cusp, and between two of
            // those the top is nearly level.
            double share = command.matches(".* (laplace|glam|s?ged)") ? 0.1 : 0.02;
            assertThat(parameter.get("estimate").asDouble())
                    .as(pair[0])
                    .isCloseTo(
                            Double.parseDouble(pair[1]),
                            within(
                                    parameter.get("se").isNull()
                                            ? 1e-3
                                            : share * parameter.get("se").asDouble()));
        }
    }

    @Test
    void everyVarianceHasAReferenceWithEveryLaw() throws IOException {
        String rows = Files.readString(Path.of("src/test/resources/example_fits.csv"));
        for (Variance variance : Variance.values()) {
            assertThat(Stream.of(Law.values()).filter(variance::takes))
                    .allSatisfy(law -> assertThat(rows)
                            .contains("--variance " + variance.label() + " --dist " + law.label() + ";"));
        }
    }
}
