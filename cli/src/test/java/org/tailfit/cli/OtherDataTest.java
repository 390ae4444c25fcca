package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saved fits and portfolios on data other than their own. */
class OtherDataTest {
    private static final String PRICES = "../examples/simulated_prices.csv";
    private static final String RESOURCES = "src/test/resources/";

    @TempDir
    Path folder;

    /** Each @ stands for the test's folder. */
    private Run run(String arguments) {
        Run run = Run.of(arguments.replace("@", folder + "/"));
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private List<String> pathsOn(String date) throws IOException {
        return Files.readAllLines(folder.resolve("paths.csv")).stream()
                .filter(line -> line.contains(date))
                .toList();
    }

    @Test
    void aDaysVarianceIsTheFitsOwnForecastWhateverFollows() throws IOException {
        String data = Run.shared("data/us460_prices.csv") + " --prices --columns BSX";
        run("fit " + data + " --to 2008-03-31 -o @fits.jsonl");
        double own = run("forecast " + data + " --to 2008-03-31 --format jsonl").number("/variance");
        assertThat(own).isCloseTo(3.93, within(0.005));
        for (String last : List.of("2008-04-01", "2009-03-31")) {
            run("forecast " + data + " --to " + last + " --fits @fits.jsonl --paths @paths.csv");
            assertThat(pathsOn("2008-04-01")).singleElement().asString().contains("," + own + ",");
        }
    }

    @Test
    void theHistoryBeforeAFitChangesNothing() throws IOException {
        String window = PRICES + " --prices --from 2023-01-02 --variance ewma --fix decay=0.999";
        Run fits = run("fit " + window + " --format jsonl");
        assertThat(fits.field("/first_date")).containsOnly("2023-01-02");
        Files.writeString(folder.resolve("fits.jsonl"), fits.out());
        Run whole = run(
                "forecast " + PRICES + " --prices --fits @fits.jsonl --historical --format jsonl --paths @paths.csv");
        assertThat(whole.out())
                .isEqualTo(run("forecast " + window + " --historical --format jsonl")
                        .out());
        assertThat(whole.err()).contains("leaves out the days before");
        assertThat(pathsOn("2022-")).isEmpty();
    }

    @Test
    void parametersFromLaterDataDrawAWarning() {
        run("fit " + PRICES + " --prices -o @fits.jsonl");
        run("mixture " + PRICES + " --prices -o @mixtures.jsonl");
        run("portfolio " + PRICES + " --prices --save @model.jsonl");
        for (String command : List.of(
                "forecast --fits @fits.jsonl", "forecast --fits @mixtures.jsonl", "portfolio --fits @model.jsonl")) {
            assertThat(run(command + " " + PRICES + " --prices --to 2022-06-01 --format jsonl")
                            .warnings())
                    .contains("come from later data");
            assertThat(run(command + " " + PRICES + " --prices --format jsonl").warnings())
                    .doesNotContain("later data");
        }
    }

    @Test
    void aFitRemembersThatItsDataWerePricesUnlessTheyAreReturnsNow() throws IOException {
        run("fit " + PRICES + " --prices --columns BANK -o @fits.jsonl --paths @paths.csv");
        String forecast = " --columns BANK --fits @fits.jsonl --format jsonl";
        String expected = run("forecast " + PRICES + " --prices" + forecast).out();
        assertThat(run("forecast " + PRICES + forecast).out()).isEqualTo(expected);
        Files.write(
                folder.resolve("returns.csv"),
                Files.readAllLines(folder.resolve("paths.csv")).stream()
                        .map(line -> line.split(",", -1))
                        .map(cells -> cells[3] + "," + cells[4].replace("return", "BANK"))
                        .toList());
        assertThat(run("forecast @returns.csv" + forecast).out()).isEqualTo(expected);
    }

    @Test
    void aLaggedRegressorIsThatOfTheRowBeforeAndABacktestAsksForIt() throws IOException {
        List<String[]> rows = Files.readAllLines(Path.of(Run.EXAMPLE)).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        Files.write(
                folder.resolve("lagged.csv"),
                IntStream.range(0, rows.size())
                        .mapToObj(t -> t == 0
                                ? "date,SIM01,SIM02"
                                : rows.get(t)[0] + "," + rows.get(t)[1] + "," + rows.get(t - 1)[2])
                        .toList());
        String backtest = " --columns SIM01 --mean-x SIM02 --window 1000 --refit-every 250 --format jsonl";
        Run byHand = run("backtest @lagged.csv" + backtest);
        Run byOption = run("backtest " + Run.EXAMPLE + backtest + " --lag-x SIM02");
        assertThat(byOption.out()).isEqualTo(byHand.out());
        assertThat(byHand.err()).contains("must be known the day before", "--lag-x");
        assertThat(byOption.err()).doesNotContain("the day before", "skipped");
        Run.of("fit " + Run.EXAMPLE + " --lag-x SIM02").assertRefused("--lag-x: 'SIM02' is not a regressor");
    }

    @Test
    void theSampleOfVersion5GoesOnFromItsLastState() throws IOException {
        Files.writeString(folder.resolve("future.csv"), "SIM02\n0.5\n");
        String forecast = "forecast " + Run.EXAMPLE
                + " --columns SIM01 --to 2024-07-01 --future @future.csv --format jsonl --fits " + RESOURCES
                + "fits-version-5.jsonl";
        for (String start : List.of("", " --from 2024-07-01")) {
            Run run = run(forecast + start);
            assertThat(run.number("/mean")).isCloseTo(0.1429060376, within(1e-10));
            assertThat(run.number("/variance")).isCloseTo(1.2332700991, within(1e-10));
        }
        assertThat(run("fit " + Run.EXAMPLE + " --columns SIM01 --mean-x SIM02 --lag-x SIM02 --format jsonl")
                        .field("/format_version"))
                .containsExactly("5");
    }

    @Test
    void aSavedPortfolioGoesOnFromItsLastState() {
        String portfolio = "portfolio " + PRICES + " --to 2024-02-29 --format jsonl --fits " + RESOURCES
                + "portfolio-with-state.jsonl";
        for (String start : List.of("", " --from 2024-01-01")) {
            assertThat(run(portfolio + start).number("/variance")).isCloseTo(1.3845578268, within(1e-10));
        }
    }

    @Test
    void aRecordWithoutAStateStartsFromTheDataAndSaysSo() throws IOException {
        String model = " --columns SIM01 --variance ewma --fix decay=0.9995 --format jsonl";
        String record = run("fit " + Run.EXAMPLE + model).out();
        Files.writeString(folder.resolve("old.jsonl"), record.replaceFirst(",\"first_date\".*", "}"));
        Run forecast =
                run("forecast " + Run.EXAMPLE + " --columns SIM01 --fits @old.jsonl --paths @paths.csv --format jsonl");
        assertThat(forecast.number("/variance"))
                .isEqualTo(run("forecast " + Run.EXAMPLE + model).number("/variance"));
        assertThat(forecast.warnings()).contains("without their fit's start-up values");
        assertThat(forecast.err()).contains("the first days of their paths depend on all the data");
        Run.fed(record.replace("\"residuals\":[", "\"residuals\":[1,"), "forecast " + Run.EXAMPLE + " --fits -")
                .assertRefused("line 1: 'filter_state.residuals' should be a list of 1 number");
    }
}
