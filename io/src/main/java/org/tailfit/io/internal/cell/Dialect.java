package org.tailfit.io.internal.cell;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.date.DateOptions;

/**
 * What the user has settled about the files' form. Null leaves a point to be detected.
 *
 * @param missing cells that mean no value, in place of the usual numeric codes
 * @param table which of a file's tables, from 1
 * @param pair the id and value columns of the long format; empty for the wide format
 */
public record Dialect(
        @Nullable Charset encoding,
        @Nullable Character separator,
        @Nullable Character decimal,

        @Nullable List<String> missing,
        @Nullable String sheet,
        int table,
        List<String> pair,
        DateOptions dates) {
    public static final Dialect DETECTED = of(null, null, null, DateOptions.DETECTED);

    /** With the table left to be found. */
    public static Dialect of(
            @Nullable Charset encoding,
            @Nullable Character decimal,
            @Nullable List<String> missing,
            DateOptions dates) {
        return new Dialect(encoding, null, decimal, missing, null, 1, List.of(), dates);
    }
}
