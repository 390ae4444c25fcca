package org.tailfit.io.internal.workbook;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Sheet;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.TypedCells;

/** An xlsx file, whose rows are read as they are asked for. */
public final class XlsxWorkbook implements Workbook {
    /** How a workbook spells a character that XML cannot hold, as _x000D_. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final ReadableWorkbook book;
    private final Map<String, String> codes;
    private final Map<Integer, CellFormat> formats = new HashMap<>();

    public XlsxWorkbook(Path path) throws IOException {
        XlsxPackage parts = XlsxPackage.of(path);
        book = new ReadableWorkbook(parts.readable().toFile(), new ReadingOptions(parts.formats() != null, true));
        codes = Objects.requireNonNullElse(parts.formats(), Map.of());
    }

    @Override
    public List<Sheet> sheets() {
        return book.getSheets()
                .map(sheet ->
                        new Sheet(sheet.getIndex(), sheet.getName(), sheet.getVisibility() != SheetVisibility.VISIBLE))
                .toList();
    }

    @Override
    public Stream<Line> rows(Sheet sheet) throws IOException {
        return book.getSheet(sheet.index()).orElseThrow().openStream().map(this::line);
    }

    private Line line(Row row) {
        return new Line(
                row.getRowNum(), new TypedCells(row.stream().map(this::value).toArray()));
    }

    private @Nullable Object value(@Nullable Cell cell) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return null;
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return format(cell).cell(number, book.isDate1904());
        }
        if (cell.getFormula() != null && cell.getRawValue() == null) {
            return new TypedCells.Formula(cell.getFormula());
        }
        if (cell.getType() == CellType.ERROR) {
            return Objects.requireNonNullElse(cell.getRawValue(), "#ERROR");
        }
        String text = cell.getText();
        return text.startsWith(XlsxPackage.ISO_DATE)
                ? isoDate(text.substring(XlsxPackage.ISO_DATE.length()), cell)
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    /** A cell without a style has the workbook's first. */
    private CellFormat format(Cell cell) {
        Integer own = cell.getDataFormatId();
        String first = book.getFormats().isEmpty() ? null : book.getFormats().get(0);
        return formats.computeIfAbsent(
                own != null ? own : first == null ? 0 : Integer.parseInt(first),
                id -> CellFormat.of(id, codes.get(id.toString())));
    }

    /** Excel writes these with all the error of its day numbers, as in 09:29:59.99999999999. */
    private TypedCells.Temporal isoDate(String iso, Cell cell) {
        String text = iso.replaceFirst("(\\.\\d{9})\\d+", "$1").replaceFirst("Z$", "");
        boolean withDate = text.indexOf('-') > 0;
        try {
            return format(cell).temporal(LocalDateTime.parse(withDate ? text : "1970-01-01T" + text), withDate);
        } catch (DateTimeParseException noTimeToRound) {
            return new TypedCells.Temporal(text);
        }
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}
