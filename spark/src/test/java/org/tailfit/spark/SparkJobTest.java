package org.tailfit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tailfit.spark.Frames.GARCH_T;
import static org.tailfit.spark.Frames.SPARK;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Variance;

class SparkJobTest {
    private static final List<Series> PANEL = Frames.panel(3, 300);

    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    /** Each @ stands for the test's folder. */
    private int run(String arguments) {
        SparkSession.setActiveSession(SPARK);
        return SparkJob.run(
                new PrintWriter(err, true),
                Arrays.stream(arguments.split(" "))
                        .map(word -> word.replace("@", folder + "/my "))
                        .toArray(String[]::new));
    }

    private Dataset<Row> results() {
        return SPARK.read().parquet(folder + "/my out");
    }

    private void writeCsv(String more) throws IOException {
        Files.writeString(
                folder.resolve("my in.csv"),
                Frames.rows(PANEL).stream()
                        .map(row -> row.mkString(",") + "," + row.hashCode() % 10)
                        .collect(Collectors.joining("\r\n", "\uFEFFticker,Date,ret,x\r\n", "\r\n" + more)));
    }

    @Test
    void readsCsvWithTheCommandsModelOptions() throws IOException {
        writeCsv("torn,2001-01-01,1,5,0\r\n");
        assertThat(run("fit @in.csv --long ticker,ret -o @out --dist normal,t --fix mu=0"))
                .as(err.toString())
                .isZero();
        Frames.assertFits(
                results().where("series != 'torn'"),
                PANEL,
                List.of(Model.of(Variance.GARCH, Law.NORMAL).withFixed("mu", 0), GARCH_T.withFixed("mu", 0)));
        assertThat(results().where("series = 'torn'").first().<String>getAs("reason"))
                .contains("'torn,2001-01-01,1,5,0' is not a number");
        assertThat(err.toString()).contains("2 failed");
    }

    @Test
    void readsParquetForEveryCommand() {
        Frames.frame(Frames.rows(PANEL)).write().partitionBy("id").parquet(folder + "/my in");
        Map.of(
                        "mixture --components 2,3",
                        6L,
                        "forecast --horizon 4 --simulations 100",
                        12L,
                        "backtest --window 290 --components 2",
                        3L)
                .forEach((command, rows) -> {
                    assertThat(run(command + " @in -o @out --overwrite"))
                            .as(err.toString())
                            .isZero();
                    assertThat(results().where("status != 'failed'").count()).isEqualTo(rows);
                });
    }

    @Test
    void forecastsWithARegressorsFutureValues() throws IOException {
        writeCsv("");
        Files.writeString(folder.resolve("my future.csv"), "x\n1000\n");
        assertThat(
                        run(
                                "forecast @in.csv --long ticker,ret -o @out --mean zero --mean-x x --fix mean_x=0.002 --future @future.csv"))
                .as(err.toString())
                .isZero();
        assertThat(results().first().<Double>getAs("mean")).isCloseTo(2, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fit @in.csv -o @out | no column is named 'value'",
                "fit @none.csv -o @out | does not exist",
                "fit @in.csv -o @out --dist cauchy | --dist: unknown",
                "fit @in.csv -o @in.csv --overwrite | holds the input",
                "fit @in.csv -o @notes | exists",
                "fit @in.csv -o @notes --overwrite | holds more than results",
                "backtest @in.csv -o @out | --window"
            })
    void badUsageIsNamedAndNothingIsLost(String arguments, String message) throws IOException {
        writeCsv("");
        Path notes = Files.writeString(
                Files.createDirectory(folder.resolve("my notes")).resolve("notes.txt"), "mine");
        assertThat(run(arguments)).isEqualTo(2);
        assertThat(err.toString()).contains(message);
        assertThat(notes).hasContent("mine");
        assertThat(folder.resolve("my in.csv")).isNotEmptyFile();
        assertThat(folder.resolve("my out")).doesNotExist();
    }
}
