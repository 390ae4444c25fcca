package org.tailfit.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import org.tailfit.FitResult;
import org.tailfit.io.internal.output.JsonSink;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.result.AnyFit;
import org.tailfit.io.internal.result.FitRecords;
import org.tailfit.io.internal.text.UsageException;

/** Writes and reads the JSON Lines of {@code tailfit fit} and {@code tailfit mixture}, which every later release can read. */
public final class SavedFits {
    private SavedFits() {}

    /** Saves fits, a line for each. A file that is there already is replaced only once all of them have been written. */
    public static void write(Path file, Iterable<? extends FitResult> fits) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new IOException(file + " is not an ordinary file");
        }
        Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
        try {
            try (Writer writer = Files.newBufferedWriter(draft)) {
                Sink<FitResult> sink = new JsonSink<>(AnyFit::record, writer);
                for (FitResult fit : fits) {
                    sink.accept(fit);
                }
            }
            Files.move(draft, target, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /**
     * Loads the fits in a file, in order, those that did not succeed included.
     *
     * @throws IOException if the file cannot be read, is empty, or has a line that is no saved fit; the message names that line
     */
    public static List<SavedFit> read(Path file) throws IOException {
        try {
            return FitRecords.read(file.toAbsolutePath().toString(), InputStream.nullInputStream()).stream()
                    .map(SavedFit::new)
                    .toList();
        } catch (UsageException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
