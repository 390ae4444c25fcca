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

/**
 * The file {@code OUTPUT.resume}, which exists while a run is unfinished: one line that says which run it is and how far
 * it came. It is rewritten in place as series become whole in the output.
 */
final class Journal implements Closeable {
    static final List<Status> STATUSES =
            List.of(Status.CONVERGED, Status.BOUNDARY, Status.NOT_CONVERGED, Status.FAILED);

    private static final String MAGIC = "tailfit-resume-1";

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

    Journal(Path output) throws IOException {
        file = new RandomAccessFile(beside(output).toFile(), "rw");
    }

    static Path beside(Path output) {
        return output.resolveSibling(output.getFileName() + ".resume");
    }

    /** Empty if there is no journal, or it is torn. */
    static Optional<Entry> read(Path output) throws IOException {
        List<String> words = List.of(text(output).strip().split(" ", -1));
        if (words.size() != 5 + STATUSES.size() || !words.get(0).equals(MAGIC)) {
            return Optional.empty();
        }
        try {
            List<Long> numbers = words.stream()
                    .skip(1)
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
                ? Files.isRegularFile(path)
                        && Files.isWritable(path)
                        && (Files.size(path) == 0 || text(output).startsWith(MAGIC))
                : Files.isWritable(Objects.requireNonNull(path.toAbsolutePath().getParent()));
    }

    private static String text(Path output) throws IOException {
        if (!Files.isRegularFile(beside(output))) {
            return "";
        }
        try (InputStream in = Files.newInputStream(beside(output))) {
            return new String(in.readNBytes(512), StandardCharsets.ISO_8859_1);
        }
    }

    /** Every entry has the same length, so that one write replaces the last. */
    void write(Entry entry) throws IOException {
        StringBuilder line = new StringBuilder(MAGIC);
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
