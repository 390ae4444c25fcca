package org.tailfit.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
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
    /** A result and its text, which is empty for a table. */
    record Rendered<T>(T result, String text) {}

    private final @Nullable Records<R> records;
    private final Function<T, List<R>> rows;

    Rendering(Format format, Layout<R> layout, Function<T, List<R>> rows) {
        records = format == Format.TABLE ? null : Records.of(format, layout);
        this.rows = rows;
    }

    /** For results that are one row each. */
    static <T> Rendering<T, T> of(Format format, Layout<T> layout) {
        return new Rendering<>(format, layout, List::of);
    }

    /** Any thread may call this. */
    Rendered<T> render(T result) {
        String text = "";
        if (records != null) {
            List<String> lines = rows.apply(result).stream().map(records.line()).toList();
            text = lines.size() == 1 ? lines.get(0) : String.join("", lines);
        }
        return new Rendered<>(result, text);
    }

    /**
     * The sink that writes the results.
     *
     * @param table takes the rows if the format is a table
     * @param around adds whatever else is done with each result, and must pass it on at once
     */
    Sink<Rendered<T>> sink(Writer writer, Sink<R> table, UnaryOperator<Sink<T>> around) {
        return new Sink<>() {
            private String header = records == null ? "" : records.header();
            private String text = "";
            private final Sink<T> all = around.apply(records == null ? table.flattened(rows) : result -> write());

            private void write() throws IOException {
                writer.write(header);
                writer.write(text);
                header = "";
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
