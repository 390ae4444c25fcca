package org.tailfit.io.internal.frame;

import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.TypedCells;
import org.tailfit.io.internal.date.Ticks;
import org.tailfit.io.internal.date.Timestamp;
import org.tailfit.io.internal.table.Numbers;

/** A column of a data frame, or a level of its index. */
public sealed interface FrameColumn {
    /** What stands for no value among whole numbers and times, as it does in NumPy's times. */
    long MISSING = Long.MIN_VALUE;

    /** A row's cell, as {@link TypedCells} hold it. */
    @Nullable
    Object cell(int row);

    record Floats(Numbers numbers) implements FrameColumn {
        @Override
        public @Nullable Object cell(int row) {
            double value = numbers.get(row);
            return Double.isNaN(value) ? null : value;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    record Wholes(long[] values) implements FrameColumn {
        @Override
        public @Nullable Object cell(int row) {
            return values[row] == MISSING ? null : values[row];
        }
    }

    /** Text, numbers and nulls in any mixture. */
    record Mixed(List<@Nullable Object> cells) implements FrameColumn {
        @Override
        public @Nullable Object cell(int row) {
            return cells.get(row);
        }

        boolean isText() {
            return cells.stream().noneMatch(Number.class::isInstance);
        }
    }

    /**
     * Times or periods.
     *
     * @param clock on the clock of their zone
     * @param offsets the seconds by which that is ahead of UTC; null if they have no zone
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    record Times(long[] clock, long @Nullable [] offsets, Ticks ticks) implements FrameColumn {
        /** Null if the row has no time, or one that no calendar reaches. */
        @Nullable
        Timestamp stamp(int row) {
            return clock[row] == MISSING ? null : ticks.stamp(clock[row], offset(row));
        }

        @Override
        public @Nullable Object cell(int row) {
            return stamp(row) == null ? null : TypedCells.Temporal.of(ticks.time(clock[row]), offset(row));
        }

        private @Nullable ZoneOffset offset(int row) {
            return offsets == null ? null : ZoneOffset.ofTotalSeconds((int) offsets[row]);
        }
    }
}
