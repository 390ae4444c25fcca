package org.tailfit.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tailfit.Batch;
import org.tailfit.Kernel;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.cli.write.Sink;
import org.tailfit.cli.write.Text;

/**
 * Writes a batch's results as they finish, and sums the run up on stderr.
 *
 * @param noun what the results are called, in the plural
 */
record Delivery(Console console, OutputOptions output, Tailfit engine, String noun) {

    /** Returns the exit status. */
    <T> int run(Supplier<Batch<T>> start, Function<T, Status> statusOf, Function<Writer, Sink<T>> sinkOn)
            throws IOException {
        long began = System.nanoTime();
        Map<Status, Long> counts = new EnumMap<>(Status.class);
        Kernel kernel;
        try (Batch<T> batch = start.get();
                Writer writer = output.open(console);
                Progress progress = new Progress(console, noun, batch.size())) {

            Sink<T> sink = sinkOn.apply(writer);
            for (T result : batch) {
                counts.merge(statusOf.apply(result), 1L, Long::sum);
                progress.step();
                Progress.Printing printing = () -> {
                    sink.accept(result);
                    writer.flush();
                };
                if (output.toFile()) {
                    printing.run();
                } else {
                    progress.aside(printing);
                }
            }
            progress.aside(() -> {
                sink.finish();
                writer.flush();
            });
            kernel = batch.kernel();
        }
        StringJoiner tally = new StringJoiner(", ");
        counts.forEach((status, count) ->
                tally.add(count + " " + (noun.equals("series") && status.isSuccess() ? "done" : status.label())));
        console.note(String.format(
                Locale.ROOT,
                "%s: %s; %.2f s on %s, %s",
                noun,
                tally,
                (System.nanoTime() - began) / 1e9,
                Text.count(engine.threads(), "thread"),
                kernel == Kernel.VECTOR ? "vector kernels (" + Kernel.vectorBits() + "-bit)" : "scalar kernels"));
        return counts.keySet().stream().allMatch(Status::isSuccess) ? Main.SUCCESS : Main.SOME_FAILED;
    }
}
