package org.tailfit.cli.write;

import java.io.IOException;

/** Takes results one by one. */
public interface Sink<T> {
    void accept(T result) throws IOException;

    /** Writes whatever follows the last result. */
    default void finish() throws IOException {}
}
