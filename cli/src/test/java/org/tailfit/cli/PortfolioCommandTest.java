package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.PortfolioFit;
import org.tailfit.PortfolioModel;
import org.tailfit.ReturnPanel;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.io.SavedPortfolioModel;

class PortfolioCommandTest {
    private static final String PORTFOLIO = "portfolio " + Run.EXAMPLE;
    private static final String SAMPLE = "src/test/resources/portfolio-version-4.jsonl";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static List<List<String>> cells(Path csv) throws IOException {
        return Files.readAllLines(csv).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
    }

    /** Some of the example's columns, from 1, in the rows that pass a test. */
    private Path part(String name, IntPredicate rows, int... columns) throws IOException {
        List<List<String>> all = cells(Path.of(Run.EXAMPLE));
        return Files.write(
                folder.resolve(name),
                IntStream.range(0, all.size())
                        .filter(row -> row == 0 || rows.test(row))
                        .mapToObj(row -> IntStream.concat(IntStream.of(0), IntStream.of(columns))
                                .mapToObj(all.get(row)::get)
                                .collect(Collectors.joining(",")))
                        .toList());
    }

    @Test
    void recordsAndFilesAgree() throws IOException {
        Path weights = file("w.csv", "series,long,spread\nSIM02,25%,-1\nSIM01,0.75,1\nSIM08,,0\n");
        Run run = Run.of(PORTFOLIO + " --format jsonl --horizon 2 --weights " + weights
                + " --weights equal,min-variance --covariance " + folder + "/h.csv --correlations " + folder
                + "/r.csv --contributions " + folder + "/k.csv");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.field("/portfolio"))
                .containsExactly("long", "long", "spread", "spread", "equal", "equal", "min-variance", "min-variance");
        assertThat(run.err()).contains("spread to 0", "5 of the 8 series are not named");
        assertThat(run.records().get(0).toString())
                .contains(
                        "\"series_count\":8,\"n\":1500",
                        "\"origin\":\"2024-10-01\"",
                        "no standard errors",
                        "approximation");
        assertThat(run.number("/es/0.01")).isLessThan(run.number("/var/0.01"));
        assertThat(run.field("/var/0.01").get(1)).isEqualTo("null");
        List<List<String>> h = cells(folder.resolve("h.csv"));
        assertThat(h).hasSize(17);
        assertThat(h.get(0)).startsWith("step", "series", "SIM01", "SIM02");
        ToDoubleBiFunction<Integer, Integer> at =
                (row, column) -> Double.parseDouble(h.get(row).get(column + 1));
        double own = 0.75 * (0.75 * at.applyAsDouble(1, 1) + 0.25 * at.applyAsDouble(1, 2));
        double variance = own + 0.25 * (0.75 * at.applyAsDouble(2, 1) + 0.25 * at.applyAsDouble(2, 2));
        assertThat(run.number("/variance")).isCloseTo(variance, within(1e-12));
        assertThat(Double.parseDouble(cells(folder.resolve("r.csv")).get(1).get(3)))
                .isCloseTo(
                        at.applyAsDouble(1, 2) / Math.sqrt(at.applyAsDouble(1, 1) * at.applyAsDouble(2, 2)),
                        within(1e-12));
        List<String> share = cells(folder.resolve("k.csv")).get(1);
        assertThat(share).startsWith("long", "1", "SIM01", "0.75");
        assertThat(Double.parseDouble(share.get(4))).isCloseTo(own / variance, within(1e-12));
    }

    @Test
    void oneStepIsASquareMatrixWhoseNamesStayText() throws IOException {
        Run.fed(
                Files.readString(Path.of(Run.EXAMPLE)).replace("SIM01", "=1+1"),
                "portfolio - --columns =1+1,SIM02 --covariance " + folder + "/h.csv");
        List<List<String>> h = cells(folder.resolve("h.csv"));
        assertThat(h.get(0)).containsExactly("series", "'=1+1", "SIM02");
        assertThat(h.stream().map(row -> row.get(0))).containsExactlyElementsOf(h.get(0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SIM01,0.25/SIM02,1.5",
                "ticker;2024/SIM01;0,25/SIM02;1,500",
                "\"\",\"mine\"//\"SIM02\",150%/\"SIM01\",.25/"
            })
    void weightsAreReadInTheirUsualForms(String text) throws IOException {
        Run.of(PORTFOLIO + " --columns SIM01,SIM02 --weights " + file("w.csv", text.replace('/', '\n'))
                + " --contributions " + folder + "/k.csv");
        assertThat(cells(folder.resolve("k.csv")).stream().map(row -> row.get(3)))
                .containsExactly("weight", "0.25", "1.5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "series,p/SIM01,1/SIM9,0|line 3, column 1: the data have no series 'SIM9'",
                "SIM9,0.5/SIM01,0.5|line 1, column 1: the data have no series 'SIM9'",
                "series,p/SIM01,1/SIM01,2|already has weights, on line 2",
                "series,p/SIM01,NA|line 2, column 2: 'NA' is not a weight",
                "series;p/SIM01;1,500|could be decimal or group thousands",
                "series,p/SIM01,0|no weight other than 0",
                "series,p,p/SIM01,1,2|two portfolios are named 'p'",
                "SIM01/SIM02|a column of weights"
            })
    void badWeightsAreRefusedWithTheirPlace(String text, String message) throws IOException {
        Run.of(PORTFOLIO + " --weights " + file("w.csv", text.replace('/', '\n')))
                .assertRefused(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--dist t,normal|one model",
                "--target ledoit|choose from shrunk, sample",
                "--weights minvar|equal, min-variance or a file",
                "--refit-every 5|give one of --window",
                "--forecasts f.csv|needs --window",
                "--window 500 --horizon 2|--horizon has no effect",
                "--covariance same.csv --correlations same.csv|the same file",
                "--save " + Run.EXAMPLE + "|is an input file",
                "--fits " + SAMPLE + " --dist t|cannot be used with --fits",
                "--fits " + SAMPLE + " --correlation ccc|cannot be used with --fits",
                "--fits " + SAMPLE + " --window 500|cannot be used in a backtest",
                "--fits src/test/resources/fits-version-1.jsonl|not a saved portfolio model"
            })
    void badUsageIsRefused(String options, String message) {
        Run.of(PORTFOLIO + " " + options).assertRefused(message);
    }

    @Test
    void filesAreMatchedByDateAndNotByRow() throws IOException {
        String options = " --format jsonl --weights min-variance";
        Run whole = Run.of(PORTFOLIO + " --columns SIM01,SIM02,SIM08" + options);
        Run apart = Run.of(
                "portfolio " + part("a.csv", row -> true, 1, 2) + " " + part("b.csv", row -> row > 250, 8) + options);
        assertThat(apart.out()).isNotEmpty().isEqualTo(whole.out());
        Run holidays = Run.of("portfolio " + part("a.csv", row -> row % 20 != 3, 1, 2) + " "
                + part("b.csv", row -> row % 20 != 7, 3) + options);
        assertThat(holidays.number("/n")).isEqualTo(1500);
        assertThat(holidays.err()).contains("SIM03 has 1425");
        Run.of("portfolio " + folder + "/a.csv " + file("c.csv", "x\n0.5\n-0.25\n0.125\n"))
                .assertRefused("SIM01 has dates, and x has no dates");
    }

    @Test
    void aSeriesThatFailsIsNamedAndFailsOnlyThePortfoliosThatHoldIt() throws IOException {
        String data = Files.readAllLines(Path.of(Run.EXAMPLE)).stream()
                .map(line -> line + (line.startsWith("date") ? ",flat" : ",0"))
                .collect(Collectors.joining("\n"));
        Run run = Run.fed(
                data,
                "portfolio - --format jsonl --weights equal --weights "
                        + file("w.csv", "series,with,without\nSIM01,0.5,1\nflat,0.5,0\n"));
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.field("/status")).containsExactly("converged", "failed", "converged");
        assertThat(run.field("/reason").get(1)).contains("it holds flat", "constant");
        assertThat(run.field("/left_out/flat")).allMatch(reason -> reason.contains("constant"));
        assertThat(run.err()).contains("flat is left out");
        assertThat(Run.fed(data, "portfolio -").status()).isEqualTo(3);
    }

    @Test
    void aFailedFitLeavesEarlierFilesAsTheyWere() throws IOException {
        Path saved = file("m.jsonl", "yesterday's");
        Run run = Run.of(PORTFOLIO + " --columns SIM01 --save " + saved + " --covariance " + folder + "/h.csv");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("m.jsonl is not written");
        assertThat(saved).hasContent("yesterday's");
        assertThat(folder.resolve("h.csv")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--variance gjr --ar 1 --targeting",
                "--components 2 --correlation ccc",
                "--likelihood full --mean-x SIM07 --future " + Run.EXAMPLE
            })
    void aSavedModelGivesTheSameBitsAndFiltersNewDays(String model) {
        String rest = " --format jsonl --horizon 3" + (model.contains("--future") ? " --future " + Run.EXAMPLE : "");
        Run fitted = Run.of(PORTFOLIO + " --to 2023-12-29 --save " + folder + "/m.jsonl "
                + model.replaceFirst(" --future.*", "") + rest);
        assertThat(fitted.status()).as(fitted.err()).isZero();
        assertThat(Run.of(PORTFOLIO + " --to 2023-12-29 --fits " + folder + "/m.jsonl" + rest)
                        .out())
                .isEqualTo(fitted.out());
        Run later = Run.of(PORTFOLIO + " --fits " + folder + "/m.jsonl" + rest);
        assertThat(later.field("/origin")).containsOnly("2024-10-01");
        assertThat(later.field("/params/b/estimate")).isEqualTo(fitted.field("/params/b/estimate"));
        assertThat(later.number("/n")).isGreaterThan(fitted.number("/n"));
    }

    @Test
    void theSampleOfVersion4StillLoads() throws IOException {
        Run run = Run.of(PORTFOLIO + " --columns SIM01,SIM02,SIM08 --format jsonl --fits " + SAMPLE);
        assertThat(run.number("/params/a/estimate")).isEqualTo(0.00013547989851476352);
        assertThat(run.number("/variance")).isCloseTo(0.4308651334332835, within(1e-10));
        assertThat(SavedPortfolioModel.read(Path.of(SAMPLE)).fitted().series())
                .containsOnlyKeys("SIM01", "SIM02", "SIM08");
        Run.of("forecast " + Run.EXAMPLE + " --fits " + SAMPLE).assertRefused("only portfolio --fits reads");
    }

    @Test
    void theLibrarySavesAndLoadsToTheBit() throws IOException {
        List<Series> series = IntStream.range(0, 3)
                .mapToObj(i -> Series.of(
                        "s" + i,
                        i == 1 ? new double[300] : Law.NORMAL.distribution().sample(300, i)))
                .toList();
        PortfolioFit fit = Tailfit.create()
                .fitPortfolio(ReturnPanel.of(series), PortfolioModel.of(Model.of(Variance.GARCH, Law.NORMAL)));
        SavedPortfolioModel.write(folder.resolve("m.jsonl"), fit);
        SavedPortfolioModel saved = SavedPortfolioModel.read(folder.resolve("m.jsonl"));
        assertThat(saved.fitted().target()).isDeepEqualTo(fit.fitted().target());
        assertThat(saved.fitted().model()).isEqualTo(fit.model());
        assertThat(saved.leftOut()).containsOnlyKeys("s1").isEqualTo(fit.leftOut());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "version\":4|version\":7|upgrade it",
                "\\{\"series\":\"SIM08.*||it has 2 of the model's 3 series",
                "\"target\":\\[[^],]+]|\"target\":[1.5]|positive definite",
                "\"target\":\\[]|\"target\":[0.1]|line 2: 'target' should have",
                "\"b\":\\{[^}]*|\"b\":{\"estimate\":1|their sum below 1",
                "SIM02|SIM01|is there twice"
            })
    void aDamagedModelIsRefused(String pattern, String replacement, String message) throws IOException {
        Run.of(PORTFOLIO + " --fits "
                        + file(
                                "m.jsonl",
                                Files.readString(Path.of(SAMPLE))
                                        .replaceFirst(pattern, Objects.requireNonNullElse(replacement, ""))))
                .assertRefused(message);
    }

    @Test
    void aBacktestHasTheUsualTestsAndItsForecasts() throws IOException {
        Run run = Run.of(
                PORTFOLIO + " --window 1000 --refit-every 100 --weights equal,min-variance --format jsonl --forecasts "
                        + folder + "/f.csv --covariance " + folder + "/h.csv");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.field("/portfolio")).containsExactly("equal", "min-variance");
        assertThat(run.field("/forecasts")).containsOnly("500");
        run.assertKupiecFollowsFromTheCounts(0.05);
        List<List<String>> days = cells(folder.resolve("f.csv"));
        assertThat(days).hasSize(1001);
        List<String> last = cells(Path.of(Run.EXAMPLE)).get(1500);
        assertThat(days.get(500)).startsWith("equal", "garch", "t", "2024-09-30", last.get(0));
        assertThat(Double.parseDouble(days.get(500).get(5)))
                .isCloseTo(
                        last.stream()
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .average()
                                .orElseThrow(),
                        within(1e-12));
        assertThat(cells(folder.resolve("h.csv"))).hasSize(9);
    }
}
