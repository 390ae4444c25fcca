package org.tailfit.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.Journal.Entry;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.text.UsageException;

/**
 * Everything that one run writes. All its files are claimed before any is changed, so a run that is refused leaves them all as
 * they were.
 */
final class OutputFiles implements Closeable {
    private final Console console;
    private final boolean resume;
    private final List<Destination> claimed = new ArrayList<>();

    /** The files that are written as results arrive, and their writers. */
    private final Map<Destination, Utf8Writer> streams = new LinkedHashMap<>();

    private final Thread onInterrupt = new Thread(this::sayHowToResume);
    private @Nullable Destination main;
    private @Nullable Destination side;

    /** The files that are written in one go, as a report is. */
    private final Map<Path, Destination> whole = new HashMap<>();

    private @Nullable Checkpoints checkpoints;

    private OutputFiles(Console console, boolean resume) {
        this.console = console;
        this.resume = resume;
    }

    /** Claims the results' file, a second one that is written beside it, and those that are written in one go. Any may be absent. */
    static OutputFiles claim(
            Console console, boolean resume, @Nullable Path results, @Nullable Path second, List<Path> inOneGo)
            throws IOException {
        OutputFiles files = new OutputFiles(console, resume);
        try {
            files.main = results == null ? null : files.stream(results);
            files.side = second == null ? null : files.stream(second);
            inOneGo.forEach(path -> files.whole.put(path, files.claim(path, false)));
            return files;
        } catch (UsageException refused) {
            files.close();
            throw refused;
        }
    }

    private Destination claim(Path path, boolean resumed) {
        Destination destination = Destination.claim(path, resumed, console);
        claimed.add(destination);
        return destination;
    }

    private Destination stream(Path path) {
        Destination destination = claim(path, resume);
        streams.put(destination, new Utf8Writer(destination));
        return destination;
    }

    boolean toStandardOutput() {
        return main == null;
    }

    /** Where the run starts, given its hash and whether finished series may be skipped. */
    Entry resumePoint(long run, boolean skippable) throws IOException {
        return resume && main != null ? Checkpoints.find(main, run, skippable) : Entry.start(run);
    }

    /** Empties the files, unless they are resumed, and returns the writer of the results. It comes last, after every check. */
    Utf8Writer begin(Entry start) throws IOException {
        if (main != null) {
            checkpoints = new Checkpoints(main, resume, start, console);
        }
        for (Destination destination : streams.keySet()) {
            destination.begin();
        }
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        return main == null ? new Utf8Writer(console.results()) : Objects.requireNonNull(streams.get(main));
    }

    private void sayHowToResume() {
        // The progress bar or the terminal's ^C may stand on the line.
        console.err().print(console.interactive() ? "\n" : "");
        console.note(
                main != null && main.isFile()
                        ? "stopped before the end; the same command with --resume completes " + main.path
                        : "stopped before the end; a run that writes to -o FILE can be completed with --resume");
    }

    /** The writer of the second file, or of nothing. */
    Writer second() {
        return side == null ? Writer.nullWriter() : Objects.requireNonNull(streams.get(side));
    }

    /** Writes one of the files that are written in one go, which until then keeps what it held. */
    void replace(Path path, Sink<Writer> content) throws IOException {
        Destination destination = Objects.requireNonNull(whole.get(path));
        destination.begin();
        Writer writer = new Utf8Writer(destination);
        content.accept(writer);
        writer.flush();
    }

    /** Notes that so many series are whole in the results, which must have been flushed. */
    void record(int series, List<Long> counts) throws IOException {
        if (checkpoints != null) {
            checkpoints.record(series, counts);
        }
    }

    /** Marks the run as complete. */
    void finish() throws IOException {
        for (Map.Entry<Destination, Utf8Writer> stream : streams.entrySet()) {
            stream.getValue().flush();
            stream.getKey().requireEnd();
        }
        if (checkpoints != null) {
            checkpoints.finish();
        }
    }

    @Override
    public void close() throws IOException {
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running or has run.
        }
        try {
            if (checkpoints != null) {
                checkpoints.close();
            }
        } finally {
            for (Destination destination : claimed) {
                destination.close();
            }
        }
    }
}
