package org.tailfit.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.output.FileLocks;
import org.tailfit.io.internal.output.WholeFile;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;

/**
 * A file that a run writes beside its results, such as a report. It keeps what it held until all of the new one is there. A device or a pipe,
 * which has nothing to keep, is written directly.
 */
final class SideFile extends OutputStream {
    private final Path path;
    private final @Nullable WholeFile file;
    private final OutputStream out;

    /** Takes the file for this run, and changes nothing in it. */
    SideFile(Path path, Console console) {
        this.path = path;
        try {
            boolean direct = FileLocks.namesAStream(path) || (Files.exists(path) && !Files.isRegularFile(path));
            file = direct ? null : WholeFile.claim(path, console::note);
            OutputStream stream = file != null ? file.stream() : Files.newOutputStream(path, StandardOpenOption.APPEND);
            out = direct && Terminal.is(path) ? new Terminal(stream) : stream;
        } catch (IOException e) {
            throw new UsageException("cannot write " + path + ": " + Text.cause(e)
                    + (e instanceof AccessDeniedException ? "; the file and its folder must both be writable" : ""));
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            fail(e);
        }
    }

    /** To be called when everything has been written. */
    void commit() throws IOException {
        try {
            if (file != null) {
                file.commit();
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    private void fail(IOException e) throws IOException {
        if (Pipe.isClosed(e)) {
            throw e;
        }
        throw new UsageException(
                "cannot write " + path + ": " + Text.cause(e) + (file == null ? "" : "; it is left as it was"));
    }

    /** Removes what has been written, while the process is being stopped. */
    void abandon() {
        try {
            if (file != null) {
                file.abandon();
            }
        } catch (IOException e) {
            // The next run that writes the file clears the draft.
        }
    }

    @Override
    public void close() throws IOException {
        (file == null ? out : file).close();
    }
}
