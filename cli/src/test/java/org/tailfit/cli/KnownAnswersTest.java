package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs on which it is easy to be wrong, with the answers of independent code. */
class KnownAnswersTest {
    private static final String CASES = "src/test/resources/cases/";
    private static final String PLAIN = CASES + "plain_returns.csv";

    @TempDir
    Path folder;

    /** Fits 250 of a Dow stock's returns, in percent. */
    private static Run fitYear(String stock, int from, String options) throws IOException {
        List<String> lines = Files.readAllLines(Run.shared("data/dow30_returns.csv"));
        int column = List.of(lines.get(0).split(",", -1)).indexOf(stock);
        String returns = lines.subList(1 + from, 251 + from).stream()
                .map(line -> 100 * Double.parseDouble(line.split(",", -1)[column]) + "\n")
                .collect(Collectors.joining());
        return Run.fed(stock + "\n" + returns, "fit - " + options + " --format jsonl");
    }

    private static Run fit(String sharedFile, String options) {
        return Run.of("fit " + Run.shared(sharedFile) + " " + options + " --format jsonl");
    }

    @Test
    void persistenceIsThatOfTheSkewedLaw() {
        Run run =
                fit("data/sp500_prices.csv", "--prices --from 2007-01-01 --to 2012-12-31 --variance gjr --dist skewt");
        assertThat(run.number("/persistence")).isCloseTo(1.00130, within(5e-6));
        assertThat(run.out()).contains("persistence is 1.0013");
    }

    @Test
    void egarchReachesBetasBeyondOneAndSavesThem() {
        Run run = fit("data/dow30_returns.csv", "--columns C --variance egarch --order 2,2");
        assertThat(run.field("/status")).containsExactly("converged");
        assertThat(run.number("/loglik")).isCloseTo(13965.25, within(0.01));
        assertThat(run.number("/params/beta1/estimate")).isCloseTo(1.873, within(0.001));
        assertThat(Run.fed(run.out(), "simulate --fits - --length 5").out().lines())
                .hasSize(6);
    }

    @Test
    void nyblomIsOfTheNamedParameter() {
        assertThat(fit("data/dow30_returns.csv", "--columns XOM,C --variance gjr --diagnostics")
                        .field("/tests/nyblom_alpha1/statistic")
                        .stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {0.718, 0.325}, within(5e-4));
    }

    @Test
    void shortWindowsEndAtTrueMaxima() throws IOException {
        Run robust = fitYear("BAC", 3611, "--variance robust-egarch");
        assertThat(robust.status()).isZero();
        assertThat(robust.number("/loglik")).isGreaterThan(-470.93);
        assertThat(robust.number("/params/alpha1/estimate")).isCloseTo(-0.114, within(0.01));
        assertThat(fitYear("MMM", 4919, "--order 2,2").number("/loglik")).isGreaterThan(-307.972);
        assertThat(fitYear("DIS", 2000, "--in-mean").field("/reason").get(0))
                .contains("mu and delta are not identified");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nln_altern100.csv", "nln_peg.csv", "nln_trend.csv"})
    void degenerateSeriesGetAVerdict(String file) {
        assertThat(Run.of("fit " + CASES + file + " --dist nln --format jsonl").field("/status"))
                .containsExactly("not_converged");
    }

    @Test
    void aBacktestAccountsForEveryDay() {
        Run run = Run.of(
                "backtest " + CASES
                        + "step_dummy_backtest.csv --columns ret --variance-x after --expanding 500 --refit-every 50 --format jsonl");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.field("/status")).containsExactly("not_converged");
        assertThat(run.number("/forecasts")).isEqualTo(54);
        assertThat(run.number("/lost_days")).isEqualTo(46);
        assertThat(run.field("/reason").get(0)).contains("46 of 100 days", "variance is not positive");
    }

    /** The stationary deviation is 0.01 exp(v/4), where v = 0.327 is the variance of ln h. Its estimate has an error of 0.00006. */
    @Test
    void aPersistentEgarchIsSimulatedInItsOwnUnits() {
        Run run = Run.of(
                "simulate --variance egarch --dist normal --params omega=-0.01842,alpha1=0.05,gamma1=-0.02,beta1=0.998 --series 8000 --length 5");
        double square = run.out()
                .lines()
                .skip(1)
                .flatMap(line -> Arrays.stream(line.split(",", -1)).skip(1))
                .mapToDouble(cell -> Math.pow(Double.parseDouble(cell), 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(square)).isCloseTo(0.01085, within(0.0002));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "forecast plain_returns.csv --levels 0.99 | above one half, and a level is the probability of a worse return: for the losses at 99% confidence use 0.01",
                "forecast plain_returns.csv --historical --levels 0.0001 | beyond the 600 residuals",
                "forecast plain_returns.csv --simulations 1000 --levels 0.001 --horizon 2 | use at least 20000 simulations",
                "forecast fifteen_returns.csv | only 15 observations",
                "backtest plain_returns.csv --window 500 --refit-every 100 --levels 0.95 | above one half",
                "backtest plain_returns.csv --window 50 --refit-every 600 | window has only 50 observations"
            })
    void aDoubtfulRiskNumberSaysSoInItsRecordAndOnStderr(String command, String warning) {
        Run run = Run.of(command.replaceFirst(" ", " " + CASES) + " --format jsonl");
        assertThat(run.records().get(0).get("warnings").toString()).contains(warning);
        assertThat(run.err()).contains(warning);
        assertThat(Run.of(command.replaceFirst(" ", " " + CASES)).out()).contains(warning);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--horizon 2", "--historical", "--levels 0.0001"})
    void anOrdinaryForecastHasNoWarning(String options) {
        Run run = Run.of("forecast " + PLAIN + " " + options);
        assertThat(run.status()).isZero();
        assertThat(run.out() + run.err()).doesNotContain("warning");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit --variance garch",
                "fit --variance gjr --ar 1",
                "fit --variance egarch",
                "fit --variance robust-egarch --dist nln",
                "fit --variance constant",
                "mixture --components 2"
            })
    void savedFitsInOtherUnitsAreNoticed(String command) throws IOException {
        List<String> lines = Files.readAllLines(Path.of(PLAIN));
        Path decimal = Files.write(
                folder.resolve("decimal.csv"),
                Stream.concat(lines.stream().limit(1), lines.stream().skip(1).map(line -> line + "e-2"))
                        .toList());
        String ofPercent = Run.of(command + " " + PLAIN + " --format jsonl").out();
        String ofDecimal = Run.of(command + " " + decimal + " --format jsonl").out();
        assertThat(Run.fed(ofPercent, "forecast --fits - " + decimal).out())
                .contains("other units", "100 times larger");
        assertThat(Run.fed(ofDecimal, "forecast --fits - " + PLAIN).out()).contains("other units", "100 times smaller");
        assertThat(Run.fed(ofDecimal, "forecast --fits - " + decimal).out())
                .contains("var_0.01")
                .doesNotContain("other units");
    }

    @Test
    void anExplosiveSimulationSaysSo() {
        Run run = Run.of("simulate --params omega=0.1,alpha1=0.3,beta1=0.9,nu=7 --length 3");
        assertThat(run.err()).contains("explosive");
        assertThat(run.out().lines().skip(1))
                .hasSize(3)
                .allMatch(line -> Math.abs(Double.parseDouble(line.substring(2))) < 20);
    }

    @Test
    void oneSeriesThatOverflowsDoesNotStopTheOthers() {
        String good =
                Run.of("fit " + PLAIN + " --fix alpha1=0.1 --format jsonl").out();
        Run run = Run.fed(good + good.replace("\"estimate\":0.1,", "\"estimate\":50,"), "simulate --fits -");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("later cells are empty: ret#2 after");
        assertThat(run.out().lines().toList().get(1000)).matches("1000,[^,]+,");
    }

    @Test
    void replicationsHaveALimit() {
        Run.of("fit " + PLAIN + " --diagnostics --replications 100001").assertRefused("from 0 to 100000");
    }
}
