package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Variance;

/** The Spark page's examples run in that module. */
class DocExamplesTest {
    private static final List<String> IMPORTS = List.of("java.util.*", "org.tailfit.*");

    @TempDir
    Path folder;

    static List<String> examples() throws IOException {
        List<String> blocks = new ArrayList<>(DocExamples.blocks(Path.of("../README.md")));
        try (Stream<Path> files = Files.list(Path.of("../docs"))) {
            for (Path page : files.filter(file -> file.toString().endsWith(".md") && !file.endsWith("spark.md"))
                    .sorted()
                    .toList()) {
                blocks.addAll(DocExamples.blocks(page));
            }
        }
        return blocks;
    }

    @ParameterizedTest(name = "example {index}")
    @MethodSource("examples")
    void compilesAndRuns(String block) {
        double[] returns =
                Model.of(Variance.GARCH, Law.T).at(0.05, 0.05, 0.08, 0.9, 6).simulate(1500, 1, 0, Map.of());
        assertThatCode(() -> DocExamples.run(block, IMPORTS, "double[] returns", returns, folder))
                .doesNotThrowAnyException();
    }

    @Test
    void aBrokenExampleIsNoticed() {
        assertThatThrownBy(() -> DocExamples.run("Tailfit.make();", IMPORTS, "int n", 0, folder))
                .hasMessageContaining("does not compile");
        assertThatThrownBy(() -> DocExamples.run("Tailfit.create().withThreads(n);", IMPORTS, "int n", 0, folder))
                .hasRootCauseInstanceOf(IllegalArgumentException.class);
    }
}
