package org.tailfit.spark;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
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
import org.tailfit.io.internal.options.CellOptions;
import org.tailfit.io.internal.table.CellRules;
import org.tailfit.io.internal.text.Text;

/**
 * Packs rows of id, time and numbers into {@link Chunk}s before the shuffle, whose cost is by the row.
 *
 * @param numeric the names of the value's and the regressors' columns
 */
record Chunker(DateCodec codec, List<String> numeric, CellOptions cells) implements MapPartitionsFunction<Row, Row> {
    /** What a task holds before it sends its chunks on, and what a chunk costs beyond its rows: at most about 50 MB. */
    private static final int MOST_WORDS = 3 << 20;

    private static final int WORDS_A_CHUNK = 16;

    @Override
    public Iterator<Row> call(Iterator<Row> rows) {
        CellRules rules = Assembler.rules(cells.dialect());
        return Lazily.flatten(
                rows, () -> gather(rows, rules).stream().map(Chunk::toRow).iterator());
    }

    private Collection<Chunk> gather(Iterator<Row> rows, CellRules rules) {
        Map<@Nullable String, Chunk> chunks = new HashMap<>();
        Chunk chunk = null;
        long words = 0;
        while (words + (long) WORDS_A_CHUNK * chunks.size() < MOST_WORDS && rows.hasNext()) {
            Row row = rows.next();
            String id = row.getString(0);
            if (chunk == null || !Objects.equals(id, chunk.id)) {
                chunk = chunks.computeIfAbsent(id, Chunk::new);
            }
            add(row, chunk, rules);
            words += 1 + numeric.size() + (row.get(1) instanceof String date ? date.length() / Long.BYTES + 1 : 0);
        }
        return chunks.values();
    }

    private void add(Row row, Chunk chunk, CellRules rules) {
        Object date = row.get(1) instanceof LocalDateTime time
                ? (Object) (time.toEpochSecond(ZoneOffset.UTC) * 1_000_000 + time.get(ChronoField.MICRO_OF_SECOND))
                : row.get(1);
        if (chunk.id == null || date == null) {
            chunk.fault(chunk.id == null ? "some rows have no id" : "a row has no date");
            return;
        }
        chunk.addDate(date);
        for (int k = 0; k < numeric.size(); k++) {
            Object cell = row.get(2 + k);
            double value = cell instanceof Double number
                    ? number
                    : cell instanceof Float single ? Cells.widened(single) : Double.NaN;
            if (cell instanceof String text) {
                value = Cells.number(text.strip());
                // A regressor may be a dummy of TRUE and FALSE.
                value = Double.isNaN(value) && k > 0 ? Cells.truth(text.strip()) : value;
                if (Double.isNaN(value) && !rules.isMissing(text.strip(), null)) {
                    chunk.fault(numeric.get(k) + " at " + codec.label(date) + ": " + Text.quoted(text)
                            + " is not a number");
                }
            }
            chunk.add(Double.doubleToRawLongBits(value));
        }
    }
}
