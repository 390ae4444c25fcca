package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** One run of the command, in this JVM. */
record Run(int status, String out, String err) {
    static final String EXAMPLE = "../examples/simulated_returns.csv";
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Arguments are separated by spaces. */
    static Run of(String arguments) {
        return fed("", arguments);
    }

    static Run fed(String stdin, String arguments) {
        return run(stdin.getBytes(StandardCharsets.UTF_8), false, arguments);
    }

    static Run run(byte[] stdin, boolean terminal, String arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        Console console = new Console(new ByteArrayInputStream(stdin), out, new PrintWriter(err, true), terminal);
        int status = Main.run(console, arguments.isEmpty() ? new String[0] : arguments.split(" ", -1));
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

    void assertRefused(String message) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).contains(message).doesNotContain("Exception");
        assertThat(out).isEmpty();
    }
}
