package org.tailfit.spark;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Some rows of one series, in any order: for each, its date and then the bits of its value and regressors. Dates that are text stand apart, a line each. */
final class Chunk {
    static final StructType SCHEMA = StructType.fromDDL("id string, words binary, defect string, texts string");

    final @Nullable String id;
    private long[] words = new long[8];
    private int size;
    private final StringBuilder texts = new StringBuilder(0);
    private @Nullable String defect;

    Chunk(@Nullable String id) {
        this.id = id;
    }

    /** Starts a row with its date, which is a Long or a String. */
    void addDate(Object date) {
        add(date instanceof Long number ? number : 0);
        if (date instanceof String text) {
            texts.append(text.strip().replace('\n', ' ')).append('\n');
        }
    }

    /** Each row's date, if those are text; else none. */
    String[] texts() {
        return texts.isEmpty()
                ? new String[0]
                : texts.substring(0, texts.length() - 1).split("\n", -1);
    }

    void add(long word) {
        reserve(1);
        words[size++] = word;
    }

    /** Adds a chunk that {@link #toRow} packed. */
    void add(Row packed) {
        LongBuffer more = ByteBuffer.wrap((byte[]) packed.get(1)).asLongBuffer();
        int count = more.remaining();
        reserve(count);
        more.get(words, size, count);
        size += count;
        texts.append(packed.getString(3));
        if (!packed.isNullAt(2)) {
            fault(packed.getString(2));
        }
    }

    private void reserve(int count) {
        if (size + count > words.length) {
            words = Arrays.copyOf(words, Math.max(size + count, 2 * size));
        }
    }

    /** Keeps the alphabetically first cause, which does not depend on the rows' order. */
    void fault(String cause) {
        defect = defect == null || cause.compareTo(defect) < 0 ? cause : defect;
    }

    @Nullable
    String defect() {
        return defect;
    }

    /** One word of every row. */
    long[] column(int index, int width) {
        long[] column = new long[size / width];
        for (int row = 0; row < column.length; row++) {
            column[row] = words[row * width + index];
        }
        return column;
    }

    Row toRow() {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * size);
        bytes.asLongBuffer().put(words, 0, size);
        return RowFactory.create(id, bytes.array(), defect, texts.toString());
    }
}
