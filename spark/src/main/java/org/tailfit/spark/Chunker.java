package org.tailfit.spark;

import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.text.Text;

/**
 * Packs rows of id, time and numbers into {@link Chunk}s before the shuffle, whose cost is by the row.
 *
 * @param numeric the names of the value's and the regressors' columns
 */
record Chunker(DateCodec codec, List<String> numeric) implements MapPartitionsFunction<Row, Row> {
    /** What a task holds before it sends its chunks on, and what a chunk costs beyond its rows: at most about 50 MB. */
    private static final int MOST_WORDS = 3 << 20;

    private static final int WORDS_A_CHUNK = 16;
    private static final int MOST_REMEMBERED = 100_000;

    @Override
    public Iterator<Row> call(Iterator<Row> rows) {
        Map<Object, Long> times = new HashMap<>();
        return Lazily.flatten(
                rows, () -> gather(rows, times).stream().map(Chunk::toRow).iterator());
    }

    private Collection<Chunk> gather(Iterator<Row> rows, Map<Object, Long> times) {
        Map<@Nullable String, Chunk> chunks = new HashMap<>();
        Chunk chunk = null;
        long words = 0;
        while (words + (long) WORDS_A_CHUNK * chunks.size() < MOST_WORDS && rows.hasNext()) {
            Row row = rows.next();
            String id = row.getString(0);
            if (chunk == null || !Objects.equals(id, chunk.id)) {
                chunk = chunks.computeIfAbsent(id, Chunk::new);
            }
            if (times.size() > MOST_REMEMBERED) {
                times.clear();
            }
            add(row, chunk, times);
            words += 1 + numeric.size();
        }
        return chunks.values();
    }

    private void add(Row row, Chunk chunk, Map<Object, Long> times) {
        Object date = row.get(1);
        if (chunk.id == null || date == null) {
            chunk.fault(chunk.id == null ? "some rows have no id" : "a row has no date");
            return;
        }
        long time = codec.parses() ? times.computeIfAbsent(date, codec::time) : codec.time(date);
        if (time == DateCodec.NONE) {
            chunk.fault(Text.quoted(date.toString()) + " is not a date like 2008-09-15");
            return;
        }
        chunk.add(time);
        for (int k = 0; k < numeric.size(); k++) {
            Object cell = row.get(2 + k);
            double value = cell instanceof Double number
                    ? number
                    : cell instanceof Float single ? Cells.widened(single) : Double.NaN;
            if (cell instanceof String text) {
                value = Cells.number(text.strip());
                // A regressor may be a dummy of TRUE and FALSE.
                value = Double.isNaN(value) && k > 0 ? Cells.truth(text.strip()) : value;
                if (Double.isNaN(value) && !Cells.isMissing(text.strip())) {
                    chunk.fault(numeric.get(k) + " at " + codec.label(time) + ": " + Text.quoted(text)
                            + " is not a number");
                }
            }
            chunk.add(Double.doubleToRawLongBits(value));
        }
    }
}
