package org.tailfit.cli.read;

import java.util.function.LongFunction;
import org.tailfit.cli.UsageException;

/**
 * An input, as messages name it and the places in it.
 *
 * @param lines gives words like "line 5" for the number of a {@link Line}
 */
record Source(String name, LongFunction<String> lines) {
    String line(long number) {
        return lines.apply(number);
    }

    /** The {@code column} counts from 0. */
    String place(long line, int column) {
        return line(line) + ", column " + (column + 1);
    }

    UsageException refusal(String cause) {
        return new UsageException(name + ": " + cause);
    }

    UsageException refusal(long line, int column, String cause) {
        return refusal(place(line, column) + ": " + cause);
    }
}
