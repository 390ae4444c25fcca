package org.tailfit.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times the command as a user runs it, from the JVM's start to its exit. */
final class Processes {
    private static final int ROUNDS = 5;
    private static final int COPIES = 100;
    private static final int CORES = 64;

    private final Verdicts verdicts;

    Processes(Verdicts verdicts) {
        this.verdicts = verdicts;
    }

    void measure() throws IOException, InterruptedException {
        Path panel = Files.createTempFile("tailfit", ".csv");
        Path output = Files.createTempFile("tailfit", ".jsonl");
        try {
            System.out.println("\n| Process | Seconds |\n|---|---|");
            cold();
            tile(panel, COPIES);
            String[] fit = {"scripts/tailfit", "fit", panel.toString(), "-o", output.toString()};
            throughput(fit);
            if (ThreadTimes.available()) {
                ThreadTimes smaller = ThreadTimes.of(command(fit, "--threads=2"));
                tile(panel, 4 * COPIES);
                project(smaller, ThreadTimes.of(command(fit, "--threads=2")));
            }
        } finally {
            Files.delete(panel);
            Files.delete(output);
        }
    }

    private void cold() throws IOException, InterruptedException {
        for (String law : List.of("t", "nln")) {
            String[] fit = {"scripts/tailfit", "fit", Engines.dowFile().toString(), "--columns=AA", "--dist=" + law};
            double[] seconds = turnAbout(List.of(command(fit), command(fit, "--kernel=scalar")), 2 * ROUNDS);
            row("One series, garch+" + law, seconds[0]);
            verdicts.atMost("One series, garch+" + law + ", cold, in seconds", 1, seconds[0]);
            verdicts.atMost("The same over --kernel scalar", 1.1, seconds[0] / seconds[1]);
        }
    }

    private void throughput(String[] fit) throws IOException, InterruptedException {
        List<ProcessBuilder> commands =
                new ArrayList<>(List.of(command(fit, "--threads=1"), command(fit, "--threads=2")));
        if (Files.isExecutable(Path.of("/usr/bin/taskset"))) {
            commands.add(command(fit, "--threads=1"));
            commands.get(2).command().addAll(0, List.of("/usr/bin/taskset", "-c", "0"));
        }
        double[] seconds = turnAbout(commands, ROUNDS);
        row("3,000 series, one thread", seconds[0]);
        row("3,000 series, two threads", seconds[1]);
        if (seconds.length > 2) {
            row("3,000 series, one thread, with the compiler and collector on the same core", seconds[2]);
        }
        Peer.ALL.get(0).run("garch+t", Engines.dowFile()).ifPresent(scivol -> {
            double fitting = scivol.milliseconds() * 30 * COPIES / 1000;
            row("scivol's fitting alone, at its time a fit", fitting);
            verdicts.atLeast("scivol's fitting of 3,000 series over our process", 6, fitting / seconds[0]);
        });
        verdicts.atLeast("3,000 series, one thread over two", 1.7, seconds[0] / seconds[1]);
    }

    /** Amdahl's law on what 9,000 more series cost: the main thread is serial, and the workers and the collector are not. */
    private static void project(ThreadTimes smaller, ThreadTimes larger) {
        double serial = larger.main() - smaller.main();
        double parallel = larger.workers() + larger.collector() - smaller.workers() - smaller.collector();
        double fraction = serial / (serial + parallel);
        System.out.println(
                "\n| CPU seconds on two threads | Main | Workers | Collector | Compilers |\n|---|---|---|---|---|");
        Map.of("3,000", smaller, "12,000", larger)
                .forEach((count, times) -> System.out.printf(
                        Locale.ROOT,
                        "| %s series | %.2f | %.2f | %.2f | %.2f |%n",
                        count,
                        times.main(),
                        times.workers(),
                        times.collector(),
                        times.compilers()));
        System.out.printf(
                Locale.ROOT,
                "%nSerial fraction of each further series: %.3f; projected gain on %d cores: %.1f%n",
                fraction,
                CORES,
                1 / (fraction + (1 - fraction) / CORES));
    }

    /** Writes the Dow 30 side by side so many times. */
    private static void tile(Path file, int copies) throws IOException {
        List<String> lines = Files.readAllLines(Engines.dowFile());
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(IntStream.range(0, 30 * copies)
                    .mapToObj(i -> ",s" + i)
                    .collect(Collectors.joining("", "date", "\n")));
            for (String line : lines.subList(1, lines.size())) {
                out.write(line + line.substring(line.indexOf(',')).repeat(copies - 1) + "\n");
            }
        }
    }

    private static ProcessBuilder command(String[] words, String... more) {
        return new ProcessBuilder(new ArrayList<>(
                        Stream.concat(Stream.of(words), Stream.of(more)).toList()))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
    }

    /** Each command's median time. */
    private static double[] turnAbout(List<ProcessBuilder> commands, int rounds)
            throws IOException, InterruptedException {
        double[][] seconds = new double[commands.size()][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int c = 0; c < seconds.length; c++) {
                long start = System.nanoTime();
                if (commands.get(c).start().waitFor() != 0) {
                    throw new IOException("failed: " + commands.get(c).command());
                }
                seconds[c][round] = (System.nanoTime() - start) / 1e9;
            }
        }
        return Arrays.stream(seconds)
                .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[rounds / 2])
                .toArray();
    }

    private static void row(String what, double seconds) {
        System.out.printf(Locale.ROOT, "| %s | %.2f |%n", what, seconds);
    }
}
