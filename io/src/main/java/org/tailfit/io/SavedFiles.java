package org.tailfit.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.BiFunction;
import org.tailfit.io.internal.text.UsageException;

/** What loading any result has in common. */
final class SavedFiles {
    private SavedFiles() {}

    /** Runs one of the command's readers, whose refusal becomes an IOException. */
    static <T> T read(Path file, BiFunction<String, InputStream, T> reader) throws IOException {
        try {
            return reader.apply(file.toAbsolutePath().toString(), InputStream.nullInputStream());
        } catch (UsageException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
