package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder of part files is one table, and its folders' names are columns. */
class ParquetFolderTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    @TempDir
    Path folder;

    private void part(String name, String source) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.copy(CASES.resolve(source), folder.resolve(name));
    }

    private Run describe(String options) {
        return Run.of("describe " + folder + " --format jsonl" + options);
    }

    @Test
    void aPartitionMayBeTheId() throws IOException {
        part("ticker=007/part-0.parquet", "micros.parquet");
        part("ticker=BRK%2FB+/part-0.parquet", "pandas_index.parquet");
        part("_temporary/ticker=X/part-0.parquet", "micros.parquet");
        Files.writeString(folder.resolve("_SUCCESS"), "");
        Files.writeString(folder.resolve("notes.txt"), "A note");
        Run run = describe(" --long ticker,a");
        assertThat(run.field("/series")).as(run.err()).containsExactly("007", "BRK/B+");
        assertThat(run.field("/n")).containsOnly("400");
        assertThat(run.err()).contains("2 Parquet files, without these other files: notes.txt");
    }

    @Test
    void partsMayDifferInTheirColumnsAndAPartitionIsNoSeries() throws IOException {
        part("batch=1/a.parquet", "micros.parquet");
        part("batch=2/a.parquet", "pandas_index.parquet");
        Run run = describe("");
        assertThat(run.field("/series")).as(run.err()).containsExactly("a", "b");
        assertThat(run.field("/n")).isEqualTo(List.of("800", "400"));
    }

    @Test
    void aFaultIsPlacedInItsPart() throws IOException {
        part("part-2.parquet", "micros.parquet");
        part("part-10.parquet", "micros.parquet");
        describe("")
                .assertRefused(
                        "row 1 of part-10.parquet, column 1: the date 2020-01-02T10:00:00.000400 is also on row 1 of part-2");
        Files.writeString(folder.resolve("part-10.parquet"), "PAR1\u0015 cut short");
        describe("").assertRefused("in part-10.parquet, ");
    }

    @Test
    void whatIsNoPlainFolderOfParquetIsRefused() throws IOException {
        describe("").assertRefused("a folder without Parquet files");
        part("part-0.parquet", "micros.parquet");
        describe(" -o " + folder.resolve("part-0.parquet")).assertRefused("is inside the input");
        Files.createDirectory(folder.resolve("_delta_log"));
        describe("").assertRefused("Delta");
    }
}
