package org.tailfit.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Times what a new JVM does: the command from its start to its exit, and a library user's first fits. */
record Processes(DataOptions data, Verdicts verdicts) {
    static final String LAUNCHER = "scripts/tailfit";
    private static final int ROUNDS = 5;
    private static final int LARGE = 3000;

    void measure() throws IOException, InterruptedException {
        System.out.println("\n| Process | Seconds |\n|---|---|");
        Path one = Commands.csv(data.lengthy(), 1);
        Path all = Commands.csv(data.whole(), data.whole().series().size());
        for (String law : List.of("t", "nln")) {
            double[] seconds = Commands.turnAbout(
                    List.of(
                            Commands.tailfit(LAUNCHER, "fit", one, "--dist=" + law),
                            Commands.tailfit(LAUNCHER, "fit", one, "--dist=" + law, "--kernel=scalar"),
                            Commands.tailfit(LAUNCHER, "fit", all, "--dist=" + law)),
                    ROUNDS);
            row("One series, garch+" + law, seconds[0]);
            row("All of " + data.whole().name() + ", garch+" + law, seconds[2]);
            verdicts.atMost("One series, garch+" + law + ", cold, in seconds", 1, seconds[0]);
            verdicts.atMost("The same over --kernel scalar", 1.1, seconds[0] / seconds[1]);
        }
        throughput();
        for (String model : List.of("garch+t", "egarch+t", "garch+nln")) {
            firstFits(model);
        }
    }

    private void throughput() throws IOException, InterruptedException {
        Path file = Commands.csv(data.lengthy(), LARGE);
        double[] seconds = Commands.turnAbout(
                List.of(
                        Commands.tailfit(LAUNCHER, "fit", file, "--threads=1"),
                        Commands.tailfit(LAUNCHER, "fit", file, "--threads=2")),
                3);
        row("3,000 series of " + data.lengthy().name() + ", one thread", seconds[0]);
        row("The same on two threads", seconds[1]);
        Peer.ALL.get(0).run("garch+t", data.lengthy().write()).ifPresent(scivol -> {
            double fitting = scivol.milliseconds() * LARGE / 1000;
            row("scivol's fitting alone, at its time a fit", fitting);
            verdicts.atLeast("scivol's fitting of 3,000 series over our process", 6, fitting / seconds[0]);
        });
        verdicts.atLeast("3,000 series, one thread over two", 1.7, seconds[0] / seconds[1]);
    }

    private void firstFits(String model) throws IOException, InterruptedException {
        String file = data.lengthy().write().toString();
        double[][] seconds = new double[2][ROUNDS];
        for (int turn = 0; turn < 2 * ROUNDS; turn++) {
            seconds[turn % 2][turn / 2] = Commands.java(
                            List.of("--add-modules", "jdk.incubator.vector"),
                            Objects.requireNonNull(System.getProperty("java.class.path")),
                            FirstFits.class,
                            List.of(file, model, turn % 2 == 0 ? "auto" : "scalar"))
                    .get(0)[0];
        }
        String what = "A library's first 100 fits of " + model;
        row(what, Commands.median(seconds[0]));
        verdicts.atMost(
                what + ", over the scalar kernels", 1.2, Commands.median(seconds[0]) / Commands.median(seconds[1]));
    }

    private static void row(String what, double seconds) {
        System.out.printf(Locale.ROOT, "| %s | %.2f |%n", what, seconds);
    }
}
