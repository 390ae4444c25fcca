package org.tailfit.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.Journal.Entry;

/** The main output of a run, with the record of progress that lets another run take it up. */
final class Checkpoints implements Closeable {
    /** The journal may lag by this much: a run that takes over computes those results again, and compares them. */
    private static final long JOURNAL_NANOS = 10_000_000;

    private final Path path;
    private final Entry start;
    private final Destination destination;
    private final boolean journaled;

    /** The bytes of an earlier file that no journal vouches for. It gets none until all of them have been compared. */
    private final long unproven;

    private @Nullable Journal journal;
    private @Nullable Entry unwritten;
    private long writtenAt;

    /** From the entry that {@link #find} gave. */
    Checkpoints(Path path, boolean resume, Entry start) throws IOException {
        this.path = path;
        this.start = start;
        unproven = resume && Files.isRegularFile(path) && Journal.read(path).isEmpty() ? Files.size(path) : 0;
        destination = Destination.open(path, resume);
        destination.pass(start.bytes());
        journaled = Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS) && Journal.mayWrite(path);

        record(start.series(), start.counts());
    }

    /**
     * Where to take up the run: after the last whole series, if that may be skipped and the file is as the journal says,
     * and else at the start.
     */
    static Entry find(Path path, long run, boolean skippable) throws IOException {
        Entry last = Files.isRegularFile(path) ? Journal.read(path).orElse(null) : null;
        if (last != null && last.run() != run) {
            throw new UsageException("--resume: the data or the options have changed since " + path
                    + " was begun; it is left as it was. Leave out --resume to replace it");
        }
        if (last == null || !skippable) {
            return Entry.start(run);
        }
        try (Destination earlier = Destination.open(path, true)) {
            earlier.pass(last.bytes());
            return earlier.position() == last.bytes() && earlier.checksum() == last.checksum()
                    ? last
                    : Entry.start(run);
        }
    }

    OutputStream stream() {
        return destination;
    }

    /** Notes that so many series are whole in the output, which must have been flushed. */
    void record(int series, List<Long> counts) throws IOException {
        if (journaled && (unproven == 0 || destination.position() > unproven)) {
            unwritten =
                    new Entry(start.run(), series, destination.position(), destination.checksum(), List.copyOf(counts));
            if (journal == null || System.nanoTime() - writtenAt > JOURNAL_NANOS) {
                writeJournal();
            }
        }
    }

    private void writeJournal() throws IOException {
        if (unwritten != null) {
            journal = journal == null ? new Journal(path) : journal;
            journal.write(unwritten);
            unwritten = null;
            writtenAt = System.nanoTime();
        }
    }

    void finish() throws IOException {
        destination.requireEnd();
        close();
        if (journaled) {
            Files.deleteIfExists(Journal.beside(path));
        }
    }

    @Override
    public void close() throws IOException {
        try (destination) {
            writeJournal();
            if (journal != null) {
                journal.close();
            }
        }
    }
}
