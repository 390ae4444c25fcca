package org.tailfit.io.internal.table;

import java.nio.DoubleBuffer;
import org.tailfit.io.internal.cell.Cells;

/** One column's numbers, where their owner keeps them: the value of a row is at {@code offset + row * stride}. They are {@code single} if they were 32-bit floats. */
public record Numbers(DoubleBuffer buffer, int offset, int stride, boolean single) {
    public double get(int row) {
        double value = buffer.get(offset + row * stride);
        return single ? Cells.widened((float) value) : value;
    }

    /** Fills an array with the first values. */
    void copyTo(double[] values) {
        if (stride == 1 && !single) {
            buffer.get(offset, values);
        } else {
            for (int row = 0; row < values.length; row++) {
                values[row] = get(row);
            }
        }
    }
}
