package org.tailfit.bench;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The speed and the maxima of this engine beside another revision's. The two take turns in JVMs of their own, because the compiler's luck
 * moves a time by several percent.
 */
public final class RevisionComparison {
    private static final int TURNS = 2;
    private static final int MOST_SERIES = 40;

    /** A time within this factor is the same, and so is a log-likelihood within this difference. */
    private static final double SAME_TIME = 1.05;

    private static final double SAME_VALUE = 0.01;

    private RevisionComparison() {}

    /** The arguments are the folder in which the other revision has been built, and the choice of data. */
    public static void main(String[] args) throws IOException, InterruptedException {
        DataOptions data = DataOptions.parse(args);
        if (data.rest().size() != 1) {
            System.err.println("usage: scripts/compare-revision REVISION " + DataOptions.USAGE);
            System.exit(2);
        }
        Path other = Path.of(data.rest().get(0));
        Verdicts verdicts = new Verdicts(true);
        fits(other, data.all().stream().map(panel -> panel.sample(MOST_SERIES)).toList(), verdicts);
        Path file = Commands.csv(data.whole(), data.whole().series().size());
        for (String law : List.of("t", "nln")) {
            double[] seconds = Commands.turnAbout(
                    List.of(
                            Commands.tailfit(
                                    other.resolve(Processes.LAUNCHER).toString(), "fit", file, "--dist=" + law),
                            Commands.tailfit(Processes.LAUNCHER, "fit", file, "--dist=" + law)),
                    5);
            row("garch+" + law, data.whole().name() + ", whole process", 1000 * seconds[0], 1000 * seconds[1], "| |");
        }
        System.exit(verdicts.print());
    }

    private static void fits(Path other, List<Panel> panels, Verdicts verdicts)
            throws IOException, InterruptedException {
        List<String> files = new ArrayList<>();
        for (Panel panel : panels) {
            files.add(panel.write().toString());
        }
        String own = Objects.requireNonNull(System.getProperty("java.class.path"));
        List<String> classPaths = List.of(other.resolve("engine/target/classes") + File.pathSeparator + own, own);
        List<List<double[]>> sides = new ArrayList<>();
        for (int turn = 0; turn < 2 * TURNS; turn++) {
            List<double[]> lines = Commands.java(
                    ManagementFactory.getRuntimeMXBean().getInputArguments(),
                    classPaths.get(turn % 2),
                    RevisionFits.class,
                    files);
            if (turn < 2) {
                sides.add(lines);
            }
            for (int line = 0; line < lines.size(); line += 2) {
                double[] fastest = sides.get(turn % 2).get(line);
                double[] latest = lines.get(line);
                Arrays.setAll(fastest, i -> Math.min(fastest[i], latest[i]));
            }
        }
        System.out.println(
                "\n| Model | Data | Its ms | Ours | Ratio | Our maxima lower, higher | Its successes, ours |\n|---|---|---|---|---|---|---|");
        for (int line = 0; line < sides.get(0).size(); line += 2) {
            String model = RevisionFits.MODELS.get(line / 2 / panels.size());
            String name = panels.get(line / 2 % panels.size()).name();
            double theirs = Arrays.stream(sides.get(0).get(line)).average().orElseThrow();
            double ours = Arrays.stream(sides.get(1).get(line)).average().orElseThrow();
            row(
                    model,
                    name,
                    theirs,
                    ours,
                    Engines.isMixture(model)
                            ? "| |"
                            : maxima(sides.get(0).get(line + 1), sides.get(1).get(line + 1)));
            if (ours > SAME_TIME * theirs) {
                verdicts.atMost(model + " on " + name + ", over the other revision", SAME_TIME, ours / theirs);
            }
        }
    }

    private static String maxima(double[] theirs, double[] ours) {
        double[] leads = IntStream.range(0, ours.length)
                .mapToDouble(i -> ours[i] - theirs[i])
                .toArray();
        return Arrays.stream(leads).filter(lead -> lead < -SAME_VALUE).count() + ", "
                + Arrays.stream(leads).filter(lead -> lead > SAME_VALUE).count() + " | "
                + Arrays.stream(theirs).filter(Double::isFinite).count() + ", "
                + Arrays.stream(ours).filter(Double::isFinite).count() + " |";
    }

    private static void row(String model, String data, double theirs, double ours, String rest) {
        System.out.printf(
                Locale.ROOT, "| %s | %s | %.3g | %.3g | %.2f | %s%n", model, data, theirs, ours, theirs / ours, rest);
    }
}
