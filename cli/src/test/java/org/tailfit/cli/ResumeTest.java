package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
    private static final String FIT = "fit " + Run.EXAMPLE + " --dist normal,t";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "fit,csv",
        "fit,jsonl",
        "fit,txt",
        "mixture,csv",
        "describe,jsonl",
        "forecast --horizon 2,csv",
        "grid --over nu=4:8:3,jsonl"
    })
    void aFileCutAnywhereIsCompletedToTheSameBytes(String command, String extension) throws IOException {
        Path file = folder.resolve("out." + extension);
        String line = command + " " + Run.EXAMPLE + " --columns SIM01,SIM02,SIM03 -o " + file;
        assertThat(Run.of(line).status()).isZero();
        byte[] whole = Files.readAllBytes(file);
        for (int length : new int[] {0, 7, whole.length / 2, whole.length}) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThat(Run.of(line + " --resume").status()).isZero();
            assertThat(file).hasBinaryContent(whole);
        }
        assertThat(Journal.beside(file)).doesNotExist();
    }

    @Test
    void aSecondFileIsWrittenAnew() throws IOException {
        Path paths = folder.resolve("paths.csv");
        String command = FIT + " --columns SIM01 -o " + folder.resolve("out.csv") + " --paths " + paths;
        Run.of(command);
        assertThat(Run.of(command + " --resume").status()).isZero();
        String whole = Files.readString(paths);
        Files.writeString(paths, whole + "more\n");
        assertThat(Run.of(command + " --resume").status()).isZero();
        assertThat(paths).hasContent(whole);
    }

    @Test
    void resultsOfOtherOptionsAreLeftAsTheyWere() throws IOException {
        Path file = folder.resolve("out.jsonl");
        Run.of(FIT + " -o " + file);
        byte[] whole = Files.readAllBytes(file);
        Run.of(FIT + " --mean zero --resume -o " + file).assertRefused("have changed");
        Run.of(FIT + " --columns SIM01 --resume -o " + file).assertRefused("holds more");
        Run.of(FIT + " --resume").assertRefused("needs -o");
        assertThat(file).hasBinaryContent(whole);
        assertThat(Journal.beside(file)).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "jsonl"})
    @Timeout(120)
    void aKilledRunIsTakenUpAfterItsLastWholeSeries(String extension) throws IOException, InterruptedException {
        Path data = folder.resolve("data.csv");
        Run.of("simulate --params mu=0,omega=0.1,alpha1=0.1,beta1=0.8,nu=6 --series 400 --length 300 -o " + data);
        Path file = folder.resolve("out." + extension);
        String command = "fit " + data + " --dist normal,t --kernel scalar --format " + extension;
        Process process = Run.process("-XX:TieredStopAtLevel=1", command + " --threads 1 -o " + file)
                .redirectErrorStream(true)
                .start();
        while (process.isAlive()
                && Journal.read(file).map(Journal.Entry::series).orElse(0) < 3) {
            Thread.sleep(2);
        }
        process.destroyForcibly().waitFor();
        byte[] partial = Files.readAllBytes(file);
        Run.of(command + " --mean zero --resume -o " + file).assertRefused("have changed");
        String original = Files.readString(data);
        Files.writeString(data, original.substring(0, original.stripTrailing().lastIndexOf(',')) + ",0.5\n");
        Run.of(command + " --resume -o " + file).assertRefused("have changed");
        assertThat(file).hasBinaryContent(partial);
        Files.writeString(data, original);

        String journal = Files.readString(Journal.beside(file));
        Files.writeString(Journal.beside(file), journal.replace(Build.identity(), "9.9.9+00000000/java17-amd64"));
        Run.of(command + " --resume -o " + file)
                .assertRefused("begun by tailfit 9.9.9+00000000/java17-amd64, and this is tailfit " + Build.version());
        Files.writeString(Journal.beside(file), "tailfit-resume-1" + " 0000000000000001".repeat(8) + "\n");
        Run.of(command + " --resume -o " + file).assertRefused("begun by tailfit 0.1.0");
        assertThat(file).hasBinaryContent(partial);
        Files.writeString(Journal.beside(file), journal);

        Run resumed = Run.of(command + " --resume -o " + file);
        Run unbroken = Run.of(command);
        assertThat(resumed.err()).contains("resuming after");
        assertThat(resumed.status()).isEqualTo(unbroken.status());
        assertThat(file).hasContent(unbroken.out());
    }
}
