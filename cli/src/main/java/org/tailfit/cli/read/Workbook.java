package org.tailfit.cli.read;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.write.Text;

/** The rows of one sheet of an xlsx file. */
final class Workbook {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final Pattern DATE_FIELD = Pattern.compile("[dDyY]");

    private Workbook() {}

    static Lines open(Path path, @Nullable String wanted, Consumer<String> notes) throws IOException {
        measure(path);
        ReadableWorkbook book = new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true));
        try {
            List<String> names = book.getSheets().map(Sheet::getName).toList();
            Sheet sheet = wanted == null
                    ? firstWithNumbers(book)
                    : book.findSheet(wanted)
                            .orElseThrow(() -> new IOException(
                                    "it has no sheet " + Text.quoted(wanted) + "; there are " + Text.some(names)));
            if (wanted == null && names.size() > 1) {
                notes.accept("using the sheet " + Text.quoted(sheet.getName()) + " of " + Text.some(names)
                        + "; --sheet picks another");
            }
            return new Lines(sheet.openStream().map(Workbook::line).iterator(), true, book);
        } catch (IOException | RuntimeException e) {
            book.close();
            throw e;
        }
    }

    private static Sheet firstWithNumbers(ReadableWorkbook book) throws IOException {
        for (Sheet sheet : book.getSheets().toList()) {
            try (Stream<Row> rows = sheet.openStream()) {
                if (rows.limit(100).filter(row -> line(row).hasNumberBeside(-1)).count() > 1) {
                    return sheet;
                }
            }
        }
        return book.getFirstSheet();
    }

    /** Unpacks every part once, since the sizes that a zip file declares may be false. */
    private static void measure(Path path) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw new IOException("it is a zip archive, not an xlsx file; unpack it first");
            }
            long packed = Files.size(path);
            long total = 0;
            byte[] buffer = new byte[1 << 16];
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream part = zip.getInputStream(entry)) {
                    for (int read = 0; read >= 0; read = part.read(buffer)) {
                        total += read;
                        Bytes.requireModest(total, packed);
                    }
                }
            }
        }
    }

    private static Line line(Row row) {
        return new Line(row.getRowNum(), row.stream().map(Workbook::text).toList());
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal) {
            // A date is a count of days, whose fraction seldom gives a whole second.
            return isDate(cell)
                    ? cell.asDate()
                            .plusNanos(500_000_000)
                            .truncatedTo(ChronoUnit.SECONDS)
                            .toString()
                    : cell.getRawValue();
        }
        return cell.getType() == CellType.ERROR
                ? Objects.requireNonNullElse(cell.getRawValue(), "#ERROR")
                : cell.getText();
    }

    private static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        // These built-in formats are dates in every locale that defines them.
        return (id != null && ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31)))
                || (format != null
                        && DATE_FIELD
                                .matcher(LITERALS.matcher(format).replaceAll(""))
                                .find());
    }
}
