package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import blue.strategic.parquet.ParquetWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.parquet.schema.MessageTypeParser;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file in any usual form gives the results of its clean twin, or a refusal that names the place. */
class FileFormsTest {
    private static final String FIT =
            "fit - --prices --variance constant --dist normal --format jsonl --from 2020-01-10";
    private static final int DAYS = 45;
    private static final List<String> DATES = List.of(
            "yyyy-MM-dd",
            "yyyy/M/d",
            "yyyyMMdd",
            "dd.MM.yyyy",
            "M/d/yyyy",
            "dd/MM/yy",
            "d MMM yyyy",
            "MMM d, yyyy",
            "dd-MMM-yy",
            "ddMMMyyyy",
            "EEEE, MMMM d, yyyy",
            "yyyy-MM-dd'T16:00:00Z'",
            "yyyy-MM-dd '00:00:00-04:00'",
            "M/d/yyyy '4:00 PM'");
    private static final List<String> NUMBERS =
            List.of("%.2f", "%,.2f", "$%,.2f", "%,.2f €", "%.2f%%", "USD %.2f", " %10.2f");
    private static final List<Locale> LOCALES =
            List.of(Locale.US, Locale.GERMANY, Locale.FRANCE, Locale.forLanguageTag("de-CH"));
    private static final List<String> ENCODINGS =
            List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252");

    @TempDir
    Path folder;

    private static LocalDate date(int day) {
        return LocalDate.of(2020, 1, 1).plusDays(day);
    }

    private static double price(int day, int series) {
        return Math.round(100_000 + 4000 * Math.sin(day * (1.3 + series))) / 100.0;
    }

    private static String rows(IntFunction<String> row) {
        return IntStream.range(0, DAYS).mapToObj(day -> row.apply(day) + "\n").collect(Collectors.joining());
    }

    private static String body() {
        return rows(day -> date(day) + "," + price(day, 0) + "," + (day == 20 ? "" : price(day, 1)));
    }

    private static String clean() {
        return "date,Nestlé,B\n" + body();
    }

    private static void assertTwin(Run run) {
        assertThat(run.out())
                .as(run.err())
                .isEqualTo(Run.fed(clean(), FIT).out())
                .contains("converged");
    }

    private static byte[] gzip(byte[] bytes, int copies) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            for (int i = 0; i < copies; i++) {
                out.write(bytes);
            }
        }
        return packed.toByteArray();
    }

    @Property(tries = 400, seed = "6")
    void anyDressOfAFileReadsAsItsCleanTwin(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        String separator = pick(random, List.of(",", ";", "\t", "|"));
        DateTimeFormatter dates = DateTimeFormatter.ofPattern(pick(random, DATES), Locale.US);
        String number = pick(random, NUMBERS);
        Locale locale = pick(random, LOCALES);
        String missing = pick(random, List.of("", "NA", "#N/A", "null", ".", "-", "-999", "-99.99"));
        boolean quoted = random.nextBoolean();
        String end = pick(random, List.of("", separator)) + pick(random, List.of("\n", "\r\n", "\r"));
        Function<List<String>, String> row = cells -> cells.stream()
                .map(cell -> quoted || cell.contains(separator) ? '"' + cell + '"' : cell)
                .collect(Collectors.joining(separator, "", end));
        StringBuilder text = new StringBuilder(pick(
                random,
                List.of("", "Prices, as of 2020\n\n", "# From a bank; daily\n", row.apply(List.of("Title", "", "")))));
        text.append(row.apply(List.of(pick(random, List.of("date", "", "Day")), "Nestlé", "B")));
        text.append(random.nextBoolean() ? "" : row.apply(List.of("Unit", "USD", "USD")));
        boolean descending = random.nextBoolean();
        for (int i = 0; i < DAYS; i++) {
            int day = descending ? DAYS - 1 - i : i;
            text.append(row.apply(List.of(
                    dates.format(date(day)),
                    String.format(locale, number, price(day, 0)),
                    day == 20 ? missing : String.format(locale, number, price(day, 1)))));
            text.append(random.nextInt(20) == 0 ? row.apply(List.of("", "", "")) : "");
        }
        text.append(pick(random, List.of("", "\nCopyright 2020, a bank\n", row.apply(List.of("Total", "12", "13")))));
        String encoding = pick(random, ENCODINGS);
        byte[] bytes = text.toString().replace('\u202f', '\u00a0').getBytes(Charset.forName(encoding));
        Run run = Run.run(random.nextBoolean() ? bytes : gzip(bytes, 1), false, FIT);
        assertThat(run.out())
                .as("%s%n%s%n%s", encoding, text, run.err())
                .isEqualTo(Run.fed(clean(), FIT).out());
    }

    private static <T> T pick(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(tries = 400, seed = "6")
    void damageNeverEndsInAFault(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes = clean().getBytes(StandardCharsets.UTF_8);
        bytes = Arrays.copyOf(bytes, 1 + random.nextInt(random.nextBoolean() ? 60 : bytes.length));
        for (int i = random.nextInt(8); i > 0; i--) {
            bytes[random.nextInt(bytes.length)] = (byte) "\",;\t\n\0 -./e9x\u00ff".charAt(random.nextInt(14));
        }
        Run run = Run.run(bytes, false, "fit - --variance constant --dist normal");
        assertThat(run.status()).as(run.err()).isIn(0, 2, 3);
        assertThat(run.err()).as(new String(bytes, StandardCharsets.ISO_8859_1)).doesNotContain("damaged", "Exception");
    }

    @Test
    void theDownloadsGiveTheirReferenceFigures() throws IOException {
        Path shared = Run.shared("");
        List<String> lines = Files.readAllLines(shared.resolve("reference/downloads.csv"));
        assertThat(lines).hasSizeGreaterThan(10);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            Run run = Run.of("fit " + shared.resolve("data/downloads/" + cells[0])
                    + " --variance constant --dist normal --format jsonl" + (cells[1].equals("1") ? " --prices" : "")
                    + (cells[2].isEmpty() ? "" : " --columns " + cells[2]));
            assertThat(run.field("/n")).as(run.err()).containsExactly(cells[3]);
            assertThat(run.number("/params/mu/estimate"))
                    .isCloseTo(Double.parseDouble(cells[4]), withinPercentage(1e-5));
            assertThat(run.number("/params/variance/estimate"))
                    .isCloseTo(Double.parseDouble(cells[5]), withinPercentage(1e-5));
        }
    }

    @Test
    void otherShapesOfTheSameData() {
        assertTwin(Run.fed(clean().replace(",\n", ",NA\n").replace(",", "   "), FIT));
        assertTwin(Run.fed("Nestlé,B\n" + body(), FIT));
        assertTwin(Run.fed(
                "Nestlé,B,when\n"
                        + rows(day -> price(day, 0) + "," + (day == 20 ? "" : price(day, 1)) + "," + date(day)),
                FIT));
        assertTwin(Run.fed("\nFirst\n,X,Y\n1999-01-01,1,2\n1999-01-02,1,2\n\nSecond\n" + clean(), FIT + " --table 2"));
        assertTwin(Run.fed("As of\n2024-05-01,\n" + clean(), FIT));
        assertTwin(Run.fed(clean() + "\nWeekly\n" + clean(), FIT));
        assertTwin(Run.fed(
                "id,day,p\n" + rows(day -> "Nestlé," + date(DAYS - 1 - day) + "," + price(DAYS - 1 - day, 0))
                        + rows(day -> day == 20 ? "" : "B," + date(day) + "," + price(day, 1)),
                FIT + " --long id,p"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"(1234.5)", "1234.5-", "\u22121234.5", "-$1,234.50", "$-1234.5", "-\uff11234.5", "-1.2345E3"})
    void everySpellingOfALossIsNegative(String cell) {
        String fit = "fit - --variance constant --dist normal --format jsonl";
        String rest = rows(day -> date(day + 1) + ";" + price(day, 0));
        assertThat(Run.fed("date;A\n" + date(0) + ";" + cell + "\n" + rest, fit).out())
                .isEqualTo(
                        Run.fed("date;A\n" + date(0) + ";-1234.5\n" + rest, fit).out())
                .contains("converged");
    }

    @Test
    void aFirstRowIsNamesOrDataByItsNumbers() {
        String fit = "fit - --variance constant --dist normal --format jsonl";
        String values = rows(day -> Math.sin(day + 1) + "," + Math.cos(day + 1));
        assertThat(Run.fed("10001,10002\n" + values, fit).field("/series")).containsExactly("10001", "10002");
        assertThat(Run.fed("0,0\n" + values, fit).field("/n")).containsExactly("46", "46");
        assertThat(Run.fed("A,B\noops,0.5\n" + values, fit).field("/status")).containsExactly("failed", "converged");
    }

    @Test
    void aColumnOfTimesOrdersTheRowsOfADay() {
        String file = "Date,Time,A\n" + rows(i -> date(i / 5) + ",1" + i % 5 + ":30," + price(i, 0));
        assertThat(Run.fed(file, "fit - --prices --variance constant --dist normal --format jsonl")
                        .number("/n"))
                .isEqualTo(DAYS - 1);
    }

    @Test
    void oneColumnWithDecimalCommasIsNotTwo() {
        String returns = "r\n" + rows(day -> "" + Math.sin(day));
        String fit = "fit - --variance constant --format jsonl";
        assertThat(Run.fed(returns.replace('.', ','), fit).out())
                .isEqualTo(Run.fed(returns, fit).out())
                .contains("\"n\":45");
    }

    @Test
    void barsOfSeveralTickersGiveACloseEach() {
        String file = "Price,Close,Close,High,High,Low,Low,Open,Open\nTicker" + ",A,B".repeat(4) + "\nDate,,,,,,,,\n"
                + rows(day -> date(day) + ("," + price(day, 0)).repeat(8));
        assertThat(Run.fed(file, FIT).field("/series")).containsExactly("Close A", "Close B");
    }

    @Test
    void aWorkbookReadsAsItsTwin() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("About").value(0, 0, "Notes");
            Worksheet sheet = book.newWorksheet("Prices");
            sheet.value(0, 0, "A title");
            sheet.value(2, 1, "Nestlé");
            sheet.value(2, 2, "B");
            for (int day = 0; day < DAYS; day++) {
                sheet.value(3 + day, 0, date(day));
                sheet.style(3 + day, 0).format("dd/mm/yyyy").set();
                sheet.value(3 + day, 1, price(day, 0));
                if (day != 20) {
                    sheet.value(3 + day, 2, price(day, 1));
                }
            }
        }
        assertTwin(Run.run(bytes.toByteArray(), false, FIT));
        Run.run(bytes.toByteArray(), false, FIT + " --sheet X").assertRefused("there are About, Prices");
        Run.run(Arrays.copyOf(bytes.toByteArray(), 900), false, FIT).assertRefused("cannot read stdin");
    }

    @Test
    void parquetReadsAsItsTwin() throws IOException {
        Path file = folder.resolve("p.parquet");
        try (ParquetWriter<Integer> writer = ParquetWriter.writeFile(
                MessageTypeParser.parseMessageType(
                        "message m { required double Nestlé; optional double B; required int64 at (TIMESTAMP(MICROS,false)); }"),
                file.toFile(),
                (day, values) -> {
                    values.write("Nestlé", price(day, 0));
                    if (day != 20) {
                        values.write("B", price(day, 1));
                    }
                    values.write("at", date(day).toEpochDay() * 86_400_000_000L);
                })) {
            for (int day = 0; day < DAYS; day++) {
                writer.write(day);
            }
        }
        assertTwin(Run.of(FIT.replace(" - ", " " + file + " ")));
        Run.run(Arrays.copyOf(Files.readAllBytes(file), 300), false, FIT).assertRefused("cannot read stdin");
    }

    @Test
    void whatIsAmbiguousIsRefusedUntilAnOptionSettlesIt() {
        String fit = "fit - --variance constant --dist normal --format jsonl";
        String monthly = "date,A\n"
                + rows(day -> DateTimeFormatter.ofPattern("dd/MM/yyyy").format(date(0).plusMonths(day)) + ","
                        + Math.sin(day));
        Run.fed(monthly, fit).assertRefused("line 3, column 1: the date could be 2020-02-01 or 2020-01-02");
        assertThat(Run.fed(monthly, fit + " --date-order dmy --from 2020-02-01").number("/n"))
                .isEqualTo(DAYS - 1);
        String commas = "date;A\n" + rows(day -> date(day) + ";1," + (100 + day));
        Run.fed(commas, fit).assertRefused("line 2, column 2 (A): the comma in '1,100'");
        assertThat(Run.fed(commas, fit + " --decimal comma").number("/params/mu/estimate"))
                .isCloseTo(1.122, within(1e-9));
        assertThat(Run.fed(commas, fit + " --decimal point").number("/params/mu/estimate"))
                .isCloseTo(1122, within(1e-6));
    }

    @Test
    void whatIsWrongIsNamedWithItsPlace() {
        Run.fed(clean().replace("2020-01-01", "2020-13-01"), FIT).assertRefused("line 2, column 1: '2020-13-01'");
        Run.fed(clean().replace("2020-01-05", "oops"), FIT).assertRefused("line 6, column 1: 'oops'");
        Run.fed("date,A\n13/01/2020,1\n01/14/2020,2\n", FIT)
                .assertRefused("line 3, column 1: the month comes first, but on line 2");
        Run mixed = Run.fed(clean().replace("05," + price(4, 0), "05,\"1,5\""), FIT);
        assertThat(mixed.field("/status")).containsExactly("failed", "converged");
        assertThat(mixed.field("/reason").get(0)).contains("line 6, column 2", "--decimal");
        Run twice = Run.fed(
                "id,date,p\n" + rows(day -> "A," + date(day / 2) + ",1\nB," + date(day) + "," + price(day, 0)),
                FIT + " --long id,p");
        assertThat(twice.field("/status")).containsExactly("failed", "converged");
        assertThat(twice.field("/reason").get(0)).contains("line 4", "already has the date");
    }

    @Test
    void limitsAreRefusedByName() throws IOException {
        Run.fed("1,".repeat(1_000_001), FIT).assertRefused("1,000,000 columns");
        Run.fed("date,A\n2020-01-01,\"" + "1".repeat(3 << 20), FIT).assertRefused("1 MB a cell");
        Run.run(gzip((" ".repeat(1 << 19) + "\n").getBytes(StandardCharsets.UTF_8), 600), false, FIT)
                .assertRefused("unpacks to more than the limit");
    }
}
