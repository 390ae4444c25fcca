package org.tailfit.io.internal.date;

import org.jspecify.annotations.Nullable;

/** One way to read the cells of a column as dates. */
public interface DateParser {
    /** Null if the text is no such date. */
    @Nullable
    Timestamp read(String text);
}
