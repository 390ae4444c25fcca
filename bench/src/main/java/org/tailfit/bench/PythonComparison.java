package org.tailfit.bench;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The installed Python package: a loop of single fits beside the peers', and a whole DataFrame beside the Java library. */
record PythonComparison(DataOptions data, Verdicts verdicts) {
    void measure() throws IOException, InterruptedException {
        List<String> lines = Peer.lines(
                        true,
                        "bench/peers/package.py",
                        data.lengthy().write().toString(),
                        data.whole().write().toString())
                .orElse(null);
        if (lines == null) {
            System.err.println("skipping the Python package: not installed");
            return;
        }
        System.out.println("\n| From Python | Milliseconds |\n|---|---|");
        Map<String, Double> times = new HashMap<>();
        for (String line : lines) {
            String[] cells = line.split("\t", -1);
            times.put(cells[0], Double.parseDouble(cells[2]));
            System.out.printf(Locale.ROOT, "| %s | %.3g |%n", cells[1], Double.parseDouble(cells[2]));
        }
        ratio(times, "arch", "loop")
                .ifPresent(ratio -> verdicts.atLeast(
                        "A loop of single fits on " + data.lengthy().name() + ", arch over ours", 20, ratio));
        verdicts.atMost(
                "Milliseconds a fit in its slowest stretch of 30, after the first 150",
                3,
                Objects.requireNonNull(times.get("stretch")));
        ratio(times, "scivol", "loop").ifPresent(ratio -> verdicts.atLeast("The same, scivol over ours", 8, ratio));
        verdicts.atMost(
                "A DataFrame of " + data.whole().name() + ", over the Java library",
                1.3,
                ratio(times, "frame", "library").orElseThrow());
    }

    private static Optional<Double> ratio(Map<String, Double> times, String over, String under) {
        return Optional.ofNullable(times.get(over)).map(time -> time / Objects.requireNonNull(times.get(under)));
    }
}
