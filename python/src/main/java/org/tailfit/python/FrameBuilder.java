package org.tailfit.python;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.date.Ticks;
import org.tailfit.io.internal.frame.Frame;
import org.tailfit.io.internal.frame.FrameColumn;
import org.tailfit.io.internal.frame.FrameIndex;
import org.tailfit.io.internal.table.Numbers;

/** Takes a data frame's columns from Python, from left to right, or the levels of its index. */
public final class FrameBuilder {
    private final List<FrameColumn> columns = new ArrayList<>();

    /** So many columns of doubles in Python's own memory, with the distances from one row to the next and from one column to the next. They are {@code single} if they were 32-bit floats. */
    public void floats(ByteBuffer memory, int count, int rowStride, int columnStride, boolean single) {
        DoubleBuffer buffer = memory.order(ByteOrder.nativeOrder()).asDoubleBuffer();
        for (int i = 0; i < count; i++) {
            columns.add(new FrameColumn.Floats(new Numbers(buffer, i * columnStride, rowStride, single)));
        }
    }

    public void wholes(long[] values) {
        columns.add(new FrameColumn.Wholes(values));
    }

    /** The type is that of pandas, as in period[M] or datetime64[ns]. */
    public void times(long[] clock, long @Nullable [] offsets, String type) {
        columns.add(new FrameColumn.Times(clock, offsets, Ticks.of(type)));
    }

    /** The cells are a JSON list. */
    public void mixed(String cells) {
        List<@Nullable Object> values = new ArrayList<>();
        Wire.read(cells).items().forEach(cell -> values.add(cell.value()));
        columns.add(new FrameColumn.Mixed(values));
    }

    /** The names are a JSON list. */
    public FrameIndex index(long[] lines, String names) {
        return new FrameIndex(lines, Wire.read(names).texts(), List.copyOf(columns));
    }

    /** The titles are a JSON list, with a name or a list of parts for each column. */
    public Frame frame(FrameIndex index, String titles) {
        return new Frame(
                index,
                Wire.read(titles).items().stream()
                        .map(title -> title.value() instanceof String name
                                ? (name.isEmpty() ? List.<String>of() : List.of(name))
                                : title.texts())
                        .toList(),
                List.copyOf(columns));
    }
}
