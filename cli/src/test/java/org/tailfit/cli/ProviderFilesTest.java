package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic files in the layouts of data providers, and as spreadsheets and data frames save them. */
class ProviderFilesTest {
    private static final String CASES = "src/test/resources/cases/";

    @TempDir
    Path folder;

    private static Run describe(String arguments) {
        return Run.of("describe " + CASES + arguments.strip() + " --format jsonl");
    }

    private static Run fit(String arguments) {
        return Run.of("fit " + CASES + arguments + " --format jsonl");
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvFileSource(resources = "/cases/files.csv", numLinesToSkip = 1)
    void eachGivesItsOneSeries(String file, String arguments, String series, int n, double mean, double sd) {
        Run run = describe(file + " " + (arguments == null ? "" : arguments));
        assertThat(run.field("/n")).as(run.err()).containsExactly(String.valueOf(n));
        if (series != null) {
            assertThat(run.field("/series")).containsExactly(series);
        }
        assertThat(run.number("/mean")).isCloseTo(mean, within(1e-6));
        assertThat(Math.sqrt(run.number("/variance"))).isCloseTo(sd, within(1e-6));
    }

    @Property(tries = 600, seed = "13")
    void damageToAnyLayoutNeverEndsInAFault(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> cases = Files.readAllLines(Path.of(CASES, "files.csv")).stream()
                .map(line -> line.substring(0, line.indexOf(',')))
                .filter(file -> file.endsWith(".csv"))
                .toList();
        byte[] bytes = Files.readAllBytes(Path.of(CASES, cases.get(random.nextInt(cases.size()))));
        bytes = Arrays.copyOf(bytes, 1 + random.nextInt(random.nextBoolean() ? 200 : 2500));
        for (int i = random.nextInt(12); i > 0; i--) {
            bytes[random.nextInt(bytes.length)] = (byte) "\",;\t\n\n -.:/+e90Tx".charAt(random.nextInt(17));
        }
        String options = List.of(
                        "--prices",
                        "--differences --repeated last --from 2021-01-01",
                        "--date column1",
                        "--date column1,column2 --zone Asia/Tokyo",
                        "--date none",
                        "--date-format yyyy-MM-dd",
                        "--table 2",
                        "--long ticker,ret")
                .get(random.nextInt(8));
        Run run = Run.run(bytes, false, "fit - --variance constant --dist normal " + options);
        assertThat(run.status()).as(run.err()).isIn(0, 2, 3);
        assertThat(run.err())
                .as("%s%n%s", options, new String(bytes, StandardCharsets.UTF_8))
                .doesNotContain("damaged", "Exception");
    }

    @Test
    void levelsBelowZeroDrawTheWarningAboutPrices() {
        assertThat(describe("one_negative_price.csv").err()).contains("look like prices", "--differences");
        assertThat(describe("one_negative_price.csv --prices").field("/reason").get(0))
                .contains("is not positive", "--differences");
        assertThat(describe("one_negative_price.csv --differences").err()).doesNotContain("warning");
    }

    @Test
    void aRegressorThatIsAPrice() {
        String arguments = "regressor_is_a_price.csv --prices --columns stock --mean-x market";
        assertThat(fit(arguments).err()).contains("warning", "regressors look like prices", "market", "--prices-x");
        Run run = fit(arguments + " --prices-x market");
        assertThat(run.err()).doesNotContain("warning");
        assertThat(run.number("/params/mean_market/estimate")).isCloseTo(1.19467, within(1e-5));
        assertThat(run.number("/loglik")).isCloseTo(-500.028, within(1e-3));
    }

    @Test
    void aDummyOfTrueAndFalse() {
        Run run = fit("true_false_dummy.csv --columns ret --variance-x event");
        assertThat(run.number("/loglik")).isCloseTo(-888.783, within(1e-3));
        assertThat(run.err()).doesNotContain("like prices");
        assertThat(describe("true_false_dummy.csv").field("/series")).containsExactly("ret");
    }

    @Test
    void aPriceBesideAnErrorIsNamed() {
        Run run = describe("error_cell_in_first_date.xlsx --prices");
        assertThat(run.field("/series")).containsExactly("PX_LAST");
        assertThat(run.err()).contains("line 7 has numbers but '#NAME?' for a date");
    }

    @Test
    void aRowOfCurrenciesNamesNoSeries() {
        assertThat(describe("datastream_like.csv --prices").field("/series")).containsExactly("AAA(PI)", "BBB(PI)");
    }

    @Test
    void formulasWithoutValuesAreNotMissingValues() {
        Run run = describe("uncached.xlsx");
        assertThat(run.field("/status")).containsExactly("ok", "failed");
        assertThat(run.field("/reason").get(1))
                .contains("line 3, column 3 (ret)", "formula was saved without its value");
    }

    @Test
    void aDataFramesIndexIsNoSeries() {
        assertThat(describe("pandas_index.parquet").field("/series")).containsExactly("a", "b");
    }

    @Test
    void theZoneOfTimestampsIsNamedAndCanBeSet() throws IOException {
        Path paths = folder.resolve("paths.csv");
        String arguments = "tokyo_midnight.parquet --columns a --variance constant --dist normal --paths " + paths;
        assertThat(fit(arguments).err()).contains("in UTC", "--zone");
        assertThat(Files.readAllLines(paths).get(1)).contains("2019-01-01");
        assertThat(fit(arguments + " --zone Asia/Tokyo").err()).contains("in the zone Asia/Tokyo");
        assertThat(Files.readAllLines(paths).get(1)).contains("2019-01-02");
    }

    @Test
    void everyKindOfNumberInParquetKeepsItsValue() {
        Run run = describe("types.parquet");
        assertThat(run.field("/series")).containsExactly("d38", "d18", "d9", "f", "u", "a");
        assertThat(Double.parseDouble(run.field("/min").get(4))).isEqualTo(3_000_001_000.0);
        List<String> records = Quotes.unnamed(run);
        assertThat(records.subList(0, 4)).containsOnly(records.get(5));
    }

    @Test
    void parquetColumnsThatAreNoSeriesAreNamed() {
        Run run = describe("mixed_types.parquet");
        assertThat(run.field("/series")).containsExactly("value", "txt", "big");
        assertThat(Double.parseDouble(run.field("/min").get(2))).isGreaterThan(1e19);
        assertThat(run.err()).contains("nested columns are left out: l, s", "'code' holds codes", "times in column 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "gzip", "zstd", "lz4_raw", "brotli"})
    void everyCodecGivesTheSameRows(String codec) {
        assertThat(describe("codecs/" + codec + ".parquet").out())
                .isEqualTo(describe("codecs/uncompressed.parquet").out())
                .contains("\"n\":42");
    }

    @Test
    void zstdIsReadWhereNoNativeLibraryCanLoad() throws IOException, InterruptedException {
        Path out = folder.resolve("out.jsonl");
        Process process = Run.process(
                        "-DZstdNativePath=" + folder.resolve("absent"),
                        "describe " + CASES + "codecs/zstd.parquet --format jsonl -o " + out)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(process.waitFor()).isZero();
        assertThat(Files.readString(out))
                .isEqualTo(describe("codecs/uncompressed.parquet").out());
    }

    @Test
    void twoColumnsOfDatesThatDisagreeAreRefused() {
        describe("two_dates.parquet --long id,value")
                .assertRefused("(ipo_date) and column 3 (trade_date) both hold dates");
    }

    @Test
    void aSeriesThatStartsLaterMissesNothing() {
        String file = Quotes.oldestFirst("date,name,ret", i -> {
            String row = Quotes.day(i).toLocalDate() + ",%s," + Math.sin(i * i);
            return row.formatted("Early") + (i < 30 ? "" : "\n" + row.formatted("Late"));
        });
        Run run = Run.fed(file, "describe - --long name,ret --format jsonl");
        assertThat(run.field("/n")).containsExactly("300", "270");
        assertThat(run.err()).doesNotContain("skipped");
    }

    @Test
    void anEmptyColumnIsLeftOutUnlessItIsAskedFor() {
        String file = Quotes.oldestFirst("date,A,B", i -> Quotes.day(i).toLocalDate() + "," + Quotes.close(i) + ",");
        assertThat(Quotes.assertCloses(file, "").err()).contains("column 'B' is empty");
        assertThat(Run.fed(file, Quotes.DESCRIBE + " --columns B").field("/status"))
                .containsExactly("failed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"above199.csv", "foot1001.csv"})
    void longTitlesAndFootersAreSkipped(String file) {
        Run run = describe(file);
        assertThat(run.field("/series")).containsExactly("a", "b");
        assertThat(run.field("/n")).containsOnly("100");
    }

    @Test
    void theirLimitIsNamed() {
        String table = Quotes.oldestFirst("a;b", i -> Quotes.close(i) + ";1.5");
        Quotes.assertCloses("A note, in words\n".repeat(5000) + table + "A note\n".repeat(5000), "--columns a");
        Run.fed("A note\n".repeat(6000) + table, Quotes.DESCRIBE).assertRefused("5,000 rows, which is the limit");
        Run.fed(table + "A note\n".repeat(5001), Quotes.DESCRIBE).assertRefused("more than 5,000 rows have no number");
    }
}
