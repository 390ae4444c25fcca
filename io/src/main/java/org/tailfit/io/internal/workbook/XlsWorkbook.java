package org.tailfit.io.internal.workbook;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.TypedCells;
import org.tailfit.io.internal.text.Text;

/** An xls file of Excel 97 to 2003. It is read whole, which its 65,536 rows of 256 columns allow. */
public final class XlsWorkbook implements Workbook {
    static {
        // POI logs through Log4j's API, which complains on the terminal unless it is told that nothing listens.
        System.getProperties().putIfAbsent("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
        System.getProperties().putIfAbsent("log4j2.simplelogLevel", "OFF");
    }

    private final HSSFWorkbook book;
    private final Map<Short, CellFormat> formats = new HashMap<>();

    public XlsWorkbook(Path path) throws IOException {
        try (POIFSFileSystem file = new POIFSFileSystem(path.toFile(), true)) {
            if (file.getRoot().hasEntry("EncryptedPackage")) {
                throw encrypted();
            }
            book = new HSSFWorkbook(file.getRoot(), false);
        } catch (EncryptedDocumentException e) {
            throw encrypted();
        } catch (OldExcelFormatException e) {
            throw new IOException("it is of Excel 95 or earlier; save it as xlsx or CSV");
        }
    }

    private static IOException encrypted() {
        return new IOException("it is encrypted; save it without a password");
    }

    @Override
    public List<Sheet> sheets() {
        return IntStream.range(0, book.getNumberOfSheets())
                .mapToObj(
                        i -> new Sheet(i, book.getSheetName(i), book.getSheetVisibility(i) != SheetVisibility.VISIBLE))
                .toList();
    }

    @Override
    public Stream<Line> rows(Sheet sheet) {
        return StreamSupport.stream(book.getSheetAt(sheet.index()).spliterator(), false)
                .map(this::line);
    }

    private Line line(Row row) {
        @Nullable Object[] cells = new Object[Math.max(0, row.getLastCellNum())];
        row.forEach(cell -> cells[cell.getColumnIndex()] = value(cell));
        return new Line(row.getRowNum() + 1L, new TypedCells(cells));
    }

    private @Nullable Object value(Cell cell) {
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC -> number(cell.getNumericCellValue(), cell.getCellStyle());
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
            case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
            default -> null;
        };
    }

    private Object number(double value, CellStyle style) {
        if (!Double.isFinite(value)) {
            return value;
        }
        return formats.computeIfAbsent(style.getDataFormat(), id -> CellFormat.of(id, style.getDataFormatString()))
                .cell(
                        new BigDecimal(Text.exact(value)).stripTrailingZeros(),
                        book.getInternalWorkbook().isUsing1904DateWindowing());
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}
