package org.tailfit.io.internal.cell;

import java.util.List;
import java.util.function.LongFunction;

/**
 * What a format says of its own table, so that none of it is guessed. Every one of its {@link Lines} is then a row of data.
 *
 * @param titles each column's name, with a part for each level, or none
 * @param places gives words like "row 5" for the number of a {@link Line}
 */
public record Schema(List<List<String>> titles, List<Role> roles, LongFunction<String> places) {
    /** What a note says of a column with the role {@link Role#INDEX}. */
    public static final String IS_INDEX = "is the data frame's index";

    /** The names, as a row that stands before the first. */
    public Line header() {
        return new Line(0, titles.stream().map(parts -> String.join(" ", parts)).toList());
    }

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
