package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that are read side by side give what they give one by one. */
class ManyFilesTest {
    private static final int FILES = 30;

    @TempDir
    Path folder;

    /** Each file has a missing value, and so a note. The earlier ones are the longer, and end last. */
    @BeforeEach
    void writeFiles() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < FILES; i++) {
            Files.writeString(
                    file(i),
                    random.doubles(100L * (FILES - i))
                            .mapToObj(String::valueOf)
                            .collect(Collectors.joining("\n", "close\n0.5\nNA\n", "\n")));
        }
    }

    private Path file(int number) {
        return folder.resolve("s" + number + ".csv");
    }

    private Run describe(int threads) {
        return Run.of(IntStream.range(0, FILES)
                .mapToObj(i -> file(i).toString())
                .collect(Collectors.joining(" ", "describe ", " --format jsonl --threads " + threads)));
    }

    private static List<String> notes(Run run) {
        return run.err().lines().filter(line -> line.contains(".csv")).toList();
    }

    @Test
    void resultsAndNotesKeepTheFilesOrder() {
        Run alone = describe(1);
        Run shared = describe(4);
        assertThat(alone.records()).hasSize(FILES);
        assertThat(shared.out()).isEqualTo(alone.out());
        assertThat(notes(shared)).hasSizeGreaterThanOrEqualTo(FILES).isEqualTo(notes(alone));
    }

    @Test
    void theFirstBadFileIsTheOneRefused() throws IOException {
        Files.writeString(file(3), Files.readString(file(3)) + "1,2,3\n0.5\n");
        Files.writeString(file(4), "");
        Run shared = describe(4);
        assertThat(shared.status()).isEqualTo(2);
        assertThat(shared.err())
                .contains("s3.csv")
                .doesNotContain("s4.csv")
                .isEqualTo(describe(1).err());
    }
}
