package org.tailfit.cli.read;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;

/**
 * An open file's rows.
 *
 * @param ragged whether the format leaves out a row's empty last cells
 */
record Lines(Iterator<Line> iterator, boolean ragged, Closeable resource) implements Closeable {
    static final int MOST_COLUMNS = 1_000_000;

    @Override
    public void close() throws IOException {
        resource.close();
    }
}
