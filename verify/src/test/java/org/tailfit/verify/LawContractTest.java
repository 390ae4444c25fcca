package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.Distribution;
import org.tailfit.Law;

/** What every law must satisfy. */
class LawContractTest {

    record Case(Law law, String parameters) {
        double[] shape() {
            return Fixtures.values(parameters, law.parameterNames());
        }

        Distribution distribution() {
            return Fixtures.ENGINE.distribution(law, shape());
        }
    }

    static Stream<Case> cases() {
        return Stream.of(
                new Case(Law.NORMAL, ""),
                new Case(Law.T, "nu=6"),
                new Case(Law.T, "nu=400"),
                new Case(Law.NLN, "sigma=0.05,rho=0.9"),
                new Case(Law.NLN, "sigma=0.7,rho=0.05"),
                new Case(Law.NLN, "sigma=1.1,rho=-0.5"));
    }

    /** The integral of z^power g(z) up to a limit, in the variable asinh z. */
    private static double moment(Distribution law, int power, double limit) {
        double end = Math.min(16, Math.signum(limit) * Math.log(Math.abs(limit) + Math.hypot(1, limit)));
        return Romberg.integrate(
                        v -> Math.pow(Math.sinh(v), power) * law.density(Math.sinh(v)) * Math.cosh(v) + 1e-3,
                        -16,
                        end,
                        1e-12,
                        10)
                - 1e-3 * (end + 16);
    }

    @Test
    void coversEveryLaw() {
        assertThat(cases().map(Case::law).distinct()).containsExactlyInAnyOrder(Law.values());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void momentsAreThoseOfTheDensity(Case c) {
        Distribution law = c.distribution();
        double[] expected = {1, 0, 1, law.skewness(), law.kurtosis()};
        for (int power = 0; power <= 4; power++) {
            Fixtures.assertNear(moment(law, power, 1e9), expected[power], 1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void cdfAndShortfallAreIntegralsOfTheDensity(Case c) {
        Distribution law = c.distribution();
        for (double p : new double[] {0.001, 0.05, 0.5, 0.9}) {
            double quantile = law.quantile(p);
            Fixtures.assertRelative(moment(law, 0, quantile), p, 1e-9);
            Fixtures.assertRelative(law.expectedShortfall(p), moment(law, 1, quantile) / p, 1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void quantileInvertsBothTails(Case c) {
        Distribution law = c.distribution();
        for (double p : new double[] {1e-200, 1e-30, 0x1p-40, 0x1p-10, 0.25, 0.5}) {
            Fixtures.assertRelative(law.cdf(law.quantile(p)), p, 1e-10);
            assertThat(law.expectedShortfall(p)).isFinite().isLessThan(law.quantile(p));
            if (1 - p < 1) {
                Fixtures.assertRelative(law.survival(law.quantile(1 - p)), p, 1e-10);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void derivativesMatchTheNaiveDensity(Case c) {
        double[] z = {-9, -3.3, -0.7, -0.2, 0.3, 1.2, 4.5, 12};
        double[][] actual = c.distribution().logDensityWithDerivatives(z);
        double[] at = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(c.shape()))
                .toArray();
        double[][] expected = Differences.jacobian(
                x -> Arrays.stream(z)
                        .map(each -> each + x[0])
                        .map(NaiveLaws.logDensity(c.law().label(), Arrays.copyOfRange(x, 1, x.length)))
                        .toArray(),
                at,
                Arrays.stream(at).map(x -> 1e-3 * Math.max(1, x)).toArray());
        for (int row = 0; row < expected.length; row++) {
            for (int i = 0; i < z.length; i++) {
                Fixtures.assertNear(actual[row + 1][i], expected[row][i], 1e-8);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aPointDoesNotDependOnItsNeighbours(Case c) {
        Distribution law = c.distribution();
        double[] z =
                new Random(5).doubles(1500, -1, 1).map(x -> Math.sinh(5 * x)).toArray();
        assertThat(law.logDensity(z))
                .isEqualTo(Arrays.stream(z).map(law::logDensity).toArray());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void drawsFollowTheCdfAndTheSeed(Case c) {
        Distribution law = c.distribution();
        int n = 200_000;
        double[] draws = law.sample(n, 11);
        assertThat(law.sample(100, 11)).isEqualTo(Arrays.copyOf(draws, 100)).isNotEqualTo(law.sample(100, 12));
        for (double p : new double[] {0.001, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.999}) {
            double quantile = law.quantile(p);
            double share = Arrays.stream(draws).filter(x -> x <= quantile).count() / (double) n;
            assertThat(share).isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / n)));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void extremeArgumentsGiveLimits(Case c) {
        Distribution law = c.distribution();
        for (int sign : new int[] {-1, 1}) {
            double[] logs = law.logDensity(DoubleStream.of(30, 1e3, 1e8, 1e30, 1e100)
                    .map(z -> sign * z)
                    .toArray());
            for (int i = 1; i < logs.length; i++) {
                assertThat(logs[i]).isFinite().isLessThan(logs[i - 1]);
            }
            for (double z : new double[] {1e200, Double.MAX_VALUE, Double.POSITIVE_INFINITY}) {
                assertThat(law.density(sign * z)).isZero();
                assertThat(law.cdf(sign * z)).isEqualTo((1 + sign) / 2.0);
            }
        }
        assertThat(law.logDensity(Double.NaN)).isNaN();
        assertThat(law.cdf(Double.NaN)).isNaN();
        assertThat(law.quantile(0)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(law.expectedShortfall(1)).isZero();
        assertThatIllegalArgumentException().isThrownBy(() -> law.quantile(1.5));
    }

    @Test
    void lawsMeetAtTheirLimits() {
        assertSame(Law.NLN.distribution(0, 0.6), Law.NORMAL.distribution());
        assertSame(Law.T.distribution(1e15), Law.NORMAL.distribution());
    }

    private static void assertSame(Distribution law, Distribution limit) {
        for (double z : new double[] {-7, -1, 0, 0.4, 3, 11}) {
            Fixtures.assertNear(law.logDensity(z), limit.logDensity(z), 1e-10);
            Fixtures.assertRelative(law.cdf(z), limit.cdf(z), 1e-9);
        }
    }
}
