package org.tailfit.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.tailfit.FitResult;
import org.tailfit.io.internal.output.JsonSink;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.output.WholeFile;
import org.tailfit.io.internal.result.AnyFit;
import org.tailfit.io.internal.result.FitRecords;

/** Writes and reads the JSON Lines of {@code tailfit fit} and {@code tailfit mixture}, which every later release can read. */
public final class SavedFits {
    private SavedFits() {}

    /**
     * Saves fits, a line for each. A file that is there already is replaced only once all of them have been written, and keeps its permissions.
     *
     * @throws IOException if it cannot be written, or another run is writing it
     */
    public static void write(Path file, Iterable<? extends FitResult> fits) throws IOException {
        WholeFile.replace(file, writer -> {
            Sink<FitResult> sink = new JsonSink<>(AnyFit::record, writer);
            for (FitResult fit : fits) {
                sink.accept(fit);
            }
        });
    }

    /**
     * Loads the fits in a file, in order, those that did not succeed included.
     *
     * @throws IOException if the file cannot be read, is empty, or has a line that is no saved fit; the message names that line
     */
    public static List<SavedFit> read(Path file) throws IOException {
        return SavedFiles.read(file, FitRecords::read).stream()
                .map(SavedFit::new)
                .toList();
    }
}
