package org.tailfit.io.internal.output;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;

/**
 * Results as the text of CSV or JSON Lines, each made on its own and on any thread.
 *
 * @param header what stands before the first
 */
public record Records<T>(String header, Function<T, String> line) {
    private interface Writing {
        void to(Writer writer) throws IOException;
    }

    public static <T> Records<T> of(Format format, Layout<T> layout) {
        if (format == Format.JSONL) {
            return new Records<>("", result -> text(writer -> new JsonSink<>(layout::record, writer).accept(result)));
        }
        List<Layout.Field<T>> fields = layout.fields();
        return new Records<>(
                text(writer -> new CsvSink<>(fields, writer).writeHeader()),
                result -> text(writer -> new CsvSink<>(fields, writer).writeRow(result)));
    }

    private static String text(Writing writing) {
        StringWriter writer = new StringWriter(2048);
        try {
            writing.to(writer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return writer.toString();
    }
}
