package org.tailfit.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What limits each command on many cores. A run is repeated with more series, and the threads' CPU times show how much of the further work
 * fell to the main thread.
 */
record ManyCores(DataOptions data, Verdicts verdicts) {
    private static final int CORES = 64;
    private static final int GROWTH = 5;

    /** A command, and the number of series that keeps it busy for some seconds. */
    private record Job(String command, int series, List<String> options) {}

    private static final List<Job> JOBS = List.of(
            new Job("fit", 8000, List.of()),
            new Job("mixture", 1500, List.of()),
            new Job("grid", 150, List.of("--over=nu=3:12:40,beta1=0.8:0.95:30")),
            new Job("forecast", 8000, List.of()),
            new Job("backtest", 100, List.of("--window=200", "--refit-every=5")));

    void measure() throws IOException, InterruptedException {
        if (!ThreadTimes.available()) {
            System.err.println("skipping cores: it reads threads' times from Linux's /proc");
            return;
        }
        Panel panel = data.whole().last(1000);
        System.out.println(
                "\n| CPU seconds of the further series | Main | Workers | Collector | Serial fraction | Projected gain on "
                        + CORES + " cores |\n|---|---|---|---|---|---|");
        for (Job job : JOBS) {
            ThreadTimes smaller = times(job, panel, job.series);
            ThreadTimes larger = times(job, panel, GROWTH * job.series);
            double main = larger.main() - smaller.main();
            double workers = larger.workers() - smaller.workers();
            double collector = larger.collector() - smaller.collector();
            // The collector's threads share a pause's work, so it counts as parallel.
            double fraction = Math.max(0, main) / (main + workers + collector);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2f | %.2f | %.2f | %.3f | %.0f |%n",
                    job.command,
                    main,
                    workers,
                    collector,
                    fraction,
                    1 / (fraction + (1 - fraction) / CORES));
            verdicts.atMost("Serial percent of " + job.command, 1, 100 * fraction);
        }
        Path file = Commands.csv(panel, GROWTH * JOBS.get(0).series);
        String cores = "--threads=" + Runtime.getRuntime().availableProcessors();
        double[] seconds = Commands.turnAbout(
                List.of(
                        Commands.tailfit(Processes.LAUNCHER, "fit", file, "--threads=" + CORES),
                        Commands.tailfit(Processes.LAUNCHER, "fit", file, cores)),
                3);
        verdicts.atMost("fit with --threads=" + CORES + " over " + cores, 1.1, seconds[0] / seconds[1]);
    }

    private static ThreadTimes times(Job job, Panel panel, int series) throws IOException, InterruptedException {
        Path file = Commands.csv(panel, series);
        try {
            String[] options = Stream.concat(job.options.stream(), Stream.of("--threads=2"))
                    .toArray(String[]::new);
            return ThreadTimes.of(Commands.tailfit(Processes.LAUNCHER, job.command, file, options));
        } finally {
            Files.delete(file);
        }
    }
}
