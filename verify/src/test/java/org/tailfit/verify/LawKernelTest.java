package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.Distribution;
import org.tailfit.Law;

/** The laws against 30-digit values, and the NLN kernel against its naive references. */
class LawKernelTest {

    static Stream<List<String>> referenceRows() {
        return Stream.of("laws.csv", "more_laws.csv").map(Fixtures::rows).flatMap(List::stream);
    }

    @ParameterizedTest
    @MethodSource("referenceRows")
    void matchesTheReference(List<String> row) {
        Law law = Law.named(row.get(0));
        double[] shape = Fixtures.values(row.get(1), law.parameterNames());
        Distribution distribution = Fixtures.ENGINE.distribution(law, shape);
        double z = Double.parseDouble(row.get(2));
        double logDensity = Double.parseDouble(row.get(3));
        Fixtures.assertNear(distribution.logDensity(repeated(z))[0], logDensity, 1e-10);
        Fixtures.assertNear(NaiveLaws.logDensity(law.label(), shape).applyAsDouble(z), logDensity, 1e-10);
        Fixtures.assertRelative(distribution.cdf(z), Double.parseDouble(row.get(4)), 1e-9);
    }

    @Property(tries = 300, seed = "1")
    void nlnAndItsDerivativesMatchTheFineSum(
            @ForAll @DoubleRange(min = 0, max = 3) @Scale(4) double sigma,
            @ForAll @DoubleRange(min = -0.95, max = 0.95) @Scale(3) double rho,
            @ForAll @DoubleRange(min = -25, max = 25) @Scale(3) double z) {
        assertNln(sigma, rho, z, 1e-10);
    }

    /** Near u = 0 the integrand has a second, narrow peak far to the left. */
    @Property(tries = 100, seed = "2")
    void nlnHoldsNearItsCusp(
            @ForAll @DoubleRange(min = 1, max = 3) double sigma,
            @ForAll @DoubleRange(min = -0.95, max = 0.95) double rho,
            @ForAll @DoubleRange(min = -16, max = 0) double logSize) {
        double mean = Math.exp(sigma * sigma / 8) * rho * sigma / 2;
        double variance = Math.exp(sigma * sigma / 2) * (1 + rho * rho * sigma * sigma) - mean * mean;
        assertNln(sigma, rho, (Math.exp(logSize) - mean) / Math.sqrt(variance), 1e-10);
    }

    @Property(tries = 100, seed = "3")
    void nlnHoldsForWildOutliers(
            @ForAll @DoubleRange(min = 0.01, max = 3) double sigma,
            @ForAll @DoubleRange(min = -0.95, max = 0.95) double rho,
            @ForAll @DoubleRange(min = 1.4, max = 6) double digits) {
        assertNln(sigma, rho, -Math.pow(10, digits), 1e-10);
    }

    @Property(tries = 200, seed = "4")
    void nlnMatchesRomberg(
            @ForAll @DoubleRange(min = 0, max = 3) double sigma,
            @ForAll @DoubleRange(min = -0.95, max = 0.95) double rho,
            @ForAll @DoubleRange(min = -25, max = 25) double z) {
        Fixtures.assertNear(
                Law.NLN.distribution(sigma, rho).logDensity(z), new NaiveNln(sigma, rho).logDensity(z), 1e-10);
    }

    /** The Bessel functions' arguments run from the power series' range far into the polynomials'. */
    @Property(tries = 500, seed = "5")
    void nigMatchesTheIntegralOfItsBesselFunction(
            @ForAll @DoubleRange(min = -0.99, max = 0.99) double skew,
            @ForAll @DoubleRange(min = -7, max = 6) double logShape,
            @ForAll @DoubleRange(min = -6, max = 6) @Scale(3) double angle) {
        double z = Math.sinh(angle) / 5;
        Fixtures.assertNear(
                Fixtures.ENGINE.distribution(Law.NIG, skew, Math.exp(logShape)).logDensity(repeated(z))[0],
                NaiveLaws.logDensity("nig", skew, Math.exp(logShape)).applyAsDouble(z),
                1e-10);
    }

    @Test
    void nlnMomentsAreTheCorrectedOnes() {
        Distribution law = Law.NLN.distribution(1.0886, -0.5009);
        assertThat(law.skewness()).isCloseTo(-2.7387, within(5e-5));
        assertThat(law.kurtosis()).isCloseTo(21.909, within(5e-4));
    }

    private static void assertNln(double sigma, double rho, double z, double tolerance) {
        double[][] actual = Fixtures.ENGINE.distribution(Law.NLN, sigma, rho).logDensityWithDerivatives(repeated(z));
        double[] expected = new NaiveNln(sigma, rho).logDensityWithDerivatives(z);
        for (int row = 0; row < expected.length; row++) {
            Fixtures.assertNear(actual[row][0], expected[row], tolerance);
        }
    }

    /** Enough copies to fill a vector. */
    private static double[] repeated(double z) {
        return DoubleStream.generate(() -> z).limit(8).toArray();
    }
}
