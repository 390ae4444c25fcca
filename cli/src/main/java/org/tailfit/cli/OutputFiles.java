package org.tailfit.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.Journal.Entry;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.text.UsageException;

/**
 * Everything that one run writes: its results, as they arrive, and any files beside them, each of which is replaced whole. All are claimed
 * before any is changed, so a run that is refused leaves them as they were.
 */
final class OutputFiles implements Closeable {
    private final Console console;
    private final boolean resume;
    private final Thread onInterrupt = new Thread(this::stop);
    private @Nullable Destination main;
    private @Nullable Checkpoints checkpoints;
    private @Nullable Utf8Writer results;
    private @Nullable Pipe pipe;
    private final Map<Path, SideFile> beside = new ConcurrentHashMap<>();

    /** The writers of those files that grow with the results. */
    private final Map<Path, Writer> growing = new LinkedHashMap<>();

    private Writer second = Writer.nullWriter();

    private volatile boolean finished;

    private OutputFiles(Console console, boolean resume) {
        this.console = console;
        this.resume = resume;
    }

    /** Claims the results' file, a second one that is written beside it, and those that are written in one go. Any may be absent. */
    static OutputFiles claim(
            Console console, boolean resume, @Nullable Path results, @Nullable Path second, List<Path> inOneGo)
            throws IOException {
        OutputFiles files = new OutputFiles(console, resume);
        Runtime.getRuntime().addShutdownHook(files.onInterrupt);
        try {
            files.main = results == null ? null : Destination.claim(results, resume, console);
            if (second != null) {
                files.claim(second);
                files.second = files.growing(second);
            }
            inOneGo.forEach(files::claim);
            return files;
        } catch (UsageException refused) {
            files.close();
            throw refused;
        }
    }

    private SideFile claim(Path path) {
        return beside.computeIfAbsent(path, unclaimed -> new SideFile(unclaimed, console));
    }

    boolean toStandardOutput() {
        return main == null;
    }

    /** Where the run starts, given its hash and whether finished series may be skipped. */
    Entry resumePoint(long run, boolean skippable) throws IOException {
        return resume && main != null ? Checkpoints.find(main, run, skippable) : Entry.start(run);
    }

    /** Empties the results' file, unless it is resumed, and returns its writer. It comes last, after every check. */
    Utf8Writer begin(Entry start) throws IOException {
        if (main != null) {
            checkpoints = new Checkpoints(main, resume, start, console);
            main.begin();
        }
        OutputStream out = main == null ? console.results() : main;
        pipe = beside.isEmpty() ? null : new Pipe(out);
        results = new Utf8Writer(pipe == null ? out : pipe);
        return results;
    }

    private void stop() {
        beside.values().forEach(SideFile::abandon);
        if (results == null || finished) {
            return;
        }
        // The progress bar or the terminal's ^C may stand on the line.
        console.err().print(console.interactive() ? "\n" : "");
        console.note(
                main != null && main.isFile()
                        ? "stopped before the end; the same command with --resume completes " + main.path
                        : "stopped before the end; a run that writes to -o FILE can be completed with --resume");
    }

    /** The writer of the second file, or of nothing. */
    Writer second() {
        return second;
    }

    /** The writer of a claimed file that is complete when the results are, or of nothing. */
    Writer growing(@Nullable Path path) {
        return path == null
                ? Writer.nullWriter()
                : growing.computeIfAbsent(path, claimed -> new Utf8Writer(Objects.requireNonNull(beside.get(claimed))));
    }

    /** Writes one of the files that are written in one go. */
    void replace(Path path, Sink<Writer> content) throws IOException {
        SideFile file = Objects.requireNonNull(beside.get(path));
        Writer writer = new Utf8Writer(file);
        content.accept(writer);
        writer.flush();
        file.commit();
    }

    /** Notes that so many series are whole in the results, which must have been flushed. */
    void record(int series, List<Long> counts) throws IOException {
        if (checkpoints != null) {
            checkpoints.record(series, counts);
        }
    }

    /** Marks the results and the files that grow with them as complete. */
    void finish() throws IOException {
        Objects.requireNonNull(results).flush();
        if (main != null) {
            main.requireEnd();
        }
        for (Map.Entry<Path, Writer> file : growing.entrySet()) {
            file.getValue().flush();
            Objects.requireNonNull(beside.get(file.getKey())).commit();
        }
        if (checkpoints != null) {
            checkpoints.finish();
        }
        finished = true;
    }

    /** Releases the files. If the reader of the results has left, the run ends as any other does on a closed pipe. */
    @Override
    public void close() throws IOException {
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running or has run.
        }
        Destination destination = main;
        Checkpoints journal = checkpoints;
        try (destination;
                journal) {
            for (SideFile file : beside.values()) {
                file.close();
            }
        }
        Optional<IOException> left = Optional.ofNullable(pipe).flatMap(Pipe::failure);
        if (finished && left.isPresent()) {
            console.note("the reader of the results left before their end; the run went on, to write its files");
            throw left.get();
        }
    }
}
