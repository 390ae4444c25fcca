package org.tailfit.io.internal.output;

import java.io.Writer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** An output format. */
public enum Format {
    TABLE,
    CSV,
    JSONL;

    public static Optional<Format> named(String label) {
        return Arrays.stream(values())
                .filter(format -> format.name().equalsIgnoreCase(label))
                .findFirst();
    }

    /** The format that a file's extension implies. */
    public static Format ofFile(String file) {
        return switch (file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "csv" -> CSV;
            case "jsonl", "ndjson", "json" -> JSONL;
            default -> TABLE;
        };
    }

    public <T> Sink<T> sink(Layout<T> layout, Writer writer) {
        return switch (this) {
            case TABLE -> new TableSink<>(layout, writer);
            case CSV -> new CsvSink<>(layout.fields(), writer);
            case JSONL -> new JsonSink<>(layout::record, writer);
        };
    }
}
