package org.tailfit.io.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.text.Text;

/** Aligned columns, one row a result, and below them the reasons and warnings. */
public final class TableSink<T> implements Sink<T> {
    private final Layout<T> layout;
    private final List<TableColumn<T>> columns;
    private final Writer writer;
    private final Set<String> remarks = new LinkedHashSet<>();
    private boolean started;

    TableSink(Layout<T> layout, Writer writer) {
        this.layout = layout;
        this.writer = writer;
        columns = layout.columns();
    }

    @Override
    public void accept(T result) throws IOException {
        if (!started) {
            writer.write(row(columns, TableColumn::title));
            started = true;
        }
        writer.write(row(columns, column -> column.cell().apply(result)));
        remarks.addAll(layout.remarks(result));
    }

    @Override
    public void finish() throws IOException {
        if (!remarks.isEmpty()) {
            writer.write('\n');
        }
        for (String remark : remarks) {
            writer.write(Text.printable(remark) + "\n");
        }
    }

    public static <T> String row(List<TableColumn<T>> columns, Function<TableColumn<T>, String> cellOf) {
        StringBuilder row = new StringBuilder();
        for (TableColumn<T> column : columns) {
            String cell = Text.printable(cellOf.apply(column));
            String padding = " "
                    .repeat(Math.max(0, Math.max(column.width(), column.title().length()) - cell.length()));
            row.append(column.numeric() ? padding : cell)
                    .append(column.numeric() ? cell : padding)
                    .append("  ");
        }
        return row.toString().stripTrailing() + "\n";
    }
}
