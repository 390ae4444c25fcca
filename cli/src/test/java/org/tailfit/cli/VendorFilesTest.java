package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic files as Excel, pandas, polars and data vendors write them. The typed ones hold the series of plain.csv. */
class VendorFilesTest {
    private static final String CASES = "src/test/resources/cases/vendors/";
    private static final String FIT = " --variance constant --dist normal --ar 1 --format jsonl";

    @TempDir
    Path folder;

    private static Run describe(String arguments) {
        return Run.of("describe " + CASES + arguments + " --format jsonl");
    }

    /** Its likelihood changes with the order and the units of the values. */
    private static Run fit(String arguments) {
        return Run.of("fit " + CASES + arguments + FIT);
    }

    private static String lastDate(String arguments) {
        Run run = Run.of("forecast " + CASES + arguments + FIT);
        assertThat(run.status()).as(run.err()).isZero();
        return run.field("/origin").get(0);
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvFileSource(resources = "/cases/vendors/files.csv", numLinesToSkip = 1)
    void eachGivesItsOneSeries(String file, String arguments, String series, int n, double mean, double sd) {
        Run run = describe(file + " " + arguments);
        assertThat(run.field("/n")).as(run.err()).containsExactly(String.valueOf(n));
        if (series != null) {
            assertThat(run.field("/series")).containsExactly(series);
        }
        assertThat(run.number("/mean")).isCloseTo(mean, within(1e-6));
        assertThat(Math.sqrt(run.number("/variance"))).isCloseTo(sd, within(5e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"table_dxf.xlsx", "week_dxf.xlsx", "x_dxf.xlsx", "periodD.parquet", "attrs.parquet"})
    void aTypedFileGivesWhatItsTextGives(String file) {
        Run typed = fit(file + " --columns SIM01");
        Run text = fit("plain.csv --columns SIM01");
        // The workbooks hold hundredths, which differ from the text in their last bit.
        for (String field : List.of("/n", "/loglik", "/params/mu/estimate", "/params/ar1/estimate")) {
            assertThat(typed.number(field)).as(field).isCloseTo(text.number(field), within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "periodD.parquet, 2021-04-20",
        "table_dxf.xlsx, 2021-04-20",
        "polars_tokyo.parquet, 2020-02-25",
        "two_zones.parquet, 2020-02-25",
        "unix-seconds-1966.csv --prices, 1966-11-29",
        "months-short-years.csv --prices, 2022-12-01",
        "taiwan-years.csv --prices --encoding Big5 --calendar minguo, 2024-06-28",
        "taiwan-years.csv --prices --calendar minguo --date-format yyy/MM/dd, 2024-06-28",
        "japan-eras.csv --differences --encoding Shift_JIS --calendar japanese, 2019-09-30"
    })
    void theLastDayIsTheFilesOwn(String arguments, String day) {
        assertThat(lastDate(arguments)).isEqualTo(day);
    }

    @Test
    void monthlyPeriodsArePutInOrder() throws IOException {
        String first = Files.readAllLines(Path.of(CASES, "plain.csv")).stream()
                .limit(301)
                .collect(Collectors.joining("\n"));
        Run run = describe("periodM_rev.parquet");
        assertThat(run.err()).contains("ascending date order");
        assertThat(run.out())
                .isEqualTo(Run.fed(first, "describe - --format jsonl").out());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "crc.parquet|checksum",
                "prices.dta|Stata; export its data as CSV",
                "day-by-month-grid.csv|it is a grid, with a column for each month",
                "taiwan-years.csv|--calendar minguo",
                "taiwan-years.csv --date-format yyy/MM/dd|--calendar minguo",
                "taiwan-years.csv --date-format yyy/MM/dd --to 2024-01-01 --calendar roman|choose iso or minguo",
                "japan-eras.csv|--calendar japanese",
                "sheet-per-asset.xlsx --sheet OIL,GAS|it has no sheet 'GAS'"
            })
    void aRefusalNamesItsCause(String arguments, String message) {
        describe(arguments).assertRefused(message);
    }

    @Test
    void aCodeInSinglePrecisionIsMissing() {
        assertThat(describe("f32.parquet").field("/n")).containsExactly("599", "600");
    }

    @Test
    void marketsOfTwoZonesMeetOnTheirDays() {
        assertThat(Run.of("portfolio " + CASES + "zone-U.csv " + CASES + "zone-V.csv --format jsonl")
                        .number("/n"))
                .isEqualTo(400);
    }

    @Test
    void whatIsNoAssetIsLeftOutWithANote() {
        assertThat(describe("coin-price-cap-volume.csv --prices").err())
                .contains("'market_cap' holds a volume or a market value", "'total_volume'");
        assertThat(describe("one-stock-code.csv --prices").err()).contains("'Stkcd' holds a code");
        assertThat(describe("coin-price-cap-volume.csv --prices --columns market_cap")
                        .field("/n"))
                .containsExactly("219");
        assertThat(describe("durations.parquet").field("/series")).containsExactly("A");
    }

    @Test
    void sheetsAreJoinedAsFilesAre() {
        Run run = describe("sheet-per-asset.xlsx --prices --sheet OIL,METAL,GRAIN");
        assertThat(run.field("/series")).containsExactly("OIL:Close", "METAL:Close", "GRAIN:Close");
        assertThat(run.number("/n")).isEqualTo(299);
        assertThat(run.number("/mean")).isCloseTo(0.0713324, within(1e-7));
        assertThat(describe("comma_in_sheet_name.xlsx --sheet 'P, L,M'").field("/series"))
                .containsExactly("A", "B");
    }

    @Test
    void aTablesTotalAndANamesReadingAreNoData() {
        assertThat(describe("table_total_row.xlsx").field("/n")).containsExactly("300", "300");
        assertThat(describe("phonetic_name.xlsx").field("/series")).containsExactly("A");
    }

    @ParameterizedTest
    @ValueSource(strings = {"@ES", "=A1", "-X", "+'Y", "'@ES", "'plain"})
    void aNameSurvivesOurOwnCsv(String name) throws IOException {
        Path data = Files.writeString(
                folder.resolve("d.csv"),
                Files.readString(Path.of(CASES, "at-name.csv"))
                        .replace("@ES", name.equals("'@ES") ? "'" + name : name));
        String fits = folder + "/f.jsonl";
        Run.of("fit " + data + " -o " + fits + " --paths " + folder + "/p.csv");
        Run.of("simulate --fits " + fits + " --length 300 -o " + folder + "/s.csv");
        Run run = Run.of("forecast " + folder + "/s.csv --fits " + fits + " --format jsonl");
        assertThat(run.field("/series")).as(run.err()).containsExactly(name, "B");
        assertThat(run.status()).isZero();
        assertThat(Run.of("describe " + folder + "/p.csv --long series,z --format jsonl")
                        .field("/series"))
                .containsExactly(name, "B");
    }
}
