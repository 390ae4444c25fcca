package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tailfit.CecfDistance;
import org.tailfit.Distribution;
import org.tailfit.Kernel;
import org.tailfit.NormalMixture;
import org.tailfit.Series;

/** The closed-form distance, its derivatives and the covariance against their definitions. */
class CecfKernelTest {

    private static double[] freeParameters(int count, long seed) {
        Random random = new Random(seed);
        return Stream.of(
                        random.doubles(count - 1, 0.3 / count, 1.0 / count),
                        random.doubles(count, -3, 3),
                        random.doubles(count, 0.2, 4))
                .flatMapToDouble(part -> part)
                .toArray();
    }

    private static CecfDistance distance(double[] r, int count, double b) {
        return Fixtures.ENGINE.cecfDistance(Series.of("", r), count, b);
    }

    @Property(tries = 40, seed = "1")
    void theDistanceIsTheIntegralAndTheDoubleLoop(
            @ForAll @IntRange(min = 1, max = 5) int count,
            @ForAll @IntRange(min = 1, max = 300) int length,
            @ForAll @DoubleRange(min = 0.1, max = 5) double b) {
        double[] r = Simulated.stock(length, length);
        NormalMixture mixture = NaiveCecf.mixture(freeParameters(count, length));
        double actual = distance(r, count, b).value(mixture);
        assertThat(actual).isCloseTo(NaiveCecf.byIntegration(r, mixture, b), within(1e-12));
        assertThat(actual)
                .isCloseTo(NaiveCecf.doubleSum(r, b) + NaiveCecf.withoutDoubleSum(r, mixture, b), within(1e-13));
    }

    @Property(tries = 40, seed = "2")
    void derivativesMatch(
            @ForAll @IntRange(min = 1, max = 4) int count,
            @ForAll @IntRange(min = 1, max = 1100) int length,
            @ForAll @DoubleRange(min = 0.1, max = 5) double b) {
        double[] r = Simulated.stock(length, length);
        double[] free = freeParameters(count, length);
        CecfDistance distance = distance(r, count, b);
        double[] gradient = new double[free.length];
        double[][] hessian = new double[free.length][free.length];
        distance.valueAndDerivatives(NaiveCecf.mixture(free), gradient, hessian);

        double[] steps = DoubleStream.generate(() -> 3e-3).limit(free.length).toArray();
        double[][] slopes = Differences.jacobian(
                theta -> new double[] {NaiveCecf.withoutDoubleSum(r, NaiveCecf.mixture(theta), b)}, free, steps);
        double[][] bends = Differences.jacobian(
                theta -> {
                    double[] moved = new double[free.length];
                    distance.valueAndDerivatives(NaiveCecf.mixture(theta), moved, new double[free.length][free.length]);
                    return moved;
                },
                free,
                steps);
        for (int i = 0; i < free.length; i++) {
            assertThat(gradient[i]).isCloseTo(slopes[i][0], within(1e-10));
            assertThat(hessian[i]).containsExactly(bends[i], within(1e-10));
        }
    }

    @Property(tries = 40, seed = "3")
    void theDoubleSumSurvivesOutliersTiesAndAnyB(
            @ForAll @IntRange(min = -8, max = 8) int digitsOfB,
            @ForAll @IntRange(min = 0, max = 15) int digitsOfOutliers) {
        double[] r = Simulated.stock(700, digitsOfB);
        Arrays.fill(r, 0, 200, 0);
        for (int i = 600; i < 700; i++) {
            r[i] += Math.pow(10, digitsOfOutliers) * (i % 3 - 1);
        }
        double b = 1.7 * Math.pow(10, digitsOfB);
        Fixtures.assertRelative(distance(r, 1, b).constant(), NaiveCecf.doubleSum(r, b), 1e-13);
    }

    @Test
    void aLongSeriesHasTheSameBitsOnAnyThreadsAndKernel() {
        Series series = Series.of("", Simulated.stock(200_000, 1));
        NormalMixture mixture = NaiveCecf.mixture(freeParameters(3, 1));
        assertThat(Stream.of(
                                Fixtures.ENGINE.withThreads(1),
                                Fixtures.ENGINE.withThreads(5),
                                Fixtures.ENGINE.withKernel(Kernel.SCALAR))
                        .map(engine -> engine.cecfDistance(series, 3, 0.7).value(mixture))
                        .distinct())
                .hasSize(1);
    }

    @Test
    void theCovarianceIsItsIntegrals() {
        for (double[] free : List.of(new double[] {0.3, 2}, new double[] {0.7, 0.1, -0.4, 0.5, 3}, new double[] {
            0.2, 0.5, -3, 0, 2.5, 0.5, 1, 3
        })) {
            double[][] expected = NaiveCecf.covariance(free, 0.8);
            double[][] actual = NaiveCecf.mixture(free).cecfCovariance(0.8);
            for (int i = 0; i < free.length; i++) {
                for (int j = 0; j < free.length; j++) {
                    assertThat(actual[i][j])
                            .isCloseTo(expected[i][j], within(1e-7 * Math.sqrt(expected[i][i] * expected[j][j])));
                }
            }
        }
    }

    @Property(tries = 20, seed = "4")
    void aMixtureIsADistribution(@ForAll @IntRange(min = 1, max = 4) int count, @ForAll long seed) {
        NormalMixture mixture = NaiveCecf.mixture(freeParameters(count, seed));
        Distribution law = mixture.distribution();
        DoubleBinaryOperator moment = (power, end) -> Romberg.integrate(
                        x -> Math.pow(x - law.mean(), power) * NaiveCecf.density(mixture, 0, x) + 1, -30, end, 1e-14, 9)
                - end
                - 30;
        double[] expected = {
            1,
            0,
            law.variance(),
            law.skewness() * Math.pow(law.variance(), 1.5),
            law.kurtosis() * Math.pow(law.variance(), 2)
        };
        for (int power = 0; power <= 4; power++) {
            Fixtures.assertNear(moment.applyAsDouble(power, 30), expected[power], 1e-9);
        }
        double[] draws = law.sample(20_000, seed);
        for (double p : new double[] {0.01, 0.4, 0.95}) {
            double x = law.quantile(p);
            Fixtures.assertRelative(law.density(x), NaiveCecf.density(mixture, 0, x), 1e-12);
            Fixtures.assertNear(
                    law.logDensityWithDerivatives(new double[] {x})[1][0],
                    (law.logDensity(x + 1e-5) - law.logDensity(x - 1e-5)) / 2e-5,
                    1e-7);
            Fixtures.assertRelative(moment.applyAsDouble(0, x), p, 1e-9);
            Fixtures.assertNear(law.expectedShortfall(p), law.mean() + moment.applyAsDouble(1, x) / p, 1e-9);
            assertThat(Arrays.stream(draws).filter(draw -> draw <= x).count() / 20_000.0)
                    .isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / 20_000)));
        }
        assertThat(law.logDensity(1e6)).isFinite();
        assertThat(law.density(Double.POSITIVE_INFINITY)).isZero();
    }
}
