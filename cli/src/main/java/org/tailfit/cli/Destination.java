package org.tailfit.cli;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.tailfit.cli.write.Text;

/**
 * A results file. When a run is resumed, what the file already holds is compared with what is written, never replaced, and
 * only the rest is appended.
 */
final class Destination extends OutputStream {
    private final Path path;
    private final OutputStream out;
    private final InputStream earlier;
    private final long held;
    private final CRC32C checksum = new CRC32C();
    private long position;
    private boolean refused;

    private Destination(Path path, boolean resume) throws IOException {
        this.path = path;
        boolean keep = resume && Files.isRegularFile(path);
        held = keep ? Files.size(path) : 0;
        earlier = keep ? new BufferedInputStream(Files.newInputStream(path)) : InputStream.nullInputStream();
        out = keep ? Files.newOutputStream(path, StandardOpenOption.APPEND) : Files.newOutputStream(path);
    }

    static Destination open(Path path, boolean resume) {
        try {
            return new Destination(path, resume);
        } catch (IOException e) {
            throw new UsageException("cannot write " + path + ": " + Text.cause(e));
        }
    }

    /** Moves past bytes of the earlier run, as if they had been written again. */
    void pass(long count) throws IOException {
        while (position < Math.min(count, held)) {
            byte[] bytes = earlier.readNBytes((int) Math.min(1 << 16, count - position));
            if (bytes.length == 0) {
                throw new IOException(path + " shrank while it was read");
            }
            checksum.update(bytes);
            position += bytes.length;
        }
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
            byte[] old = earlier.readNBytes(known);
            int differs = Arrays.mismatch(old, 0, old.length, bytes, offset, offset + known);
            if (differs >= 0) {
                throw foreign("differs from this run's results at byte " + (position + differs + 1));
            }
        }
        out.write(bytes, offset + known, length - known);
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
        return new UsageException("--resume: " + path + " " + how
                + ", so the data or the options have changed; it is left as it was. Leave out --resume to replace it");
    }

    @Override
    public void close() throws IOException {
        try (earlier) {
            out.close();
        }
    }
}
