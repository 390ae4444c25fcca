package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Realized GARCH from the command: where its measure is found, and what is kept of it. */
class MeasureFilesTest {
    private static final String EXAMPLE = "../examples/simulated_realized.csv";
    private static final String REALIZED = " --variance realized --dist normal --format jsonl --measure ";

    @TempDir
    Path folder;

    private static String row(int day, double... cells) {
        return Quotes.day(day).toLocalDate()
                + Arrays.stream(cells).mapToObj(cell -> "," + cell).collect(Collectors.joining());
    }

    private static String bar(int day) {
        Quotes.Bar bar = Quotes.BARS.get(day);
        return row(day, bar.open(), bar.high(), bar.low(), bar.close());
    }

    private static double range(String name, int day) {
        Quotes.Bar bar = Quotes.BARS.get(day);
        double square = Math.pow(Math.log(bar.high() / bar.low()), 2);
        return name.equals("parkinson")
                ? square / (4 * Math.log(2))
                : square / 2 - (2 * Math.log(2) - 1) * Math.pow(Math.log(bar.close() / bar.open()), 2);
    }

    /** At fixed parameters, so that the search has no part in the comparison. */
    private static Run fit(String file, String measure) {
        return Run.fed(
                file,
                "fit - --prices --fix mu=0,omega=2,alpha1=0.2,beta1=0.7,xi=-9.5,phi=1,tau1=0,tau2=0.1,sigma_u=0.6"
                        + REALIZED + measure);
    }

    @ParameterizedTest
    @ValueSource(strings = {"parkinson", "garman-klass"})
    void aRangeComesFromTheBarsInEveryLayout(String name) {
        double expected = fit(
                        Quotes.oldestFirst("date,price,RV", day -> row(day, Quotes.close(day), range(name, day))), "RV")
                .number("/loglik");
        List<Run> runs = List.of(
                fit(Quotes.oldestFirst("Date,Open,High,Low,Close", MeasureFilesTest::bar), name),
                fit(Quotes.oldestFirst("Date,Open,High,Low,Close", MeasureFilesTest::bar), name + " --columns Close"),
                fit(Quotes.oldestFirst("Datum,Erster,Hoch,Tief,Schluss", MeasureFilesTest::bar), name),
                fit(
                        Quotes.oldestFirst(
                                "Date,Open,High,Low,Close,Adj Close", day -> bar(day) + "," + Quotes.close(day) / 2),
                        name),
                fit(
                        Quotes.oldestFirst(
                                "date,B.Open,B.High,B.Low,B.Close,A.Open,A.High,A.Low,A.Close",
                                day -> bar(Quotes.DAYS - 1 - day).replaceFirst("[^,]*", row(day))
                                        + bar(day).substring(10)),
                        name + " --columns A.Close"),
                fit(
                        Quotes.oldestFirst("id,date,open,high,low,close", day -> "A," + bar(day)),
                        name + " --long id,close"));
        assertThat(runs).allSatisfy(run -> {
            assertThat(run.records()).as(run.err()).hasSize(1);
            assertThat(run.number("/loglik")).isCloseTo(expected, within(1e-8));
        });
        fit(Quotes.oldestFirst("date,price", day -> row(day, Quotes.close(day))), name)
                .assertRefused("nor prices to compute it from (high, low");
    }

    @Test
    void aGapInTheMeasureTakesNoReturnAway() {
        Run run = fit(
                Quotes.oldestFirst(
                        "date,price,RV",
                        day -> row(day, Quotes.close(day)) + ","
                                + (day == 5 ? "" : day == 9 ? "0" : range("parkinson", day))),
                "RV");
        assertThat(run.field("/n")).containsExactly("299");
        assertThat(run.warnings()).contains("missing or 0 on 2 of 299");
    }

    @Test
    void eachSeriesHasItsOwnMeasureOrFailsAlone() {
        Run run = fit(
                Quotes.oldestFirst(
                        "date,A,B,C,A.RV,B.RV",
                        day -> row(
                                day,
                                Quotes.close(day),
                                Quotes.close(day),
                                Quotes.close(day),
                                range("parkinson", day),
                                day == 9 ? -1 : 1)),
                "RV");
        assertThat(run.field("/status")).containsExactly("converged", "failed", "failed");
        assertThat(run.field("/reason").get(1)).contains("is -1.0 at observation 9");
        assertThat(run.field("/reason").get(2)).contains("no column 'C.RV'");
    }

    @Test
    void aMeasureThatCannotBeMeantIsRefused() {
        Run.of("fit " + EXAMPLE + " --variance realized").assertRefused("realized needs --measure");
        Run.of("fit " + EXAMPLE + " --measure RV").assertRefused("garch takes no measure");
        Run.of("fit " + EXAMPLE + REALIZED + "RK").assertRefused("no column 'RK' for the measure");
        Run.of("fit " + EXAMPLE + REALIZED + "RV --mean-x RV --lag-x RV").assertRefused("must stay as it is");
        Run.of("fit " + EXAMPLE + REALIZED + "RV --targeting").assertRefused("not available with realized");
    }

    @Test
    void theReturnsPartRanksItAmongOthers() {
        Run run = Run.of("fit " + EXAMPLE + " --variance garch,realized --measure RV --rank bic --format jsonl");
        assertThat(run.field("/rank")).containsExactly("2", "1");
        assertThat(run.field("/format_version")).containsExactly("1", "6");
        assertThat(run.records())
                .extracting(record -> record.has("returns_loglik"))
                .containsExactly(false, true);
        assertThat(Run.of(
                                "backtest " + EXAMPLE
                                        + " --variance garch,realized --measure RV --window 800 --refit-every 100 --format jsonl")
                        .field("/forecasts"))
                .containsExactly("200", "200");
    }

    @Test
    void aSavedFitForecastsAndSimulatesWithoutFutureValues() throws IOException {
        Path fits = Files.writeString(
                folder.resolve("fits.jsonl"),
                Run.of("fit " + EXAMPLE + REALIZED + "RV").out());
        assertThat(Run.of("forecast " + EXAMPLE + " --horizon 3 --format jsonl --fits " + fits)
                        .field("/sum/es/0.01"))
                .hasSize(3)
                .isEqualTo(Run.of("forecast " + EXAMPLE + " --horizon 3" + REALIZED + "RV")
                        .field("/sum/es/0.01"));
        String panel =
                Run.of("simulate --series 2 --length 4000 --fits " + fits).out();
        assertThat(panel).startsWith("obs,return_1,return_2,return_1.RV,return_2.RV");
        assertThat(Run.fed(panel, "fit -" + REALIZED + "RV").field("/params/alpha1/estimate"))
                .hasSize(2)
                .allSatisfy(alpha -> assertThat(Double.parseDouble(alpha)).isCloseTo(0.381, within(0.04)));
    }

    /** The sample was written by the first release that had measures and truncations, and is never regenerated. */
    @Test
    void version6StillLoads() {
        Run run = Run.of("forecast " + EXAMPLE + " --format jsonl --fits src/test/resources/fits-version-6.jsonl");
        assertThat(run.field("/model/measure")).containsExactly("RV", "");
        assertThat(run.field("/model/truncation")).containsExactly("", "200");
        assertThat(run.field("/variance").stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {0.43640074911, 1.27147276912}, within(1e-9));
    }
}
