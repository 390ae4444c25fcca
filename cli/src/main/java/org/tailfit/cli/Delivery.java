package org.tailfit.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tailfit.Batch;
import org.tailfit.Kernel;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.cli.Journal.Entry;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.text.Text;

/**
 * Writes a batch's results as they finish, takes up an unfinished run, and sums the run up on stderr.
 *
 * @param asked the kernel that the user asked for
 * @param noun what the results are called, in the plural
 */
record Delivery(Console console, OutputOptions output, OutputFiles files, Tailfit engine, Kernel asked, String noun) {
    /** The least time between two notes of how far a run has come. A note for each series would hold up many cores. */
    private static final long SAVE_NANOS = 10_000_000;

    /**
     * What is to be worked on.
     *
     * @param units things that each give the same number of results, as series do
     * @param fingerprint a hash of their data
     * @param separable whether nothing but the main output needs the results of units that an earlier run finished
     * @param slice the most units to have under way at once, which limits the memory that waiting results take
     */
    record Work<U, T>(
            List<U> units, long fingerprint, boolean separable, int slice, Function<List<U>, Batch<T>> start) {
        static <T> Work<Series, T> on(Panel panel, boolean separable, Function<List<Series>, Batch<T>> start) {
            return new Work<>(panel.series(), panel.fingerprint(), separable, Integer.MAX_VALUE, start);
        }

        /** Starts on the first slice of some of the units. */
        Batch<T> startSlice(List<U> rest) {
            return start.apply(rest.subList(0, Math.min(slice, rest.size())));
        }
    }

    /** Returns the exit status. */
    <U, T> int run(Work<U, T> work, Function<T, Status> statusOf, Function<Utf8Writer, Sink<T>> sinkOn)
            throws IOException {
        return run(work, statusOf, sinkOn, System.nanoTime());
    }

    /** Delivers results that are all there already, since they share work that began at this time. */
    <T> void runFinished(
            List<T> results,
            long fingerprint,
            long began,
            Function<T, Status> statusOf,
            Function<Utf8Writer, Sink<T>> sinkOn)
            throws IOException {
        run(
                new Work<>(results, fingerprint, false, Integer.MAX_VALUE, rest -> engine.map(rest, result -> result)),
                statusOf,
                sinkOn,
                began);
    }

    private <U, T> int run(
            Work<U, T> work, Function<T, Status> statusOf, Function<Utf8Writer, Sink<T>> sinkOn, long began)
            throws IOException {
        // A table cannot skip series, since it ends with remarks on all of them.
        Entry start =
                files.resumePoint(output.hash(work.fingerprint), work.separable && output.chosen() != Format.TABLE);
        List<U> rest = work.units.subList(start.series(), work.units.size());
        if (start.series() > 0) {
            console.note("resuming after " + start.series() + " of " + work.units.size() + " series");
        }
        long[] counts = start.counts().stream().mapToLong(count -> count).toArray();
        Progress progress = new Progress(console, noun);
        Batch<T> batch = work.startSlice(rest);
        long each = batch.size() / Math.max(1, Math.min(work.slice, rest.size()));
        try (progress) {
            progress.expect(each * rest.size());
            Utf8Writer writer = files.begin(start);
            if (start.series() > 0 && output.chosen() == Format.CSV) {
                writer.skipRow();
            }
            Sink<T> sink = sinkOn.apply(writer);
            boolean sharesTheScreen = files.toStandardOutput() && console.interactive();
            Iterator<T> results = batch.iterator();
            long savedAt = began;
            for (int unit = 0; unit < rest.size(); unit++) {
                if (!results.hasNext()) {
                    batch = work.startSlice(rest.subList(unit, rest.size()));
                    results = batch.iterator();
                }
                for (long i = 0; i < each; i++) {
                    if (!batch.isReady()) {
                        // Nothing that is finished stays unwritten behind a slow job.
                        writer.flush();
                    }
                    T result = results.next();
                    counts[Journal.STATUSES.indexOf(statusOf.apply(result))]++;
                    progress.step();
                    if (sharesTheScreen) {
                        progress.aside(() -> {
                            sink.accept(result);
                            writer.flush();
                        });
                    } else {
                        sink.accept(result);
                    }
                }
                if (unit == 0 || System.nanoTime() - savedAt > SAVE_NANOS) {
                    writer.flush();
                    files.record(
                            start.series() + unit + 1,
                            Arrays.stream(counts).boxed().toList());
                    savedAt = System.nanoTime();
                }
            }
            progress.aside(() -> {
                sink.finish();
                writer.flush();
            });
            files.finish();
        } finally {
            batch.close();
        }
        return sumUp(counts, batch.kernel(), (System.nanoTime() - began) / 1e9);
    }

    private int sumUp(long[] counts, Kernel kernel, double seconds) {
        List<Status> met = Journal.STATUSES.stream()
                .filter(status -> counts[Journal.STATUSES.indexOf(status)] > 0)
                .toList();
        console.note(String.format(
                Locale.ROOT,
                "%s: %s; %.2f s on %s, %s",
                noun,
                met.stream()
                        .map(status -> counts[Journal.STATUSES.indexOf(status)] + " "
                                + (noun.equals("series") && status.isSuccess() ? "done" : status.label()))
                        .collect(Collectors.joining(", ")),
                seconds,
                Text.count(engine.threads(), "thread"),
                describe(kernel)));
        if (met.contains(Status.FAULT)) {
            console.error("a fault of the program left some results with the status fault; please report it");
        }
        return exitStatus(met);
    }

    /** Names the kernels that were used, and says why if they are the scalar ones unasked. */
    private String describe(Kernel used) {
        if (used == Kernel.VECTOR) {
            return "vector kernels (" + Kernel.vectorBits() + "-bit)";
        }
        if (asked == Kernel.SCALAR) {
            return "scalar kernels";
        }
        String otherwise = Kernel.fastest() == Kernel.SCALAR
                ? "this JVM's compiler makes the vector ones slower"
                : "too little work to repay compiling the vector ones";
        return "scalar kernels (" + Kernel.vectorObstacle().orElse(otherwise) + ")";
    }

    /** That of a run which has met these statuses. */
    static int exitStatus(Collection<Status> met) {
        if (met.contains(Status.FAULT)) {
            return Main.FAULT;
        }
        return met.stream().allMatch(Status::isSuccess) ? Main.SUCCESS : Main.SOME_FAILED;
    }
}
