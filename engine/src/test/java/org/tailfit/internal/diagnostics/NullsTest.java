package org.tailfit.internal.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NullsTest {
    /** The critical values of the Cramer-von Mises statistic, whose law this is for one parameter. */
    @ParameterizedTest
    @CsvSource({"0.11888, 0.5", "0.34730, 0.1", "0.46136, 0.05", "0.74346, 0.01", "1.16786, 0.001"})
    void nyblomForOneParameter(double x, double p) {
        assertThat(Nulls.nyblom(x, 1)).isCloseTo(p, withinPercentage(0.01));
    }

    /** For two parameters the law is Kolmogorov's in another variable. */
    @ParameterizedTest
    @ValueSource(doubles = {0.03, 0.3, 1, 3, 10})
    void nyblomForTwo(double x) {
        double p = IntStream.range(1, 99)
                .mapToDouble(j -> 2 * Math.pow(-1, j + 1) * Math.exp(-j * j * Math.PI * Math.PI * x / 2))
                .sum();
        assertThat(Nulls.nyblom(x, 2)).isCloseTo(p, withinPercentage(1e-4));
    }

    /** The mean of the law is k/6. */
    @ParameterizedTest
    @ValueSource(ints = {5, 12, 40})
    void nyblomForMany(int k) {
        double step = 0.01;
        assertThat(IntStream.range(0, 2000)
                        .mapToDouble(i -> step * Nulls.nyblom((i + 0.5) * step, k))
                        .sum())
                .isCloseTo(k / 6.0, within(1e-5));
    }

    /** Dickey and Fuller's critical value, as Theodossiou quotes it. */
    @Test
    void dickeyFuller() {
        assertThat(DickeyFuller.pValue(8.27, 100_000)).isCloseTo(0.01, within(3e-4));
    }
}
