package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.tailfit.Law;

/** One run of the command, in this JVM. */
record Run(int status, String out, String err) {
    static final String EXAMPLE = "../examples/simulated_returns.csv";
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A file that is not part of the project. The test is skipped if their folder is absent. */
    static Path shared(String file) {
        Path folder = Path.of(Objects.requireNonNullElse(System.getenv("TAILFIT_SHARED"), "../../shared"));
        assumeTrue(Files.isDirectory(folder), "the market data are absent");
        return folder.resolve(file);
    }

    /** Prepares the command in a JVM of its own, with one more flag for that. */
    static ProcessBuilder process(String flag, String arguments) {
        List<String> words = new ArrayList<>(List.of(
                System.getProperty("java.home") + "/bin/java",
                flag,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        words.addAll(List.of(arguments.split(" ", -1)));
        return new ProcessBuilder(words).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    }

    /** Arguments are separated by spaces. */
    static Run of(String arguments) {
        return fed("", arguments);
    }

    static Run fed(String stdin, String arguments) {
        return run(stdin.getBytes(StandardCharsets.UTF_8), false, arguments);
    }

    static Run run(byte[] stdin, boolean terminal, String arguments) {
        return run(stdin, terminal, words(arguments));
    }

    /** The arguments between spaces. One in single quotes may hold spaces itself. */
    private static String[] words(String arguments) {
        return arguments.isEmpty()
                ? new String[0]
                : Arrays.stream(arguments.split(" (?=(?:[^']*'[^']*')*[^']*$)", -1))
                        .map(word -> word.replaceFirst("^'(.*)'$", "$1"))
                        .toArray(String[]::new);
    }

    private static Run run(byte[] stdin, boolean terminal, String[] arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        Console console = new Console(new ByteArrayInputStream(stdin), out, new PrintWriter(err, true), terminal);
        int status = Main.run(console, arguments);
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString());
    }

    List<JsonNode> records() {
        return out.lines().map(Run::parse).toList();
    }

    private static JsonNode parse(String line) {
        try {
            return JSON.readTree(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One field of every record, by its JSON pointer. */
    List<String> field(String pointer) {
        return records().stream().map(record -> record.at(pointer).asText()).toList();
    }

    double number(String pointer) {
        return Double.parseDouble(field(pointer).get(0));
    }

    /** The first record's test of unconditional coverage, against its formula. */
    void assertKupiecFollowsFromTheCounts(double level) {
        double days = number("/forecasts");
        double hits = number("/levels/" + level + "/violations");
        double ratio =
                2 * (hits * Math.log(hits / days / level) + (days - hits) * Math.log((1 - hits / days) / (1 - level)));
        assertThat(number("/levels/" + level + "/kupiec/p_value"))
                .isCloseTo(2 * Law.NORMAL.distribution().cdf(-Math.sqrt(Math.max(0, ratio))), within(1e-6));
    }

    /** The first record's warnings, as one text. */
    String warnings() {
        return records().get(0).get("warnings").toString();
    }

    void assertRefused(String message) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).contains(message).doesNotContain("Exception");
        assertThat(out).isEmpty();
    }
}
