package org.tailfit.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailfit.Status;
import org.tailfit.io.internal.output.FileLocks;

/**
 * The file {@code OUTPUT.resume}, which exists while a run is unfinished: one line that says which build and run it
 * is, and how far it came. It is rewritten in place as series become whole in the output.
 */
final class Journal implements Closeable {
    static final List<Status> STATUSES =
            List.of(Status.CONVERGED, Status.BOUNDARY, Status.NOT_CONVERGED, Status.FAILED, Status.FAULT);

    /** The first word of every version's line. Since version 2, the second is the {@link Build#identity}. */
    private static final String PREFIX = "tailfit-resume-";

    private static final String MAGIC = PREFIX + 2;

    /**
     * @param run a hash of the command, its options and its data
     * @param counts the results so far, in the order of {@link #STATUSES}
     */
    record Entry(long run, int series, long bytes, long checksum, List<Long> counts) {
        static Entry start(long run) {
            return new Entry(run, 0, 0, 0, Collections.nCopies(STATUSES.size(), 0L));
        }
    }

    private final RandomAccessFile file;

    private final String build;

    Journal(Path output, String build) throws IOException {
        this.build = build;
        file = new RandomAccessFile(beside(output).toFile(), "rw");
        file.setLength(0);
    }

    /** It stands beside the file itself, by whatever link that is reached. */
    static Path beside(Path output) throws IOException {
        Path real = FileLocks.real(output);
        return real.resolveSibling(real.getFileName() + ".resume");
    }

    /** Whether a file is a journal, of any version. */
    static boolean isOne(Path file) throws IOException {
        return text(file).startsWith(PREFIX);
    }

    /** The build that began an output; empty if there is no journal. */
    static Optional<String> build(Path output) throws IOException {
        List<String> words = words(output);
        if (words.size() < 3 || !words.get(0).startsWith(PREFIX)) {
            return Optional.empty();
        }
        return Optional.of(words.get(0).equals(PREFIX + 1) ? "0.1.0" : words.get(1));
    }

    private static List<String> words(Path output) throws IOException {
        return List.of(text(beside(output)).strip().split(" ", -1));
    }

    /** Empty if there is no journal, or it is torn. */
    static Optional<Entry> read(Path output) throws IOException {
        List<String> words = words(output);
        if (words.size() != 6 + STATUSES.size() || !words.get(0).equals(MAGIC)) {
            return Optional.empty();
        }
        try {
            List<Long> numbers = words.stream()
                    .skip(2)
                    .map(word -> Long.parseUnsignedLong(word, 16))
                    .toList();
            return Optional.of(new Entry(
                    numbers.get(0),
                    numbers.get(1).intValue(),
                    numbers.get(2),
                    numbers.get(3),
                    numbers.subList(4, numbers.size())));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** Whether the name is free, or taken by a journal and not by a file of the user's. */
    static boolean mayWrite(Path output) throws IOException {
        Path path = beside(output);
        return Files.exists(path)
                ? Files.isRegularFile(path) && Files.isWritable(path) && (Files.size(path) == 0 || isOne(path))
                : Files.isWritable(Objects.requireNonNull(path.toAbsolutePath().getParent()));
    }

    private static String text(Path path) throws IOException {
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(path)) {
            return new String(in.readNBytes(512), StandardCharsets.ISO_8859_1);
        }
    }

    /** Every entry has the same length, so that one write replaces the last. */
    void write(Entry entry) throws IOException {
        StringBuilder line = new StringBuilder(MAGIC).append(' ').append(build);
        Stream.concat(Stream.of(entry.run, (long) entry.series, entry.bytes, entry.checksum), entry.counts.stream())
                .forEach(number -> line.append(' ').append(HexFormat.of().toHexDigits(number.longValue())));
        file.seek(0);
        file.write(line.append('\n').toString().getBytes(StandardCharsets.US_ASCII));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
