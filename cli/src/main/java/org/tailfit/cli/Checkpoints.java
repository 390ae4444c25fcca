package org.tailfit.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.Journal.Entry;
import org.tailfit.io.internal.output.FileLocks;
import org.tailfit.io.internal.text.UsageException;

/** The progress of a run's main output, kept in a {@link Journal} so that another run can take it up. */
final class Checkpoints implements Closeable {
    /** The journal may lag by this much: a run that takes over computes those results again, and compares them. */
    private static final long JOURNAL_NANOS = 10_000_000;

    private final Path path;
    private final String build = Build.identity();
    private final Entry start;
    private final Destination destination;
    private final boolean journaled;

    /** The bytes of an earlier file that no journal vouches for. It gets none until all of them have been compared. */
    private final long unproven;

    private @Nullable Journal journal;
    private @Nullable Entry unwritten;
    private long writtenAt;

    /** From the entry that {@link #find} gave. */
    Checkpoints(Destination destination, boolean resume, Entry start, Console console) throws IOException {
        this.destination = destination;
        this.start = start;
        path = destination.path;
        boolean named = destination.isFile() && !FileLocks.namesAStream(path);
        journaled = named && Journal.mayWrite(path);
        if (named && !journaled) {
            console.note("warning: " + Journal.beside(path)
                    + " cannot be used, so --resume would have to compute every result again");
        }
        if (named && !resume && !destination.created && Journal.isOne(Journal.beside(path))) {
            console.note("warning: replacing " + path
                    + ", which an earlier run left unfinished; --resume completes such a file");
        }
        unproven = Journal.read(path).isEmpty() ? destination.held() : 0;
        destination.seek(start.bytes());
        record(start.series(), start.counts());
    }

    /**
     * Where to take up the run: after the last whole series, if that may be skipped and the file is as the journal says,
     * and else at the start.
     */
    static Entry find(Destination earlier, long run, boolean skippable) throws IOException {
        Path path = earlier.path;
        if (earlier.created || !earlier.isFile()) {
            return Entry.start(run);
        }
        String build = Build.identity();
        Optional<String> other = Journal.build(path).filter(name -> !name.equals(build));
        if (other.isPresent()) {
            throw new UsageException(
                    "--resume: " + path + " was begun by tailfit " + other.get() + ", and this is tailfit " + build
                            + ", whose numbers may differ; it is left as it was. Finish it with that build, or leave out --resume to replace it");
        }
        Entry last = Journal.read(path).orElse(null);
        if (last != null && last.run() != run) {
            throw new UsageException("--resume: the data or the options have changed since " + path
                    + " was begun; it is left as it was. Leave out --resume to replace it");
        }
        if (last == null || !skippable) {
            return Entry.start(run);
        }
        earlier.seek(last.bytes());
        return earlier.position() == last.bytes() && earlier.checksum() == last.checksum() ? last : Entry.start(run);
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
            journal = journal == null ? new Journal(path, build) : journal;
            journal.write(unwritten);
            unwritten = null;
            writtenAt = System.nanoTime();
        }
    }

    void finish() throws IOException {
        close();
        if (journaled) {
            Files.deleteIfExists(Journal.beside(path));
        }
    }

    @Override
    public void close() throws IOException {
        writeJournal();
        if (journal != null) {
            journal.close();
        }
    }
}
