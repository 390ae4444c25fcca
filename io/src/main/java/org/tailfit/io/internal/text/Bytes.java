package org.tailfit.io.internal.text;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.LongSupplier;
import java.util.zip.GZIPInputStream;

/** The bytes of a file or of standard input, unpacked within limits. */
public final class Bytes {
    private static final long ALWAYS_ALLOWED = 256L << 20;
    private static final long MOST_UNPACKED = 64L << 30;
    private static final int HIGHEST_RATIO = 200;
    private static final int SUSPICIOUS_RATIO = 20;
    private static final int BUFFER = 1 << 16;

    private Bytes() {}

    /** The content, unpacked if it is gzip. The stream supports marks. */
    public static InputStream open(String file, InputStream stdin) throws IOException {
        Counting raw =
                new Counting(file.equals("-") ? stdin : Files.newInputStream(Path.of(file)), () -> Long.MAX_VALUE);
        InputStream in = new BufferedInputStream(raw, BUFFER);
        if (!head(in, 2).equals("\u001f\u008b")) {
            return in;
        }
        if (!packsSuspiciously(in)) {
            return new BufferedInputStream(unpacking(in, () -> raw.count), BUFFER);
        }
        // Unpacking alone is far faster than reading, so such a file is measured first.
        Path packed;
        try (in) {
            packed = !file.equals("-") && Files.isRegularFile(Path.of(file)) ? Path.of(file) : temporaryCopy(in);
        }
        long size = Files.size(packed);
        try (InputStream trial = unpacking(Files.newInputStream(packed), () -> size)) {
            trial.transferTo(OutputStream.nullOutputStream());
        }
        return new BufferedInputStream(unpacking(Files.newInputStream(packed), () -> size), BUFFER);
    }

    private static InputStream unpacking(InputStream packed, LongSupplier size) throws IOException {
        return new Counting(new GZIPInputStream(packed, BUFFER), () -> allowance(size.getAsLong()));
    }

    /** Whether the start of a gzip stream unpacks to far more than data usually do. */
    private static boolean packsSuspiciously(InputStream in) throws IOException {
        byte[] head = head(in, BUFFER).getBytes(StandardCharsets.ISO_8859_1);
        try (InputStream sample = new GZIPInputStream(new ByteArrayInputStream(head), BUFFER)) {
            sample.skipNBytes((long) SUSPICIOUS_RATIO * BUFFER);
            return true;
        } catch (EOFException e) {
            return false;
        }
    }

    public static boolean isParquet(InputStream in) throws IOException {
        return head(in, 5).matches("PAR1[\u0015\u0000]");
    }

    /** A file with the rest of a stream, which lasts as long as the JVM. */
    public static Path temporaryCopy(InputStream in) throws IOException {
        Path path = Files.createTempFile("tailfit", null);
        path.toFile().deleteOnExit();
        try (OutputStream copy = Files.newOutputStream(path)) {
            in.transferTo(copy);
        }
        return path;
    }

    /** Why a file could not be read. The libraries report a damaged file by many kinds of unchecked exception. */
    public static String cause(Throwable e) {
        if (e instanceof CharacterCodingException) {
            return "its bytes do not fit its encoding; name the right one with --encoding";
        }
        if (e instanceof InvalidPathException) {
            return "its name does not fit the locale's character set; run with LC_ALL=C.UTF-8";
        }
        if (e instanceof EOFException) {
            return "it ends too early; the download may be incomplete";
        }
        if (e instanceof UsageException) {
            return String.valueOf(e.getMessage());
        }
        if (e.getCause() != null) {
            return cause(e.getCause());
        }
        return e instanceof IOException failure ? Text.cause(failure) : "it is damaged (" + e.getMessage() + ")";
    }

    /** The first bytes as the characters of the same numbers, without consuming them. */
    public static String head(InputStream in, int length) throws IOException {
        in.mark(length);
        byte[] head = in.readNBytes(length);
        in.reset();
        return new String(head, StandardCharsets.ISO_8859_1);
    }

    private static long allowance(long packed) {
        return Math.min(MOST_UNPACKED, Math.max(ALWAYS_ALLOWED, HIGHEST_RATIO * packed));
    }

    public static void requireModest(long unpacked, long packed) throws IOException {
        require(unpacked, allowance(packed));
    }

    private static void require(long unpacked, long allowed) throws IOException {
        if (unpacked > allowed) {
            throw new IOException("it unpacks to more than the limit, which is " + HIGHEST_RATIO
                    + " times its size, at least 256 MB and at most 64 GB; unpack or split it first");
        }
    }

    private static final class Counting extends FilterInputStream {
        private final LongSupplier allowed;
        private long count;

        Counting(InputStream in, LongSupplier allowed) {
            super(in);
            this.allowed = allowed;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = super.read(into, offset, length);
            count += Math.max(0, read);
            require(count, allowed.getAsLong());
            return read;
        }

        /** A pipe cannot always say, and gzip looks for a further member only if this is positive. */
        @Override
        public int available() {
            return 1;
        }
    }
}
