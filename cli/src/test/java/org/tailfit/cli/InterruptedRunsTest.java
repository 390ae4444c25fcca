package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Tailfit;
import org.tailfit.internal.shared.Watch;
import org.tailfit.io.SavedFits;

/** After a full disk, a kill or a closed pipe the earlier file stands or the new one is whole, and work past a limit never starts. */
@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class InterruptedRunsTest {
    private static final String GARCH = " --params omega=0.03,alpha1=0.08,beta1=0.9,nu=6";

    @TempDir
    Path folder;

    /** The command in a JVM of its own, within a line of the shell in which RUN stands for it. Each @ stands for the test's folder. */
    private Run shell(String line, String flag, String arguments) throws IOException, InterruptedException {
        List<String> words =
                new ArrayList<>(List.of("bash", "-o", "pipefail", "-c", line.replace("RUN", "\"$@\""), "-"));
        words.addAll(Run.process(flag, arguments.replace("@", folder + "/")).command());
        Process process = new ProcessBuilder(words)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Run(process.waitFor(), "", err);
    }

    private Path panel(int series, int length) {
        Path file = folder.resolve("panel.csv");
        assertThat(Run.of("simulate" + GARCH + " --series " + series + " --length " + length + " -o " + file)
                        .status())
                .isZero();
        return file;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "portfolio --save",
                "portfolio --covariance",
                "portfolio --contributions",
                "fit --paths",
                "fit --report"
            })
    void aFullDiskLeavesTheEarlierFile(String command) throws IOException, InterruptedException {
        panel(60, 200);
        Path file = Files.writeString(folder.resolve("earlier"), "as it was");
        Run run = shell("ulimit -f 1; RUN", "-XX:-UsePerfData", command + " @earlier @panel.csv");
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains("cannot write " + file, "left as it was").doesNotContain("--resume");
        assertThat(file).hasContent("as it was");
        assertThat(folder.toFile().list()).containsOnly("earlier", "panel.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit --paths", "fit --report", "portfolio --save"})
    void aClosedPipeCostsNoFile(String command) throws IOException, InterruptedException {
        Path data = panel(5, 200);
        Run run = shell("RUN | true", "-Xss2m", command + " @piped @panel.csv");
        assertThat(run.status()).as(run.err()).isEqualTo(141);
        assertThat(run.err()).contains("the run went on");
        Run.of(command + " " + folder.resolve("whole") + " " + data);
        assertThat(Files.readString(folder.resolve("piped")).replace("piped", "whole"))
                .isEqualTo(Files.readString(folder.resolve("whole")));
    }

    @Test
    void aKilledRunLeavesTheEarlierFileAndTheNextClearsItsDraft() throws IOException, InterruptedException {
        Path paths = Files.writeString(folder.resolve("paths.csv"), "as it was");
        Files.setPosixFilePermissions(paths, PosixFilePermissions.fromString("rw-------"));
        Process slow = Run.process(
                        "-Xint",
                        "fit " + Run.EXAMPLE + " --dist t,nln,sgt --threads 1 --paths " + paths + " --report "
                                + folder.resolve("new.html"))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (slow.isAlive() && Stream.of(folder.toFile().listFiles()).noneMatch(file -> file.length() > 1000)) {
            Thread.sleep(10);
        }
        assertThatIOException()
                .isThrownBy(() -> SavedFits.write(folder.resolve("new.html"), List.of()))
                .withMessageContaining("another run is writing");
        assertThat(slow.destroyForcibly().waitFor()).isEqualTo(137);
        assertThat(paths).hasContent("as it was");
        assertThat(folder.resolve("new.html")).doesNotExist();
        assertThat(Run.of("fit " + Run.EXAMPLE + " --columns SIM01 --paths " + paths + " --report "
                                + folder.resolve("new.html"))
                        .status())
                .isZero();
        assertThat(folder.toFile().list()).containsOnly("paths.csv", "new.html");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(paths)))
                .isEqualTo("rw-------");
    }

    @Test
    void whatIsPastALimitIsRefusedBeforeTheWork() throws IOException, InterruptedException {
        Run.of("simulate" + GARCH + " --series 5000000 --length 2").assertRefused("at most 1000000 columns");
        Run.of("portfolio " + panel(201, 60) + " --likelihood full").assertRefused("at most 200 series");
        Run.of("portfolio " + folder.resolve("panel.csv") + " --likelihood full --window 50")
                .assertRefused("at most 200 series");
        Run.of("portfolio " + panel(20_001, 12)).assertRefused("at most 20000 series");
        panel(3000, 12);
        shell("RUN", "-Xmx128m", "portfolio @panel.csv").assertRefused("Java's heap has");
    }

    /** A heap that could hold no part of the rows shows that none was read. */
    @ParameterizedTest
    @ValueSource(strings = {"@big.csv.gz", "-"})
    void aGzipFilePastItsLimitIsRefusedUnread(String input) throws IOException, InterruptedException {
        byte[] rows = "0.1,0.2\n".repeat(1 << 17).getBytes(StandardCharsets.US_ASCII);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("big.csv.gz")))) {
            for (int megabyte = 0; megabyte < 260; megabyte++) {
                out.write(rows);
            }
        }
        shell("RUN < '" + folder.resolve("big.csv.gz") + "'", "-Xmx32m", "describe " + input)
                .assertRefused("unpacks to more than the limit");
    }

    @Test
    void oneLongPieceOfWorkShowsItsStageOnATerminal() throws InterruptedException {
        StringWriter screen = new StringWriter();
        Progress progress = new Progress(
                new Console(
                        InputStream.nullInputStream(), OutputStream.nullOutputStream(), new PrintWriter(screen), true),
                "forecasts");
        try (progress) {
            progress.expect(1);
            Tailfit.create()
                    .map(List.of(7), steps -> {
                        Watch.begin("steps", steps).advance();
                        return steps;
                    })
                    .toList();
            while (screen.toString().isEmpty()) {
                Thread.sleep(50);
            }
        }
        assertThat(screen.toString()).contains("forecasts: 1/7 steps").endsWith("\r\033[K");
    }
}
