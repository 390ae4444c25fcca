package org.tailfit.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.tailfit.verify.SharedData;

/** Times the peers that are installed, by the scripts in {@code bench/peers}. */
final class Peers {
    private Peers() {}

    /** Milliseconds a fit on the Dow 30, by keys like {@code scivol garch+t}. */
    static Map<String, Double> measure() throws InterruptedException {
        String data =
                SharedData.folder().orElseThrow().resolve("dow30_returns.csv").toString();
        Map<String, Double> times = new LinkedHashMap<>();
        run(times, "python3", "bench/peers/time_python.py", data);
        run(times, "Rscript", "bench/peers/time_r.R", data);
        return times;
    }

    private static void run(Map<String, Double> times, String... command) throws InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(Redirect.INHERIT);
        builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
        try {
            Process process = builder.start();
            try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
                lines.lines()
                        .map(line -> line.split("\t", -1))
                        .forEach(cells -> times.put(cells[0], Double.valueOf(cells[1])));
            }
            if (process.waitFor() != 0) {
                System.err.println(command[1] + " failed; some peers are missing from the report");
            }
        } catch (IOException e) {
            System.err.println("skipping " + command[1] + ": " + e.getMessage());
        }
    }
}
