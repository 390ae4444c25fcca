package org.tailfit.io.internal.cell;

import java.time.ZoneId;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a format says of its own table, so that none of it is guessed. Every one of its {@link Lines} is then a row of data.
 *
 * @param names empty for a column without one
 * @param zone the one that the file names for its times, if any
 * @param places gives words like "row 5" for the number of a {@link Line}
 */
public record Schema(
        List<String> names, List<Role> roles, @Nullable ZoneId zone, LongFunction<String> places) {
    public enum Role {
        /** Numbers, dates, times or truth values. */
        TYPED,
        TEXT,
        /** The labels of a data frame's rows. */
        INDEX,
        /** A column whose values stand in the names of folders. */
        PARTITION
    }
}
