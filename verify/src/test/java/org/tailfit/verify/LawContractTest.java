package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.Distribution;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Variance;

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
                new Case(Law.NLN, "sigma=1.1,rho=-0.5"),
                new Case(Law.SKEWT, "nu=7,lambda=-0.4"),
                new Case(Law.SKEWT, "nu=300,lambda=0.8"),
                new Case(Law.LAPLACE, ""),
                new Case(Law.GED, "p=0.8"),
                new Case(Law.GED, "p=2.5"),
                new Case(Law.SGED, "k=1.3,lambda=0.35"),
                new Case(Law.SGT, "k=1.4,n=9,lambda=-0.25"),
                new Case(Law.SGT, "k=5,n=7,lambda=0.5"),
                new Case(Law.GLAM, "theta=0.05"),
                new Case(Law.GLAM, "theta=0.9"),
                new Case(Law.GLAS, "theta=0.05"),
                new Case(Law.GLAS, "theta=0.5"),
                new Case(Law.GLAS, "theta=0.95"),
                new Case(Law.HYPERBOLIC, "p=0.6,q=0.2"),
                new Case(Law.HYPERBOLIC, "p=0.2,q=-0.05"),
                new Case(Law.HYPERBOLIC, "p=0.95,q=-0.5"),
                new Case(Law.NIG, "skew=-0.2,shape=1.3"),
                new Case(Law.NIG, "skew=0.4,shape=0.1"),
                new Case(Law.NIG, "skew=0.7,shape=60"),
                new Case(Law.JSU, "skew=-0.3,shape=1.5"),
                new Case(Law.JSU, "skew=4,shape=7"));
    }

    /** The integral of z^power g(z) up to a limit, outward from the mode, where there may be a cusp. */
    private static double moment(Distribution law, int power, double limit) {
        double low = -3;
        double high = 3;
        for (int i = 0; i < 60; i++) {
            double middle = (low + high) / 2;
            boolean rising = law.logDensityWithDerivatives(new double[] {middle})[1][0] > 0;
            low = rising ? middle : low;
            high = rising ? high : middle;
        }
        DoubleUnaryOperator f = z -> Math.pow(z, power) * law.density(z);
        return side(f, low, limit - low) - side(f, low, -1e7);
    }

    /** The integral from a point over a signed length, in the log of the distance. */
    private static double side(DoubleUnaryOperator f, double from, double length) {
        double sign = Math.signum(length);
        double end = Math.log(Math.max(1e-15, Math.min(1e7, Math.abs(length))));
        return sign
                * (Romberg.integrate(
                                v -> f.applyAsDouble(from + sign * Math.exp(v)) * Math.exp(v) + 1e-3,
                                -36,
                                end,
                                1e-13,
                                10)
                        - 1e-3 * (end + 36));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void persistenceWeighsGammaByTheVarianceOfFalls(Case c) {
        Model model = Model.of(Variance.GJR, c.law)
                .withFixed("mu", 0)
                .withFixed("omega", 0.1)
                .withFixed("alpha1", 0.05)
                .withFixed("gamma1", 0.5)
                .withFixed("beta1", 0.6);
        for (int j = 0; j < c.shape().length; j++) {
            model = model.withFixed(c.law.parameterNames().get(j), c.shape()[j]);
        }
        Fixtures.assertNear(
                Fixtures.ENGINE.fit(new double[] {0.1, -0.2, 0.1}, model).persistence(),
                0.65 + 0.5 * moment(c.distribution(), 2, 0),
                1e-9);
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
                Arrays.stream(at).map(x -> 3e-4 * Math.max(1, x)).toArray());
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
        assertSame(Law.SKEWT.distribution(5, 0), Law.T.distribution(5));
        assertSame(Law.SKEWT.distribution(1e15, 0.3), Law.SGED.distribution(2, 0.3));
        assertSame(Law.GED.distribution(2), Law.NORMAL.distribution());
        assertSame(Law.GED.distribution(1), Law.LAPLACE.distribution());
        assertSame(Law.SGED.distribution(1.4, 0), Law.GED.distribution(1.4));
        assertSame(Law.SGT.distribution(2, 6, -0.3), Law.SKEWT.distribution(6, -0.3));
        assertSame(Law.SGT.distribution(1.3, 1e15, 0.2), Law.SGED.distribution(1.3, 0.2));
        for (Law law : List.of(Law.GLAM, Law.GLAS)) {
            assertSame(law.distribution(0), Law.LAPLACE.distribution());
            assertSame(law.distribution(1), Law.NORMAL.distribution());
        }
        assertSame(Law.GLAS.distribution(1 - 1e-6), Law.NORMAL.distribution());
        assertSame(Law.NIG.distribution(0, 1e15), Law.NORMAL.distribution());
        assertSame(Law.HYPERBOLIC.distribution(1e-7, 0), Law.NORMAL.distribution());
        assertSame(Law.HYPERBOLIC.distribution(1 - 1e-12, 0), Law.LAPLACE.distribution());
    }

    private static void assertSame(Distribution law, Distribution limit) {
        for (double z : new double[] {-7, -1, 0, 0.4, 3, 11}) {
            Fixtures.assertNear(law.logDensity(z), limit.logDensity(z), 1e-10);
            Fixtures.assertRelative(law.cdf(z), limit.cdf(z), 1e-9);
        }
    }
}
