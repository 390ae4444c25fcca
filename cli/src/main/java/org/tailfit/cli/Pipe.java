package org.tailfit.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stream of results in a run that also writes files. If its reader leaves, as {@code head} does, the run goes on for the sake of those. */
final class Pipe extends FilterOutputStream {
    private @Nullable IOException closed;

    Pipe(OutputStream out) {
        super(out);
    }

    /** Whether a write failed because nobody reads any more. */
    static boolean isClosed(IOException e) {
        return "Broken pipe".equals(e.getMessage());
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            if (closed == null) {
                out.write(bytes, offset, length);
            }
        } catch (IOException e) {
            if (!isClosed(e)) {
                throw e;
            }
            closed = e;
        }
    }

    /** How the reader left, if it has. */
    Optional<IOException> failure() {
        return Optional.ofNullable(closed);
    }
}
