package org.tailfit.bench;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.verify.SharedData;

/**
 * Whole fits by this engine beside another revision's, on one core. The two take turns in JVMs of their own, because the compiler's
 * luck moves a time by more than the target allows, and each series counts with its fastest fit.
 */
public final class RevisionComparison {
    private static final List<String> MODELS = List.of(
            "constant+t",
            "garch+normal",
            "garch+t",
            "garch+skewt",
            "garch+sgt",
            "garch+nln",
            "gjr+t",
            "egarch+t",
            "robust-egarch+t");
    private static final List<String> PANELS = List.of("Dow 30", "us460", "us460, last 500 days");
    private static final int TURNS = 3;
    private static final long NANOS_A_CASE = 1_000_000_000;

    /** Every so many of the 460 stocks are fitted. */
    private static final int STRIDE = 16;

    private static final double MOST_RATIO = 1.05;

    private RevisionComparison() {}

    /** The argument is the other revision's engine jar. With none, this JVM prints its own times. */
    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length == 0) {
            printTimes();
            return;
        }
        String own = Objects.requireNonNull(System.getProperty("java.class.path"));
        List<String> classPaths = List.of(args[0] + File.pathSeparator + own, own);
        double[][][] fastest = new double[2][][];
        for (int turn = 0; turn < 2 * TURNS; turn++) {
            double[][] times = timesOn(classPaths.get(turn % 2));
            double[][] before = turn < 2 ? times : fastest[turn % 2];
            for (int row = 0; row < times.length; row++) {
                for (int i = 0; i < times[row].length; i++) {
                    times[row][i] = Math.min(times[row][i], before[row][i]);
                }
            }
            fastest[turn % 2] = times;
        }
        Verdicts verdicts = new Verdicts();
        for (int row = 0; row < fastest[0].length; row++) {
            double theirs = Arrays.stream(fastest[0][row]).average().orElseThrow();
            double ours = Arrays.stream(fastest[1][row]).average().orElseThrow();
            verdicts.atMost(
                    String.format(
                            Locale.ROOT,
                            "%s on %s: %.3g ms over %.3g",
                            MODELS.get(row / PANELS.size()),
                            PANELS.get(row % PANELS.size()),
                            ours,
                            theirs),
                    MOST_RATIO,
                    ours / theirs);
        }
        System.exit(verdicts.print());
    }

    private static double[][] timesOn(String classPath) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", classPath, RevisionComparison.class.getName()));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            double[][] times = output.lines()
                    .map(line -> Stream.of(line.split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
            if (process.waitFor() != 0) {
                throw new IOException("the timing failed on " + classPath);
            }
            return times;
        }
    }

    /** Prints a line for each model and panel, with each series' milliseconds. The first pass over all of them warms the JVM. */
    private static void printTimes() {
        List<Series> all = SharedData.panel(Engines.STOCKS);
        List<Series> stocks = IntStream.iterate(0, i -> i < all.size(), i -> i + STRIDE)
                .mapToObj(all::get)
                .toList();
        List<Series> recent = stocks.stream()
                .map(s -> Series.of(s.name(), Arrays.copyOfRange(s.values(), s.size() - 500, s.size())))
                .toList();
        List<List<Series>> panels = List.of(Engines.dow(), stocks, recent);
        MODELS.forEach(model -> panels.forEach(panel -> time(panel, Engines.model(model), NANOS_A_CASE / 4)));
        MODELS.forEach(model -> panels.forEach(
                panel -> System.out.println(Arrays.stream(time(panel, Engines.model(model), NANOS_A_CASE))
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(" ")))));
    }

    private static double[] time(List<Series> panel, Model model, long nanos) {
        Tailfit engine = Engines.oneCore(System.getProperty("kernel", "vector"));
        double[] fastest = new double[panel.size()];
        Arrays.fill(fastest, Double.POSITIVE_INFINITY);
        for (long end = System.nanoTime() + nanos; System.nanoTime() < end; ) {
            for (int i = 0; i < fastest.length; i++) {
                long start = System.nanoTime();
                Objects.requireNonNull(engine.fit(panel.get(i), model));
                fastest[i] = Math.min(fastest[i], (System.nanoTime() - start) / 1e6);
            }
        }
        return fastest;
    }
}
