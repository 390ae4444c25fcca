package org.tailfit.io.internal.cell;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.text.Source;

/**
 * An open file's rows.
 *
 * @param ragged whether the format leaves out a row's empty last cells
 * @param schema null if the table must be found among the rows
 * @param sheet its name if it is one of several that are read; else empty
 */
public record Lines(
        Iterator<Line> iterator, boolean ragged, @Nullable Schema schema, String sheet) {
    public static final int MOST_COLUMNS = 1_000_000;

    /** The most rows of titles above a table, and of notes below one. */
    public static final int MOST_PROSE_ROWS = 5_000;

    public Source source(String name) {
        return new Source(
                sheet.isEmpty() ? name : name + ", sheet " + sheet,
                schema == null ? number -> "line " + number : schema.places());
    }
}
