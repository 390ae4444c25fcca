package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailfit.Covariance;
import org.tailfit.Fit;
import org.tailfit.Kernel;
import org.tailfit.Tailfit;

/** What several test classes need. */
final class Fixtures {
    /** The vector kernels wherever they can run, also for small jobs. */
    static final Tailfit ENGINE =
            Tailfit.create().withKernel(Kernel.vectorObstacle().isEmpty() ? Kernel.VECTOR : Kernel.SCALAR);

    private Fixtures() {}

    static void assumeSharedData() {
        assumeTrue(SharedData.folder().isPresent(), "the market data are absent");
    }

    /** The rows of a reference file whose quoted cells hold no quotes. */
    static List<List<String>> rows(String resource) {
        try (InputStream in = Objects.requireNonNull(Fixtures.class.getResourceAsStream("/" + resource))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> Stream.of(line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1))
                            .map(cell -> cell.replace("\"", ""))
                            .toList())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The values of {@code a=1,b=2}, in the order of the names. */
    static double[] values(String assignments, List<String> names) {
        Map<String, Double> given = new HashMap<>();
        Matcher matcher = Pattern.compile("(\\w+)=([^,]+)").matcher(assignments);
        while (matcher.find()) {
            given.put(matcher.group(1), Double.valueOf(matcher.group(2)));
        }
        assertThat(given.keySet()).containsExactlyInAnyOrderElementsOf(names);
        return names.stream().mapToDouble(given::get).toArray();
    }

    /** Asserts agreement to a tolerance times max(1, size). */
    static void assertNear(double actual, double expected, double tolerance) {
        assertThat(actual).isCloseTo(expected, within(tolerance * Math.max(1, Math.abs(expected))));
    }

    static void assertRelative(double actual, double expected, double tolerance) {
        assertThat(actual).isCloseTo(expected, within(tolerance * Math.abs(expected)));
    }

    /** Every number of a fit, to the last bit. */
    static String bits(Fit fit) {
        return fit + " " + fit.warnings()
                + Arrays.stream(Covariance.values())
                        .map(kind -> Arrays.deepToString(fit.covariance(kind)))
                        .toList();
    }
}
