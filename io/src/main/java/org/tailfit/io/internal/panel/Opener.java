package org.tailfit.io.internal.panel;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.text.Bytes;
import org.tailfit.io.internal.text.Pipeline;
import org.tailfit.io.internal.text.UsageException;

/** Opens the table that an argument names, or the several sheets that the dialect names in it. */
public interface Opener {
    /** The rows are to be had only while the reader runs. */
    void open(String name, Dialect dialect, Pipeline.Workers workers, Consumer<String> notes, Consumer<Lines> reader)
            throws IOException;

    /** The same, where whatever goes wrong with the file is a refusal that starts with these words. */
    default void read(
            String name,
            Dialect dialect,
            Pipeline.Workers workers,
            Consumer<String> notes,
            String failure,
            Consumer<Lines> reader) {
        try {
            open(name, dialect, workers, notes, reader);
        } catch (UsageException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new UsageException(failure + ": " + Bytes.cause(e));
        }
    }

    /** Opens files and folders, and takes - for standard input. */
    static Opener ofFiles(InputStream stdin) {
        return new Formats(stdin);
    }
}
