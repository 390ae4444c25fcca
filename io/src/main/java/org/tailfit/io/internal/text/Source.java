package org.tailfit.io.internal.text;

import java.util.function.Consumer;
import java.util.function.LongFunction;

/**
 * An input, as messages name it and the places in it.
 *
 * @param lines gives words like "line 5" for the number of a {@link Line}
 */
public record Source(String name, LongFunction<String> lines) {
    public String line(long number) {
        return lines.apply(number);
    }

    /** The {@code column} counts from 0, and is negative if the input has none. */
    public String place(long line, int column) {
        return line(line) + (column < 0 ? "" : ", column " + (column + 1));
    }

    /** Takes notes that are about this input. */
    public Consumer<String> about(Consumer<String> notes) {
        return note -> notes.accept(name + ": " + note);
    }

    public UsageException refusal(String cause) {
        return new UsageException(name + ": " + cause);
    }

    public UsageException refusal(long line, int column, String cause) {
        return refusal(place(line, column) + ": " + cause);
    }
}
