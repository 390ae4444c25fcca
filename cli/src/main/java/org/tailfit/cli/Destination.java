package org.tailfit.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.output.FileLocks;
import org.tailfit.io.internal.output.WholeFile;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;

/**
 * A results file, which one run at a time may hold. When a run is resumed, what the file already holds is compared with what is
 * written, never replaced, and only the rest is appended.
 *
 * <p>All reading and writing goes through the one handle that holds its {@link FileLocks lock}.
 */
final class Destination extends OutputStream {
    private static final int BUFFER = 1 << 16;

    final Path path;

    /** Whether there was no such file before. */
    final boolean created;

    /** Null for a device or a pipe, which is neither locked nor resumed. */
    private final @Nullable FileChannel file;

    private final OutputStream out;
    private final CRC32C checksum = new CRC32C();

    /** The length of the earlier run's part. */
    private long held;

    private long position;
    private boolean begun;
    private boolean refused;

    private Destination(Path path, boolean resume, Console console) throws IOException {
        this.path = path;
        created = !Files.exists(path);
        if (!created && !Files.isRegularFile(path)) {
            file = null;
            out = Terminal.is(path) ? new Terminal(Files.newOutputStream(path)) : Files.newOutputStream(path);
            return;
        }
        Object before = FileLocks.identity(path);
        file = resume
                ? FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.READ)
                : FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        // Another run may have replaced the file, or deleted one that it had created, just after this one opened it.
        boolean locked = FileLocks.lock(file, path, console::note);
        if (!locked
                || WholeFile.isClaimed(path)
                || !Files.exists(path)
                || !(created || Objects.equals(before, FileLocks.identity(path)))) {
            file.close();
            if (locked && created && Files.isRegularFile(path) && Files.size(path) == 0) {
                Files.delete(FileLocks.real(path));
            }
            throw new UsageException(String.valueOf(FileLocks.busy(path).getMessage()));
        }
        out = Channels.newOutputStream(file);
        held = resume ? file.size() : 0;
    }

    /** Takes the file for this run, and changes nothing in it. */
    static Destination claim(Path path, boolean resume, Console console) {
        try {
            return new Destination(path, resume, console);
        } catch (IOException e) {
            throw new UsageException("cannot write " + path + ": " + Text.cause(e));
        }
    }

    boolean isFile() {
        return file != null;
    }

    /** Empties the file, unless it is resumed. It must come before any writing. */
    void begin() throws IOException {
        begun = true;
        if (file != null) {
            file.truncate(held).position(held);
        }
    }

    /** Goes to just after so many bytes of the earlier run, as if they had been written again. */
    void seek(long count) throws IOException {
        if (count < position) {
            position = 0;
            checksum.reset();
        }
        while (position < Math.min(count, held)) {
            byte[] bytes = earlier((int) Math.min(BUFFER, Math.min(count, held) - position));
            checksum.update(bytes);
            position += bytes.length;
        }
    }

    /** The next bytes of the earlier run. */
    private byte[] earlier(int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count);
        while (bytes.hasRemaining()) {
            if (Objects.requireNonNull(file).read(bytes, position + bytes.position()) < 0) {
                throw new IOException(path + " shrank while it was read");
            }
        }
        return bytes.array();
    }

    long held() {
        return held;
    }

    long position() {
        return position;
    }

    long checksum() {
        return checksum.getValue();
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (refused) {
            return;
        }
        int known = (int) Math.max(0, Math.min(length, held - position));
        if (known > 0) {
            int differs = Arrays.mismatch(earlier(known), 0, known, bytes, offset, offset + known);
            if (differs >= 0) {
                throw foreign("differs from this run's results at byte " + (position + differs + 1));
            }
        }
        try {
            out.write(bytes, offset + known, length - known);
        } catch (IOException e) {
            throw file == null
                    ? e
                    : new IOException(
                            Text.cause(e) + "; what is in " + path + " is kept, and --resume completes it", e);
        }
        checksum.update(bytes, offset, length);
        position += length;
    }

    /** To be called when everything has been written. */
    void requireEnd() {
        if (position < held) {
            throw foreign("holds more than this run's results");
        }
    }

    private UsageException foreign(String how) {
        refused = true;
        return new UsageException(
                "--resume: " + path + " " + how
                        + ", so the data, the options or the build of tailfit have changed; it is left as it was. Leave out --resume to replace it");
    }

    /** Releases the file. One that was created only to be claimed is removed. */
    @Override
    public void close() throws IOException {
        try (out) {
            if (created && !begun) {
                Files.deleteIfExists(FileLocks.real(path));
            }
        }
    }
}
