package org.tailfit.python;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.tailfit.Batch;
import org.tailfit.internal.shared.Watch;
import org.tailfit.io.internal.frame.Frame;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.panel.Opener;

/**
 * One run of a call: what Python gave it, how far it has come, and its results. Long work runs on a thread of its own, and Python waits for it
 * a moment at a time, so that it can draw its progress bar and answer Ctrl-C.
 */
public final class Task {
    /** A brief fit to so many values takes milliseconds, to which waking another thread would add a noticeable share, and never over a second. */
    private static final int SHORT_SERIES = 12_000;

    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "tailfit-python");
        thread.setDaemon(true);
        return thread;
    });

    private final Call call;
    private final List<Frame> data;
    private final Map<String, Frame> tables = new HashMap<>();
    private final List<Sample> samples = new ArrayList<>();
    private @Nullable Saved saved;
    private final List<String> notes = new ArrayList<>();
    private final FutureTask<Results<?>> outcome;

    private volatile long total;
    private final AtomicLong done = new AtomicLong();

    private volatile boolean cancelled;
    private final Watch watch = Watch.of(() -> cancelled);

    /** The data may be in several frames, or null. */
    public Task(Call call, Frame @Nullable [] data) {
        this.data = data == null ? List.of() : List.of(data);
        this.call = call;

        outcome = new FutureTask<>(this::run);
    }

    private Results<?> run() throws IOException {
        Watch before = watch.enter();
        try {
            return call.run(this);
        } finally {
            before.enter();
        }
    }

    /** Gives the frame that an option names in a file's place. */
    public void addTable(String name, Frame frame) {
        tables.put(name, frame);
    }

    public void addSample(Sample sample) {
        samples.add(sample);
    }

    /** Gives the content of saved results, and the name by which messages know it. */
    public void setSaved(String name, byte[] content) {
        saved = new Saved(name, content);
    }

    /** Starts the work, and returns whether it is over. */
    public boolean start() {
        if (call.isBrief()
                && data.size() == 1
                && data.get(0).columns().size() == 1
                && data.get(0).cells() <= SHORT_SERIES) {
            // JPype can leave this flag set after a Ctrl-C that Python has long dealt with.
            boolean unused = Thread.interrupted();
            outcome.run();
        } else {
            THREADS.execute(outcome);
        }
        return outcome.isDone();
    }

    /** Waits for at most so long, and returns whether the work is over. */
    public boolean await(int milliseconds) {
        try {
            outcome.get(milliseconds, TimeUnit.MILLISECONDS);
        } catch (TimeoutException | ExecutionException | InterruptedException e) {
            // A failure is thrown by results(), and an interrupt is a Ctrl-C, which Python raises by itself.
        }
        return outcome.isDone();
    }

    /** The results that are finished, or the steps of the present stage if there is only one result. */
    public long done() {
        return total > 1 ? done.get() : watch.stage().done();
    }

    /** 0 while that is not known. */
    public long total() {
        return total > 1 ? total : watch.stage().total;
    }

    public void cancel() {
        cancelled = true;
        outcome.cancel(true);
    }

    /** Throws whatever the work threw. */
    public Results<?> results() throws Throwable {
        try {
            return outcome.get();
        } catch (ExecutionException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    /** What Python needs of every call at once: the kind and count of the results, the notes on the data, and the results' trouble. */
    public String opening(Results<?> results) {
        return Wire.write(
                Map.of("kind", results.kind, "size", results.size(), "notes", notes, "trouble", results.trouble()));
    }

    void note(String text) {
        notes.add(text.replaceFirst("^warning: ", ""));
    }

    boolean hasData() {
        return !data.isEmpty();
    }

    List<Frame> data() {
        return data;
    }

    Samples samples() {
        return Samples.of(samples);
    }

    @Nullable
    Saved saved() {
        return saved;
    }

    /** Opens the frames that were given, and files. */
    Opener opener() {
        return (name, dialect, workers, about, reader) -> {
            Frame table = tables.get(name);
            if (table == null) {
                Opener.ofFiles(InputStream.nullInputStream()).open(name, dialect, workers, about, reader);
            } else {
                reader.accept(table.lines());
            }
        };
    }

    void expect(long steps) {
        total = steps;
    }

    void step() {
        done.incrementAndGet();
    }

    /** Reads a batch to its end, with a step for each result. */
    <T> void drain(Batch<T> batch, Sink<T> sink) throws IOException {
        expect(batch.size());
        try (batch) {
            for (T result : batch) {
                sink.accept(result);
                step();
            }
            sink.finish();
        }
    }

    <T> List<T> collect(Batch<T> batch) throws IOException {
        List<T> results = new ArrayList<>();
        drain(batch, results::add);
        return results;
    }
}
