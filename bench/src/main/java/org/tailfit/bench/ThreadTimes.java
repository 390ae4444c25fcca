package org.tailfit.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The CPU seconds of a JVM's threads by their kind, read from Linux's {@code /proc} while it runs. */
record ThreadTimes(double main, double workers, double collector, double compilers) {
    private record Seen(String name, double seconds) {}

    static boolean available() {
        return Files.isReadable(Path.of("/proc/self/schedstat"));
    }

    static ThreadTimes of(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.start();
        Map<Path, Seen> threads = new HashMap<>();
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            try (Stream<Path> tasks = Files.list(Path.of("/proc", String.valueOf(process.pid()), "task"))) {
                for (Path task : tasks.toList()) {
                    double nanoseconds = Double.parseDouble(
                            Files.readString(task.resolve("schedstat")).split(" ", 2)[0]);
                    threads.put(task, new Seen(Files.readString(task.resolve("comm")), nanoseconds / 1e9));
                }
            } catch (IOException | UncheckedIOException threadEnded) {
                // Its last reading stands.
            }
        }
        Commands.requireSuccess(command, process.exitValue());
        ToDoubleFunction<String> sum = pattern -> threads.values().stream()
                .filter(seen -> Pattern.compile(pattern).matcher(seen.name).lookingAt())
                .mapToDouble(Seen::seconds)
                .sum();
        return new ThreadTimes(
                sum.applyAsDouble("java|VM Thread"),
                sum.applyAsDouble("ForkJoin"),
                sum.applyAsDouble("GC "),
                sum.applyAsDouble("C[12] "));
    }
}
