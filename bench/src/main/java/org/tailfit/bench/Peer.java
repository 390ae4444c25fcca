package org.tailfit.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailfit.Mean;

/** Another package, run by a script in {@code bench/peers} if it is installed. */
record Peer(String name, boolean python, Mean mean, List<String> models) {
    private static final int NOT_INSTALLED = 4;
    private static final List<String> USUAL =
            List.of("garch+normal", "garch+t", "garch+skewt", "garch+ged", "gjr+t", "egarch+t");

    static final Peer ARCH = new Peer("arch", true, Mean.CONSTANT, USUAL);

    static final List<Peer> ALL = List.of(
            new Peer(
                    "scivol",
                    true,
                    Mean.ZERO,
                    Stream.concat(USUAL.stream(), Stream.of("gjr+skewt", "gjr+ged", "egarch+skewt", "egarch+ged"))
                            .toList()),
            ARCH,
            new Peer("tseries", false, Mean.ZERO, USUAL.subList(0, 1)),
            new Peer("fGarch", false, Mean.CONSTANT, USUAL.subList(0, 2)),
            new Peer("mclust", false, Mean.CONSTANT, List.of("cecf2")));

    /** @param estimates for each series in percent, in the order of our parameters */
    record Result(double milliseconds, List<double[]> estimates) {}

    /** Fits the file that a {@link Panel} wrote. Empty if the peer or its language is not installed. */
    Optional<Result> run(String model, Path file) throws IOException, InterruptedException {
        return lines(python, python ? "bench/peers/peers.py" : "bench/peers/peers.R", name, model, file.toString())
                .map(lines -> new Result(
                        Double.parseDouble(lines.get(0)),
                        lines.stream().skip(1).map(Panel::numbers).toList()));
    }

    /** What a script prints. Empty if its language, or the package that it times, is not installed. */
    static Optional<List<String>> lines(boolean python, String... script) throws IOException, InterruptedException {
        String interpreter = python ? Objects.requireNonNullElse(System.getenv("PYTHON"), "python3") : "Rscript";
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(interpreter), Stream.of(script)).toList())
                .redirectError(Redirect.INHERIT);
        builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
        Process process;
        try {
            process = builder.start();
        } catch (IOException noInterpreter) {
            return Optional.empty();
        }
        List<String> lines;
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            lines = output.lines().toList();
        }
        if (process.waitFor() == NOT_INSTALLED) {
            return Optional.empty();
        }
        if (process.exitValue() != 0) {
            throw new IOException("failed: " + String.join(" ", script));
        }
        return Optional.of(lines);
    }
}
