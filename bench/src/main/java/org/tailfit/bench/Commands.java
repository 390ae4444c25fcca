package org.tailfit.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tailfit.Series;

/** Runs and times other processes. */
final class Commands {
    /** The command's exit status when some fits did not converge. */
    private static final int SOME_FAILED = 3;

    private Commands() {}

    /** A launcher with arguments. Its results go to a temporary file, and its messages nowhere. */
    static ProcessBuilder tailfit(String launcher, String command, Path input, String... options) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                launcher, command, input.toString(), "-o", temporary(".jsonl").toString()));
        words.addAll(List.of(options));
        return new ProcessBuilder(words)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
    }

    static Path temporary(String suffix) throws IOException {
        Path file = Files.createTempFile("tailfit", suffix);
        file.toFile().deleteOnExit();
        return file;
    }

    /** Writes a temporary CSV file of so many series, which are the panel's in turn, to four decimals. */
    static Path csv(Panel panel, int count) throws IOException {
        List<double[]> columns = panel.series().stream().map(Series::values).toList();
        int rows = columns.stream().mapToInt(column -> column.length).max().orElseThrow();
        Path file = temporary(".csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(IntStream.range(0, count).mapToObj(i -> "s" + i).collect(Collectors.joining(",", "", "\n")));
            for (int t = 0; t < rows; t++) {
                int row = t;
                List<String> cells = columns.stream()
                        .map(column -> row < column.length ? String.valueOf(Math.rint(1e4 * column[row]) / 1e4) : "")
                        .toList();
                out.write(IntStream.range(0, count)
                        .mapToObj(i -> cells.get(i % cells.size()))
                        .collect(Collectors.joining(",", "", "\n")));
            }
        }
        return file;
    }

    static void requireSuccess(ProcessBuilder command, int status) throws IOException {
        if (status != 0 && status != SOME_FAILED) {
            throw new IOException("failed: " + command.command());
        }
    }

    /** Each command's median seconds, when they take turns. */
    static double[] turnAbout(List<ProcessBuilder> commands, int rounds) throws IOException, InterruptedException {
        double[][] seconds = new double[commands.size()][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int c = 0; c < seconds.length; c++) {
                long start = System.nanoTime();
                requireSuccess(commands.get(c), commands.get(c).start().waitFor());
                seconds[c][round] = (System.nanoTime() - start) / 1e9;
            }
        }
        return Arrays.stream(seconds).mapToDouble(Commands::median).toArray();
    }

    static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    /** Runs a class in a JVM of its own, and returns the numbers on each line that it prints. */
    static List<double[]> java(List<String> flags, String classPath, Class<?> main, List<String> arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(flags);
        command.addAll(List.of("-cp", classPath, main.getName()));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            List<double[]> lines = output.lines().map(Panel::numbers).toList();
            if (process.waitFor() != 0) {
                throw new IOException("failed: " + command);
            }
            return lines;
        }
    }
}
