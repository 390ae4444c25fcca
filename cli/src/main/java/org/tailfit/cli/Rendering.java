package org.tailfit.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailfit.Status;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.output.Records;
import org.tailfit.io.internal.output.Sink;

/**
 * Makes results into CSV or JSON Lines on the threads that computed them, which leaves little for the one thread that writes. A table is
 * made by that thread, since its rows depend on each other.
 *
 * @param <T> a result
 * @param <R> one of its rows
 */
final class Rendering<T, R> {
    /** A result, its status, and its text in UTF-8, which is empty for a table. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    record Rendered<T>(T result, Status status, byte[] text) {}

    private final @Nullable Records<R> records;
    private final Function<T, List<R>> rows;
    private final Function<T, Status> statusOf;

    Rendering(Format format, Layout<R> layout, Function<T, List<R>> rows, Function<T, Status> statusOf) {
        records = format == Format.TABLE ? null : Records.of(format, layout);
        this.rows = rows;
        this.statusOf = statusOf;
    }

    /** For results that are one row each. */
    static <T> Rendering<T, T> of(Format format, Layout<T> layout, Function<T, Status> statusOf) {
        return new Rendering<>(format, layout, List::of, statusOf);
    }

    /** Any thread may call this. */
    Rendered<T> render(T result) {
        String text = "";
        if (records != null) {
            List<R> all = rows.apply(result);
            text = all.size() == 1
                    ? records.line().apply(all.get(0))
                    : all.stream().map(records.line()).collect(Collectors.joining());
        }
        return new Rendered<>(result, statusOf.apply(result), text.getBytes(StandardCharsets.UTF_8));
    }

    /**
     * The sink that writes the results.
     *
     * @param table takes the rows if the format is a table
     * @param around adds whatever else is done with each result, and must pass it on at once
     */
    Sink<Rendered<T>> sink(Utf8Writer writer, Sink<R> table, UnaryOperator<Sink<T>> around) {
        return new Sink<>() {
            private String header = records == null ? "" : records.header();
            private byte[] text = {};
            private final Sink<T> all = around.apply(records == null ? table.flattened(rows) : result -> write());

            private void write() throws IOException {
                if (!header.isEmpty()) {
                    writer.write(header);
                    header = "";
                }
                writer.writeEncoded(text);
            }

            @Override
            public void accept(Rendered<T> rendered) throws IOException {
                text = rendered.text;
                all.accept(rendered.result);
            }

            @Override
            public void finish() throws IOException {
                all.finish();
            }
        };
    }
}
