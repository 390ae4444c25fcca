package org.tailfit.python;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.output.WholeFile;
import org.tailfit.io.internal.text.Text;

/** Writes Python's files as the command writes its own. */
public final class Saving {
    private Saving() {}

    /** Replaces a file whole. It is named by its URI, which keeps its bytes under any locale. Returns why that failed, or null. */
    public static @Nullable String replace(String uri, byte[] content) {
        // JPype can leave this flag set after a Ctrl-C that Python has long dealt with, and it would close the file.
        boolean unused = Thread.interrupted();
        try (WholeFile file = WholeFile.claim(Path.of(URI.create(uri)), note -> {})) {
            file.stream().write(content);
            file.commit();
            return null;
        } catch (IOException e) {
            return e instanceof FileSystemException failure && failure.getReason() != null
                    ? failure.getReason()
                    : Text.cause(e);
        }
    }
}
