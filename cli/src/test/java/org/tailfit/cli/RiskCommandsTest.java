package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailfit.FittedModel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Status;
import org.tailfit.Variance;
import org.tailfit.io.internal.result.FitRecord;
import org.tailfit.io.internal.result.FitRecords;

class RiskCommandsTest {
    private static final String DATA = Run.EXAMPLE + " --columns SIM01 ";

    /** Written by the first release. It must load in every later one, so it is never regenerated. */
    private static final String VERSION_1 = "src/test/resources/fits-version-1.jsonl";

    @TempDir
    Path folder;

    @Test
    void aForecastHasARecordForEachStep() {
        Run run = Run.of("forecast " + DATA + "--horizon 3 --levels 0.0001,0.05 --format jsonl");
        assertThat(run.field("/step")).containsExactly("1", "2", "3");
        assertThat(run.field("/origin")).containsOnly("2024-10-01");
        JsonNode last = run.records().get(2);
        assertThat(last.at("/es/0.05").asDouble())
                .isLessThan(last.at("/var/0.05").asDouble())
                .isNegative();
        assertThat(last.at("/sum/var/0.0001").asDouble()).isNegative();
        assertThat(last.at("/error/var/0.05").asDouble()).isPositive();
        assertThat(last.at("/sum/variance").asDouble())
                .isCloseTo(
                        run.field("/variance").stream()
                                .mapToDouble(Double::parseDouble)
                                .sum(),
                        within(1e-12));
        assertThat(Run.of("forecast " + DATA + "--horizon 2").out()).contains("~ marks");
        assertThat(Run.of("forecast " + DATA + "--components 2 --dist t --format csv")
                        .out()
                        .lines()
                        .findFirst()
                        .orElseThrow()
                        .split(",", -1))
                .doesNotHaveDuplicates()
                .contains("variance", "sum_error_es_0.01");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fit | --variance gjr,constant --dist skewt --ar 1 --in-mean --varying lambda=-0.5:0.5 --fix nu=7 --mean zero --order 1,2",
                "fit | --variance aparch --dist t,nln --fix power=1",
                "fit | --variance garch,aparch --ar 1 --ma 2",
                "fit | --variance igarch,ewma,cgarch,figarch --dist nig,jsu",
                "fit | --variance gjr,cgarch --targeting --ar 0,2",
                "fit | --variance garch,egarch,figarch --ar 0,1 --best",
                "mixture | --components 2 --b 1.5 --method cecf,ml"
            })
    void savedFitsForecastTheSameBytes(String command, String model) {
        Path saved = folder.resolve("fits.jsonl");
        Run.of(command + " " + DATA + model + " -o " + saved);
        String forecast = "forecast " + DATA + "--horizon 2 --simulations 500 --format jsonl ";
        assertThat(Run.of(forecast + "--fits " + saved).out())
                .contains("\"var\"")
                .isEqualTo(Run.of(forecast + model).out());
    }

    /** The sample was written by the first release that had MA terms, and is never regenerated. */
    @Test
    void version2StillLoads() {
        List<FitRecord> fits =
                FitRecords.read("src/test/resources/fits-version-2.jsonl", InputStream.nullInputStream());
        assertThat(fits)
                .extracting(FitRecord::model)
                .containsExactly(
                        Model.of(Variance.GARCH, Law.T).withAr(1).withMa(1),
                        Model.of(Variance.APARCH, Law.T).withAr(1).withMa(1));
        assertThat(fits.get(1).fitted().parameters())
                .startsWith(0.03177522831625425, 0.4170950049732625, -0.46195687432895277);
    }

    /** The sample was written by the first release that had targeting, and is never regenerated. */
    @Test
    void version3StillLoads() {
        List<FitRecord> fits =
                FitRecords.read("src/test/resources/fits-version-3.jsonl", InputStream.nullInputStream());
        Model model = Model.of(Variance.GARCH, Law.NIG)
                .withAr(1)
                .withHoldBack(3)
                .withTargeting(true)
                .withStationary(true);
        assertThat(fits).extracting(FitRecord::model).containsExactly(model, model.withVariance(Variance.CGARCH));
        assertThat(fits.get(0).fitted().parameters()).startsWith(0.06721360999443875, -0.053181464901454464);
    }

    /** A reader of version 1 would pass over the field, so only a record that uses it is of version 2. */
    @Test
    void onlyMaTermsNeedVersion2() {
        assertThat(Run.of("fit " + DATA + "--ma 1 --format jsonl").field("/format_version"))
                .containsExactly("2");
        assertThat(Run.of("fit " + DATA + "--variance aparch --format jsonl").field("/format_version"))
                .containsExactly("1");
        assertThat(Run.of("fit " + DATA + "--ma 1 --format csv").out()).contains(",ar,ma,in_mean,");
        assertThat(Run.of("fit " + DATA + "--format csv").out()).contains(",ar,in_mean,");
    }

    @Test
    void aSimulatedArmaAparchPassesItsBacktest() {
        String model = " --variance aparch --ar 1 --ma 1";
        String panel = Run.of(
                        "simulate --length 2500 --params ar1=0.5,ma1=0.3,omega=0.04,alpha1=0.1,gamma1=0.4,beta1=0.88,power=1.4,nu=7"
                                + model)
                .out();
        JsonNode record = Run.fed(panel, "backtest - --window 1500 --refit-every 50 --format jsonl" + model)
                .records()
                .get(0);

        assertThat(record.get("status").asText()).isEqualTo("converged");
        assertThat(record.at("/berkowitz/p_value").asDouble()).isGreaterThan(0.001);
        assertThat(record.at("/levels/0.05/violations").asInt()).isBetween(30, 70);
    }

    @Test
    void version1StillLoads() throws IOException {
        List<FitRecord> fits = FitRecords.read(VERSION_1, InputStream.nullInputStream());
        List<JsonNode> records = new Run(0, Files.readString(Path.of(VERSION_1)), "").records();
        assertThat(fits).hasSize(6).extracting(FitRecord::status).contains(Status.FAILED);
        for (int i = 0; i < fits.size(); i++) {
            FittedModel fitted = fits.get(i).fitted();
            List<JsonNode> estimates = records.get(i).get("params").findValues("estimate");
            if (fitted != null) {
                assertThat(fitted.parameters())
                        .isEqualTo(estimates.stream()
                                .mapToDouble(JsonNode::asDouble)
                                .toArray());
            }
        }
        assertThat(fits.get(1).model())
                .isEqualTo(Model.of(Variance.GJR, Law.SKEWT)
                        .withAr(1)
                        .withInMean(true)
                        .withMeanRegressors(List.of("SIM02"))
                        .withVarianceRegressors(List.of("SIM03"))
                        .withVarying("lambda")
                        .withShapeRegressors(List.of("SIM04"), true)
                        .withFixed("nu", 7));
    }

    @Test
    void aSavedFileThatCannotBeUsedIsRefused() throws IOException {
        String line = Files.readAllLines(Path.of(VERSION_1)).get(0);
        String command = "forecast " + DATA + "--fits -";
        Run.fed(line.replace("\"format_version\":1", "\"format_version\":7"), command)
                .assertRefused("the format version is 7, and this tailfit reads up to version 6; upgrade it");
        Run.fed(line + "\n" + line.substring(0, 200), command).assertRefused("line 2 is not a whole JSON record");
        Run.fed(line.replace("\"nu\":", "\"df\":"), command).assertRefused("line 1: its parameters are not those of");
        Run.fed(line.replace("SIM01", "other"), command).assertRefused("has no fit of any series read");
        Run.fed(line, command + " --dist t").assertRefused("--dist cannot be used with --fits");
    }

    @Test
    void regressorsAskForTheirFuture() throws IOException {
        String command = "forecast " + DATA + "--mean-x SIM02 --horizon 2 --format jsonl";
        Run.of(command).assertRefused("give --future FILE, with 2 rows of SIM02");
        Path future = Files.writeString(folder.resolve("future.csv"), "SIM02,other\n0,1\n,1\n5,1\n");
        Run.of(command + " --future " + future).assertRefused("in each of its first 2 rows");
        Files.writeString(future, "SIM02\n0\n5\n");
        assertThat(Run.of(command + " --future " + future).field("/mean"))
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void aBacktestCountsWhatItWritesOut() throws IOException {
        Path forecasts = folder.resolve("forecasts.csv");
        Run run = Run.of("backtest " + DATA + "--window 1000 --refit-every 50 --levels 0.05 --format jsonl --forecasts "
                + forecasts);
        assertThat(run.status()).isZero();
        List<String[]> rows = Files.readAllLines(forecasts).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        assertThat(run.number("/forecasts")).isEqualTo(500).isEqualTo(rows.size());
        assertThat(run.number("/levels/0.05/violations")).isEqualTo((double) rows.stream()
                .filter(row -> Double.parseDouble(row[5]) < Double.parseDouble(row[9]))
                .count());
        run.assertKupiecFollowsFromTheCounts(0.05);
        assertThat(Files.readAllLines(Path.of(Run.EXAMPLE)).get(1001)).startsWith(rows.get(0)[4]);
        assertThat(Run.of("backtest " + Run.EXAMPLE + " --expanding 1000 --refit-every 250 --components 2")
                        .out())
                .contains("Not rejected", "mixture2-cecf: berkowitz");
        Run.of("backtest " + DATA.strip()).assertRefused("one of --window N and --expanding N");
    }

    @Test
    void aSimulatedPanelIsRepeatableAndReadable() {
        String command = "simulate --params omega=0.05,alpha1=0.1,beta1=0.85,nu=6 --length 3000 --seed 3 --series ";
        String panel = Run.of(command + "3").out();
        assertThat(Run.of(command + "3 --threads 1").out()).isEqualTo(panel);
        assertThat(panel.lines().skip(1).findFirst().orElseThrow())
                .startsWith(
                        Run.of(command + "1").out().lines().skip(1).findFirst().orElseThrow());
        assertThat(Run.fed(panel, "fit - --format jsonl").field("/params/beta1/estimate"))
                .hasSize(3)
                .allMatch(beta -> Math.abs(Double.parseDouble(beta) - 0.85) < 0.07);
        assertThat(Run.of("simulate --components 1 --params weight1=1,mean1=0,variance1=1 --length 5")
                        .out()
                        .lines())
                .hasSize(6);
        Run.of("simulate --params omega=1").assertRefused("takes mu, omega, alpha1, beta1, nu");
        Run.of("simulate --params omega=1,alpha1=50,beta1=0.99,nu=9").assertRefused("explodes");
    }
}
