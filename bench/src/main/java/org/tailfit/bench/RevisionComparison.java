package org.tailfit.bench;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailfit.verify.SharedData;

/**
 * The speed and the maxima of this engine beside another revision's. The two take turns in JVMs of their own, because the compiler's luck
 * moves a time by several percent.
 */
public final class RevisionComparison {
    private static final List<String> PARTS = List.of("fits", "paths", "processes");
    private static final int TURNS = 2;

    /** A time within this factor is the same, and so is a log-likelihood within this difference. */
    private static final double SAME_TIME = 1.05;

    private static final double SAME_VALUE = 0.01;

    /** The release against which the gains of the search and of simulation are targets. */
    private static final String BEFORE_ONE_SEARCH = "0b02864";

    private final Path other;
    private final boolean gains;
    private final DataOptions data;
    private final List<String> files = new ArrayList<>();
    private final Verdicts verdicts = new Verdicts(true);

    private RevisionComparison(DataOptions data) throws IOException {
        this.data = data;
        other = Path.of(data.rest().get(0));
        gains = data.market() && data.rest().get(1).startsWith(BEFORE_ONE_SEARCH);
        for (Panel panel : data.all()) {
            files.add(panel.write().toString());
        }
    }

    /** The arguments are the folder in which the other revision has been built, its commit, the parts to run or none for all, and the choice of data. */
    public static void main(String[] args) throws IOException, InterruptedException {
        DataOptions data = DataOptions.parse(args);
        List<String> parts =
                data.rest().size() > 2 ? data.rest().subList(2, data.rest().size()) : PARTS;
        if (data.rest().size() < 2 || !PARTS.containsAll(parts)) {
            System.err.println("usage: scripts/compare-revision REVISION [" + String.join("] [", PARTS) + "] "
                    + DataOptions.USAGE);
            System.exit(2);
        }
        RevisionComparison comparison = new RevisionComparison(data);
        if (parts.contains("fits")) {
            comparison.fits();
        }
        if (parts.contains("paths")) {
            comparison.paths();
        }
        if (parts.contains("processes")) {
            comparison.processes();
        }
        System.exit(comparison.verdicts.print());
    }

    /** A line for each model and panel, from the other revision's engine or from ours. */
    private List<double[]> lines(boolean theirs, String what) throws IOException, InterruptedException {
        return run(
                theirs,
                RevisionFits.class,
                Stream.concat(Stream.of(what), files.stream()).toList());
    }

    private List<double[]> run(boolean theirs, Class<?> main, List<String> arguments)
            throws IOException, InterruptedException {
        String own = Objects.requireNonNull(System.getProperty("java.class.path"));
        return Commands.java(
                ManagementFactory.getRuntimeMXBean().getInputArguments(),
                theirs ? other.resolve("engine/target/classes") + File.pathSeparator + own : own,
                main,
                arguments);
    }

    private void paths() throws IOException, InterruptedException {
        List<String> file = List.of(data.whole().write().toString());
        List<String> models = RevisionPaths.models();
        double[][] fastest = new double[2][models.size()];
        for (int turn = 0; turn < 2 * TURNS; turn++) {
            List<double[]> lines = run(turn % 2 == 0, RevisionPaths.class, file);
            for (int m = 0; m < models.size(); m++) {
                fastest[turn % 2][m] = turn < 2 ? lines.get(m)[0] : Math.min(fastest[turn % 2][m], lines.get(m)[0]);
            }
        }
        System.out.println("\n| A simulated step | Its nanoseconds | Ours | Ratio |\n|---|---|---|---|");
        for (int m = 0; m < models.size(); m++) {
            double gain = fastest[0][m] / fastest[1][m];
            System.out.printf(
                    Locale.ROOT, "| %s | %.1f | %.1f | %.1f |%n", models.get(m), fastest[0][m], fastest[1][m], gain);
            if (gain < (gains ? 10 : 1 / SAME_TIME)) {
                verdicts.atLeast("A simulated step of " + models.get(m), gains ? 10 : 1, gain);
            }
        }
    }

    private void fits() throws IOException, InterruptedException {
        List<List<double[]>> times = List.of(lines(true, "times"), lines(false, "times"));
        for (int turn = 2; turn < 2 * TURNS; turn++) {
            List<double[]> latest = lines(turn % 2 == 0, "times");
            for (int line = 0; line < latest.size(); line++) {
                double[] fastest = times.get(turn % 2).get(line);
                double[] again = latest.get(line);
                Arrays.setAll(fastest, i -> Math.min(fastest[i], again[i]));
            }
        }
        List<List<double[]>> maxima = List.of(lines(true, "maxima"), lines(false, "maxima"));
        List<Panel> panels = data.all();
        System.out.printf(
                "%n| Its time over ours, and our milliseconds | %s | Our maxima lower, higher | Its successes, ours |%n|%s%n",
                panels.stream().map(Panel::name).collect(Collectors.joining(" | ")), "---|".repeat(panels.size() + 3));
        DoubleSummaryStatistics logGains = new DoubleSummaryStatistics();
        Tally all = new Tally();
        int line = 0;
        for (String model : RevisionFits.models()) {
            StringBuilder row = new StringBuilder("| " + model);
            Tally tally = new Tally();
            for (Panel panel : panels) {
                double ours = Arrays.stream(times.get(1).get(line)).average().orElseThrow();
                double gain = Arrays.stream(times.get(0).get(line)).average().orElseThrow() / ours;
                row.append(String.format(Locale.ROOT, " | %.2fx (%.2g)", gain, ours));
                boolean targeted = gains
                        && RevisionFits.OTHERS.contains(model)
                        && !panel.equals(data.lengthy())
                        && !panel.equals(data.whole());
                if (targeted) {
                    logGains.accept(Math.log(gain));
                }
                if (gain < (targeted ? 2 : 1 / SAME_TIME)) {
                    verdicts.atLeast(model + " on " + panel.name(), targeted ? 2 : 1, gain);
                }
                tally.add(maxima.get(0).get(line), maxima.get(1).get(line));
                all.add(maxima.get(0).get(line), maxima.get(1).get(line));
                line++;
            }
            System.out.println(row + " | " + tally);
            if (tally.percentLower() > 2) {
                verdicts.atMost(model + ", percent of maxima lower", 2, tally.percentLower());
            }
        }
        verdicts.atMost("Percent of all maxima lower", 0.5, all.percentLower());
        verdicts.atLeast("Successes, ours less its", 0, all.ours - all.theirs);
        if (logGains.getCount() > 0) {
            verdicts.atLeast(
                    "Models that it had not tuned, on short and dirty series: geometric mean",
                    5,
                    Math.exp(logGains.getAverage()));
        }
    }

    /** How our maxima compare, among the fits in which both revisions succeed. */
    private static final class Tally {
        int both;
        int lower;
        int higher;
        int theirs;
        int ours;

        void add(double[] theirValues, double[] ourValues) {
            for (int i = 0; i < ourValues.length; i++) {
                double lead = ourValues[i] - theirValues[i];
                both += Double.isNaN(lead) ? 0 : 1;
                lower += lead < -SAME_VALUE ? 1 : 0;
                higher += lead > SAME_VALUE ? 1 : 0;
                theirs += Double.isNaN(theirValues[i]) ? 0 : 1;
                ours += Double.isNaN(ourValues[i]) ? 0 : 1;
            }
        }

        double percentLower() {
            return 100.0 * lower / Math.max(1, both);
        }

        @Override
        public String toString() {
            return lower + ", " + higher + " | " + theirs + ", " + ours + " |";
        }
    }

    private void processes() throws IOException, InterruptedException {
        System.out.println("\n| Whole process | Its seconds | Ours | Ratio |\n|---|---|---|---|");
        int count = data.whole().series().size();
        Path whole = Commands.csv(data.whole(), count);
        process("fit of " + data.whole().name(), 1, "fit", whole, "--dist=t");
        process("fit of " + data.whole().name(), 1, "fit", whole, "--dist=nln");
        process(
                "fit of its last 900 days",
                3,
                "fit",
                Commands.csv(data.whole().last(900), count),
                "--variance=garch,gjr",
                "--dist=skewt,sgt,glas,nln");
        // The other revision writes the fits, since both can read those.
        Path fits = Commands.temporary(".jsonl");
        ProcessBuilder fit = new ProcessBuilder(
                        other.resolve(Processes.LAUNCHER).toString(),
                        "fit",
                        whole.toString(),
                        "--variance=gjr",
                        "--dist=sgt",
                        "--format=jsonl")
                .redirectOutput(fits.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        Commands.requireSuccess(fit, fit.start().waitFor());
        process(
                "forecast of " + data.whole().name() + " from saved fits of gjr+sgt",
                8,
                "forecast",
                whole,
                "--horizon=10",
                "--fits=" + fits);
        Panel few = data.market()
                ? new Panel("dax20", SharedData.panel("dax20_prices.csv"))
                : data.whole().sample(20);
        int window = Math.min(1000, few.series().get(0).size() / 2);
        process(
                "daily backtest of " + few.name(),
                2.5,
                "backtest",
                Commands.csv(few, few.series().size()),
                "--variance=gjr",
                "--dist=ged",
                "--window=" + window);
    }

    private void process(String what, double wanted, String command, Path file, String... options)
            throws IOException, InterruptedException {
        double[] seconds = Commands.turnAbout(
                List.of(
                        Commands.tailfit(other.resolve(Processes.LAUNCHER).toString(), command, file, options),
                        Commands.tailfit(Processes.LAUNCHER, command, file, options)),
                3);
        String name = what + " " + String.join(" ", options).replaceFirst(" --fits=.*", "");
        System.out.printf(
                Locale.ROOT, "| %s | %.2f | %.2f | %.2f |%n", name, seconds[0], seconds[1], seconds[0] / seconds[1]);
        if (gains && wanted > 1) {
            verdicts.atLeast(name, wanted, seconds[0] / seconds[1]);
        }
    }
}
