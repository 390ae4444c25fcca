package org.tailfit.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.function.BiFunction;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.text.UsageException;

/** What saving and loading any result have in common. */
final class SavedFiles {
    private SavedFiles() {}

    /** A file that is there already is replaced only once all of the new one has been written. */
    static void replace(Path file, Sink<Writer> content) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new IOException(file + " is not an ordinary file");
        }
        Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
        try {
            try (Writer writer = Files.newBufferedWriter(draft)) {
                content.accept(writer);
            }
            Files.move(draft, target, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Runs one of the command's readers, whose refusal becomes an IOException. */
    static <T> T read(Path file, BiFunction<String, InputStream, T> reader) throws IOException {
        try {
            return reader.apply(file.toAbsolutePath().toString(), InputStream.nullInputStream());
        } catch (UsageException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
