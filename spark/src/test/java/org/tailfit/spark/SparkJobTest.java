package org.tailfit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tailfit.spark.Frames.GARCH_T;
import static org.tailfit.spark.Frames.SPARK;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.chrono.Chronology;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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
    void takesEveryOptionOfAModel() throws IOException {
        writeCsv("");
        assertRuns("fit @in.csv --long ticker,ret -o @out --variance aparch --ma 1 --fix power=1");
        Frames.assertFits(
                results(),
                PANEL,
                List.of(Model.of(Variance.APARCH, Law.T).withMa(1).withFixed("power", 1)));
        assertThat(results().where("ma = 1 and format_version = 2").count()).isEqualTo(PANEL.size());

        assertRuns("forecast @in.csv --long ticker,ret -o @out --overwrite --variance aparch --ma 1 --fix power=1");
        assertThat(results().where("model.ma = 1 and variance > 0").count()).isEqualTo(PANEL.size());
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
    void takesTheCommandsRulesForDatesAndCodes() throws IOException {
        Files.writeString(
                folder.resolve("my in.csv"),
                IntStream.range(0, 300)
                        .mapToObj(t -> Frames.START
                                        .plusDays(t)
                                        .format(DateTimeFormatter.ofPattern("'a,'y/M/d,")
                                                .withChronology(Chronology.of("Minguo")))
                                + (t == 9 ? "gap" : Math.sin(t * t)))
                        .collect(Collectors.joining("\n", "id,date,value\n", "\n")));
        assertRuns("forecast @in.csv -o @out --calendar minguo --missing gap");
        assertThat(results().select("origin", "skipped").first()).isEqualTo(RowFactory.create("2001-10-27", 1));
        String cases = "src/test/resources/cases/";
        Map.of(
                        "periods.parquet --long id,r --date m",
                        "2025-12-01",
                        "sydney.parquet",
                        "2020-07-18",
                        "sydney.parquet --zone UTC",
                        "2020-07-17")
                .forEach((input, last) -> {
                    assertRuns("forecast " + cases + input + " -o @out --overwrite");
                    assertThat(results().first().<String>getAs("origin"))
                            .as(input)
                            .isEqualTo(last);
                });
        assertThat(run("fit " + cases + "damaged.parquet -o @other")).isEqualTo(2);
        assertThat(err.toString()).contains("damaged.parquet", "checksum");
    }

    private List<String> counts() {
        return results().selectExpr("concat(series, ':', n)").collectAsList().stream()
                .map(row -> row.getString(0))
                .sorted()
                .toList();
    }

    private void assertRuns(String arguments) {
        assertThat(run(arguments)).as(err.toString()).isZero();
    }

    private static Map<Path, Long> contents(Path place) throws IOException {
        try (Stream<Path> files = Files.walk(place)) {
            return files.collect(
                    Collectors.toMap(file -> file, file -> file.toFile().length()));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "parts",
                "one file",
                "delta",
                "results and parts",
                "results and a log",
                "results with a column more"
            })
    void overwriteDeletesNothingButResults(String kind) throws IOException {
        writeCsv("");
        String job = "fit @in.csv --long ticker,ret --variance constant --dist normal --overwrite -o ";
        Path theirs = folder.resolve("my theirs");
        Dataset<Row> data = Frames.frame(Frames.rows(PANEL));
        if (kind.startsWith("results")) {
            assertRuns(job + "@out");
            (kind.endsWith("more") ? results().selectExpr("*", "1 as note") : results())
                    .write()
                    .parquet(theirs.toString());
        }
        if (kind.endsWith("parts") || kind.equals("delta")) {
            data.write().mode("append").parquet(theirs.toString());
        }
        if (kind.endsWith("log") || kind.equals("delta")) {
            Files.writeString(
                    Files.createDirectory(theirs.resolve("_delta_log")).resolve("0.json"), "{}");
        }
        if (kind.equals("one file")) {
            Files.writeString(Files.createDirectory(theirs).resolve("part-0.parquet"), "mine");
        }
        Map<Path, Long> before = contents(theirs);
        assertThat(run(job + (kind.equals("one file") ? "@theirs/part-0.parquet" : "@theirs")))
                .isEqualTo(2);
        assertThat(err.toString()).contains("left as it is");
        assertThat(contents(theirs)).isEqualTo(before);
    }

    @Test
    void earlierResultsOutliveAJobThatFailsAndGiveWayToOneThatEnds() throws IOException {
        writeCsv("");
        assertRuns("backtest @in.csv --long ticker,ret --window 290 --refit-every 10 -o @new");
        // The first release's backtests lack this field.
        SPARK.read().parquet(folder + "/my new").drop("lost_days").write().parquet(folder + "/my out");
        Files.createDirectory(folder.resolve("my out/_tailfit-draft-of-a-killed-job"));
        Map<Path, Long> before = contents(folder.resolve("my out"));

        ResultFolder out = new ResultFolder(folder + "/my out", true, Storage.of(SPARK));
        assertThatThrownBy(() -> out.write(SPARK.range(3).selectExpr("raise_error('broken') is null as x")))
                .hasMessageContaining("broken");
        assertThat(contents(folder.resolve("my out"))).isEqualTo(before);

        assertRuns("fit @in.csv --long ticker,ret -o @out --overwrite");
        Frames.assertFits(results(), PANEL, List.of(GARCH_T));
        assertThat(folder.resolve("my out"))
                .isDirectoryContaining("glob:**/_SUCCESS")
                .isDirectoryNotContaining("glob:**/_tailfit*");
    }

    /** This is the way of a session without a SparkContext, whose files the job may not see. */
    @Test
    void aClientOnAnotherMachineWritesAndReplacesResults() throws IOException {
        Storage client = new Storage(new org.apache.hadoop.conf.Configuration(), false);
        for (int count : new int[] {3, 1}) {
            ResultFolder out = new ResultFolder(folder + "/my out", true, client);
            out.check(new String[0]);
            out.write(Frames.of(Frames.frame(Frames.rows(PANEL.subList(0, count))))
                    .fit(List.of(GARCH_T)));
            assertThat(results().count()).isEqualTo(count);
        }
    }

    @Test
    void readsSubfolders() {
        assertRuns("fit src/test/resources/cases/nested -o @out");
        assertThat(counts()).containsExactly("000001:400", "600519:400");
    }

    @ParameterizedTest
    @CsvSource({"parquet, in, true", "parquet, in/archive, true", "csv, in, false", "csv, in/archive, true"})
    void foldersNameTheirSeriesAsWritten(String format, String second, boolean odd) {
        Dataset<Row> data = Frames.frame(Frames.rows(PANEL))
                .selectExpr(
                        odd
                                ? "if(id = 's2', 'a b/+%', concat('00', right(id, 1))) as id"
                                : "concat('00', right(id, 1)) as id",
                        "date",
                        "value");
        data.where("day(date) < 10")
                .write()
                .option("header", true)
                .partitionBy("id")
                .format(format)
                .save(folder + "/my in");
        data.where("day(date) >= 10")
                .write()
                .option("header", true)
                .mode("append")
                .partitionBy("id")
                .format(format)
                .save(folder + "/my " + second);
        assertRuns("fit @in -o @out");
        assertThat(counts()).containsExactly("000:300", "001:299", (odd ? "a b/+%" : "002") + ":298");
    }

    @Test
    void readsNanosecondsAsDates() {
        assertRuns("forecast src/test/resources/cases/float32.parquet --to 2020-06-30 -o @days");
        assertRuns("forecast src/test/resources/cases/nanos.parquet --to 2020-06-30 -o @out");
        assertThat(results().select("series", "origin").collectAsList())
                .hasSize(2)
                .allMatch(row -> row.getString(1).startsWith("2020-06"))
                .containsExactlyInAnyOrderElementsOf(SPARK.read()
                        .parquet(folder + "/my days")
                        .select("series", "origin")
                        .collectAsList());
    }

    @Test
    void aFloatIsItsShortestDecimalAsForTheCommand() {
        String file = "src/test/resources/cases/float32.parquet";
        assertRuns("fit " + file + " -o @out");
        List<Series> panel = Stream.of("000001", "600519")
                .map(id -> Series.of(
                        id,
                        SPARK.read().parquet(file).where("id = '" + id + "'").orderBy("date").collectAsList().stream()
                                .mapToDouble(row ->
                                        Double.parseDouble(row.getAs("value").toString()))
                                .toArray()))
                .toList();
        Frames.assertFits(results(), panel, List.of(GARCH_T));
    }

    @Test
    void aFaultAmongTheResultsEndsWithStatusOne() {
        PrintWriter writer = new PrintWriter(err, true);
        assertThat(SparkJob.sumUp(
                        SPARK.sql("select explode(array('converged', 'failed')) as status, 'vector' as kernel"),
                        writer))
                .isZero();
        assertThat(SparkJob.sumUp(
                        SPARK.sql("select explode(array('converged', 'fault')) as status, 'vector' as kernel"), writer))
                .isEqualTo(1);
    }

    @Test
    void aWordForTheNumberOfPartitionsGivesSparksDefault() {
        assertThat(LongTable.tasks("auto")).isEqualTo(200);
        assertThat(LongTable.tasks("12")).isEqualTo(12);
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
