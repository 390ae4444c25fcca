package org.tailfit.io.internal.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.text.Text;

/** A header, then one row a result. */
public final class CsvSink<T> implements Sink<T> {
    /** What separates the items of a list in one cell. */
    public static final String BETWEEN_ITEMS = " | ";

    private final List<Field<T>> fields;
    private final CsvWriter csv;
    private boolean started;

    public CsvSink(List<Field<T>> fields, Writer writer) {
        this.fields = fields;
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(writer);
    }

    @Override
    public void accept(T result) throws IOException {
        try {
            if (!started) {
                writeHeader();
                started = true;
            }
            writeRow(result);
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    void writeHeader() {
        csv.writeRecord(fields.stream().map(field -> cell(field.name())).toList());
    }

    void writeRow(T result) {
        csv.writeRecord(
                fields.stream().map(field -> cell(field.value().apply(result))).toList());
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number) ? Text.exact(number) : "";
        }
        if (value instanceof List<?> list) {
            return cell(list.stream().map(String::valueOf).collect(Collectors.joining(BETWEEN_ITEMS)));
        }
        if (value instanceof String text) {
            // A spreadsheet would run such text as a formula; the apostrophe marks it as text.
            return Cells.needsGuard(text) ? "'" + text : text;
        }
        return value == null ? "" : value.toString();
    }
}
