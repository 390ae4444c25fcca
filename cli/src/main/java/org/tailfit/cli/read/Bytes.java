package org.tailfit.cli.read;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.tailfit.cli.write.Text;

/** Opens a file, a folder or standard input, and tells its format by its first bytes, not its name. */
final class Bytes {
    private static final long ALWAYS_ALLOWED = 256L << 20;
    private static final long MOST_UNPACKED = 64L << 30;
    private static final int HIGHEST_RATIO = 200;
    private static final int BUFFER = 1 << 16;

    private Bytes() {}

    /** The content, unpacked if it is gzip. The stream supports marks. */
    static InputStream open(String file, InputStream stdin) throws IOException {
        Counting raw =
                new Counting(file.equals("-") ? stdin : Files.newInputStream(Path.of(file)), () -> Long.MAX_VALUE);
        InputStream in = new BufferedInputStream(raw, BUFFER);
        return startsWith(in, "\u001f\u008b")
                ? new BufferedInputStream(
                        new Counting(new GZIPInputStream(in, BUFFER), () -> allowance(raw.count)), BUFFER)
                : in;
    }

    static Lines lines(
            String file, InputStream stdin, Dialect dialect, Pipeline.Workers workers, Consumer<String> notes)
            throws IOException {
        if (!file.equals("-") && Files.isDirectory(Path.of(file))) {
            return ParquetTable.open(PartFiles.in(Path.of(file), notes), notes);
        }
        InputStream in = open(file, stdin);
        try {
            if (isParquet(in)) {
                return ParquetTable.open(List.of(new PartFiles.Part(seekable(file, in), "", Map.of())), notes);
            }
            if (startsWith(in, "PK\u0003\u0004")) {
                return new XlsxWorkbook(seekable(file, in)).lines(dialect.sheet(), notes);
            }
            if (startsWith(in, "\u00d0\u00cf\u0011\u00e0")) {
                return new XlsWorkbook(seekable(file, in)).lines(dialect.sheet(), notes);
            }
            return text(file, in, dialect, workers, notes);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    static boolean isParquet(InputStream in) throws IOException {
        return startsWith(in, "PAR1\u0015") || startsWith(in, "PAR1\u0000");
    }

    private static Lines text(
            String file, InputStream in, Dialect dialect, Pipeline.Workers workers, Consumer<String> notes)
            throws IOException {
        Decoding decoding = new Decoding(in, dialect.encoding(), notes);
        // No encoding takes more than four bytes a character.
        int length = 4 * (DelimitedText.SAMPLE + 2);
        in.mark(length);
        byte[] head = in.readNBytes(length);
        in.reset();
        char separator =
                DelimitedText.separator(decoding.reader(new ByteArrayInputStream(head)), dialect.separator(), notes);
        if (!decoding.isBytewise()
                || !ParallelText.takes(separator)
                || IntStream.range(0, head.length).noneMatch(i -> head[i] == '\n')) {
            return DelimitedText.open(decoding.reader(in), separator, 0);
        }
        FileChannel channel = head.length == length && isPlainFile(file) ? FileChannel.open(Path.of(file)) : null;
        if (channel != null) {
            in.close();
        }
        Iterator<Supplier<byte[]>> stretches =
                channel == null ? Stretches.of(in, ParallelText.STRETCH) : Stretches.of(channel, ParallelText.STRETCH);
        return new Lines(
                new ParallelText(stretches, separator, CellRules.codes(dialect), decoding, workers),
                false,
                null,
                channel == null ? in : channel);
    }

    /** Workbooks and Parquet are read from the end, so a pipe or a packed file goes through a temporary copy. It closes the stream. */
    private static Path seekable(String file, InputStream in) throws IOException {
        try (in) {
            if (isPlainFile(file)) {
                return Path.of(file);
            }
            Path path = temporaryFile();
            try (OutputStream copy = Files.newOutputStream(path)) {
                in.transferTo(copy);
            }
            return path;
        }
    }

    /** An empty file that lasts as long as the JVM. */
    static Path temporaryFile() throws IOException {
        Path path = Files.createTempFile("tailfit", null);
        path.toFile().deleteOnExit();
        return path;
    }

    /** Why a file could not be read. The libraries report a damaged file by many kinds of unchecked exception. */
    static String cause(Throwable e) {
        if (e instanceof CharacterCodingException) {
            return "its bytes do not fit its encoding; name the right one with --encoding";
        }
        if (e instanceof EOFException) {
            return "it ends too early; the download may be incomplete";
        }
        if (e.getCause() != null) {
            return cause(e.getCause());
        }
        return e instanceof IOException failure ? Text.cause(failure) : "it is damaged (" + e.getMessage() + ")";
    }

    /** Whether it is neither a pipe nor packed. */
    private static boolean isPlainFile(String file) throws IOException {
        if (file.equals("-") || !Files.isRegularFile(Path.of(file))) {
            return false;
        }
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            return in.read() != 0x1f;
        }
    }

    static boolean startsWith(InputStream in, String latin1) throws IOException {
        in.mark(latin1.length());
        byte[] head = in.readNBytes(latin1.length());
        in.reset();
        return new String(head, StandardCharsets.ISO_8859_1).equals(latin1);
    }

    private static long allowance(long packed) {
        return Math.min(MOST_UNPACKED, Math.max(ALWAYS_ALLOWED, HIGHEST_RATIO * packed));
    }

    static void requireModest(long unpacked, long packed) throws IOException {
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
