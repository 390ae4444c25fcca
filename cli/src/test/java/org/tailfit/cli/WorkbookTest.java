package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailfit.cli.Quotes.DAYS;
import static org.tailfit.cli.Quotes.DESCRIBE;
import static org.tailfit.cli.Quotes.close;
import static org.tailfit.cli.Quotes.oldestFirst;
import static org.tailfit.cli.Quotes.tick;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sheet gives what it would give as CSV, by its own marks and with none of the guesses that text needs. */
class WorkbookTest {
    private static final String SINCE = DESCRIBE + " --from 2021-03-14";

    /** With three decimals, which in text could be a group of thousands. */
    private static BigDecimal price(int row) {
        return BigDecimal.valueOf(close(row)).setScale(3, RoundingMode.HALF_EVEN);
    }

    private static double serialDay(int row) {
        return tick(row).toLocalDate().toEpochDay() + 25_569.0;
    }

    private static double timeOfDay(int row) {
        return tick(row).toLocalTime().toSecondOfDay() / 86_400.0;
    }

    private static void assertTwin(byte[] workbook, String options) {
        Run run = Run.run(workbook, false, SINCE + options);
        assertThat(run.out())
                .as(run.err())
                .isEqualTo(Run.fed(oldestFirst("Day,A", i -> tick(i) + "," + price(i)), SINCE)
                        .out())
                .contains("\"n\":292");
    }

    private static byte[] xlsx(IntFunction<String> format) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Prices");
            sheet.value(0, 0, "Day");
            sheet.value(0, 1, "Clock");
            sheet.value(0, 2, "A");
            for (int i = 0; i < DAYS; i++) {
                int row = DAYS - i;
                sheet.value(row, 0, serialDay(i));
                sheet.style(row, 0)
                        .format("[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy")
                        .set();
                sheet.value(row, 1, timeOfDay(i));
                sheet.style(row, 1).format("h:mm").set();
                sheet.value(row, 2, format.apply(i).endsWith("0%") ? price(i).movePointLeft(2) : price(i));
                sheet.style(row, 2).format(format.apply(i)).set();
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"General", "0.000%", "0.00\\%", "0.00 USD", "#,##0.00_D_M;[Red]-#,##0.00", "0.0E+00"})
    void aNumberIsADateOrAPercentageOnlyIfItsFormatSaysSo(String format) throws IOException {
        assertTwin(xlsx(i -> format), "");
    }

    @Test
    void optionsForTextLeaveTypedCellsAlone() throws IOException {
        assertTwin(xlsx(i -> "0.000"), " --decimal comma --date-format dd.MM.yy");
        assertTwin(xlsx(i -> "0.000"), " --date Day,Clock --date-format dd.MM.yy");
    }

    @Test
    void aColumnThatIsOnlyPartlyInPercentFails() throws IOException {
        assertThat(Run.run(xlsx(i -> i < 100 ? "0.00%" : "0.00"), false, DESCRIBE)
                        .field("/reason")
                        .get(0))
                .contains("line 202, column 3 (A)", "formatted as a percentage");
    }

    @Test
    void anXlsFileReadsAsItsTwin() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            Sheet hidden = book.createSheet("Cache");
            Sheet sheet = book.createSheet("Prices");
            book.setSheetHidden(0, true);
            CellStyle date = book.createCellStyle();
            date.setDataFormat((short) 22);
            CellStyle percent = book.createCellStyle();
            percent.setDataFormat((short) 10);
            sheet.createRow(0).createCell(1).setCellValue("A");
            for (int i = 0; i < DAYS; i++) {
                hidden.createRow(i).createCell(0).setCellValue(1.5 + i);
                Row row = sheet.createRow(i + 1);
                row.createCell(0).setCellValue(serialDay(i) + timeOfDay(i));
                row.getCell(0).setCellStyle(date);
                row.createCell(1).setCellValue(price(i).movePointLeft(2).doubleValue());
                row.getCell(1).setCellStyle(percent);
            }
            book.write(bytes);
        }
        assertTwin(bytes.toByteArray(), "");
        assertThat(Run.run(bytes.toByteArray(), false, DESCRIBE + " --sheet Cache")
                        .field("/series"))
                .containsExactly("column1");
        Run.run(Arrays.copyOf(bytes.toByteArray(), 3000), false, DESCRIBE).assertRefused("cannot read stdin");
    }

    /** The least that a writer may put in an xlsx file, without styles. */
    private static byte[] bare(String rows) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : Map.of(
                            "[Content_Types].xml",
                            "<Types/>",
                            "xl/workbook.xml",
                            "<workbook xmlns:r=\"http://purl.oclc.org/ooxml/officeDocument/relationships\"><sheets>"
                                    + "<sheet name=\"S\" sheetId=\"1\" r:id=\"a\"/></sheets></workbook>",
                            "xl/_rels/workbook.xml.rels",
                            "<Relationships><Relationship Id=\"a\" Target=\"s.xml\"/></Relationships>",
                            "xl/s.xml",
                            "<worksheet><sheetData>" + rows + "</sheetData></worksheet>")
                    .entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void strictFilesOfAnyLengthKeepTheirDatesAndEmptyText() throws IOException {
        // The padding makes the sheet several of the pieces in which it is rewritten.
        String rows = oldestFirst(
                "<row r=\"1\"><c r=\"B1\" t=\"inlineStr\"><is><t>A</t></is></c></row>",
                i -> "<row r=\"" + (i + 2) + "\"><c t=\"d\">" + " ".repeat(3000) + "<v>" + tick(i).minusNanos(1)
                        + "99</v></c>" + "<c><f>X</f><v>" + price(i) + "</v></c></row>");
        String last = "<row r=\"400\"><c t=\"d\"><v>2030-01-01</v></c><c%s><f>X</f><v></v></c></row>";
        assertTwin(bare(rows + String.format(last, " t=\"str\"")), "");
        assertThat(Run.run(bare(rows + String.format(last, "")), false, DESCRIBE)
                        .field("/reason")
                        .get(0))
                .contains("line 400", "without its value");
    }
}
