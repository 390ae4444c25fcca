package org.tailfit.internal.law.nln;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.LawPass;

/** The rough law against the quadrature, which {@code LawKernelTest} in turn holds to the naive integral. */
class RoughNlnTest {
    private static final int COUNT = 500;

    private final LawPass rough = new RoughNlnPass(Kernels.create(false), COUNT);
    private final LawPass exact = new NlnPass(Kernels.create(false), COUNT);

    /** The log-likelihood of a sample, and then its derivatives in a shift of the sample and in the shape. */
    private static double[] sums(LawPass pass, double[] z, double shift, double... shape) {
        pass.setShape(shape, 0);
        pass.terms(Arrays.stream(z).map(value -> value + shift).toArray(), 0, COUNT);
        return Arrays.stream(new double[][] {pass.value, pass.slope, pass.byShape[0], pass.byShape[1]})
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
    }

    @Test
    void aSamplesLikelihoodIsCloseAndItsDerivativesAreItsOwn() {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            double sigma = random.nextDouble(0.01, 1.8);
            double rho = random.nextDouble(-0.95, 0.95) * (i % 2 == 0 ? 1 : 0.5);
            double mean = Nln.rawMoment(1, sigma, rho);
            double[] z = new double[COUNT];
            Arrays.setAll(z, t -> {
                double y = random.nextGaussian();
                double u = Math.exp(sigma * y / 2) * (rho * y + Math.sqrt(1 - rho * rho) * random.nextGaussian());
                return (u - mean) / Nln.deviation(sigma, rho);
            });
            double[] actual = sums(rough, z, 0, sigma, rho);
            assertThat(actual[0])
                    .as("at %s, %s", sigma, rho)
                    .isCloseTo(sums(exact, z, 0, sigma, rho)[0], within((Math.abs(rho) <= 0.5 ? 2e-5 : 1e-3) * COUNT));
            double h = 1e-6;
            double[] differences = {
                sums(rough, z, h, sigma, rho)[0] - sums(rough, z, -h, sigma, rho)[0],
                sums(rough, z, 0, sigma + h, rho)[0] - sums(rough, z, 0, sigma - h, rho)[0],
                sums(rough, z, 0, sigma, rho + h)[0] - sums(rough, z, 0, sigma, rho - h)[0]
            };
            for (int k = 0; k < differences.length; k++) {
                assertThat(actual[k + 1]).isCloseTo(differences[k] / (2 * h), within(1e-4));
            }
        }
    }

    @Test
    void pointsAndShapesOffTheGridGetTheQuadraturesOwnValues() {
        double[] z = new Random(2).doubles(COUNT, -3, 3).toArray();
        double[] far = {9, -12, 40, 300};
        System.arraycopy(far, 0, z, 0, far.length);
        sums(rough, z, 0, 0.9, 0.1);
        sums(exact, z, 0, 0.9, 0.1);
        for (int i = 0; i < far.length; i++) {
            assertThat(rough.value[i]).isCloseTo(exact.value[i], within(1e-12));
            assertThat(rough.slope[i]).isCloseTo(exact.slope[i], within(1e-12));
            assertThat(rough.byShape[0][i]).isCloseTo(exact.byShape[0][i], within(1e-12));
            assertThat(rough.byShape[1][i]).isCloseTo(exact.byShape[1][i], within(1e-12));
        }
        double[] near = new Random(3).doubles(COUNT, -3, 3).toArray();
        assertThat(sums(rough, near, 0, 3, 0.1)).isEqualTo(sums(exact, near, 0, 3, 0.1));
        assertThat(sums(rough, near, 0, 0.2, 0.998)).isEqualTo(sums(exact, near, 0, 0.2, 0.998));
    }

    @Test
    void aSampleThatLiesMostlyOffTheGridIsOnlyMarkedAsHopeless() {
        double[] z = new Random(2).doubles(COUNT, 9, 300).toArray();
        assertThat(sums(rough, z, 0, 0.9, 0.1)[0]).isBetween(-400.0 * COUNT, NlnGrid.LOWEST * COUNT);
        assertThat(rough.quadratureWork()).isZero();
    }

    @Test
    void theLightSideOfASkewedShapeNeverLooksLikely() {
        Random random = new Random(4);
        for (int i = 0; i < 300; i++) {
            double[] shape = {random.nextDouble(0, 1.2), random.nextDouble(0.9, 0.99)};
            double[] z = {random.nextDouble(-8, 0)};
            rough.setShape(shape, 0);
            rough.terms(z, 0, 1);
            exact.setShape(shape, 0);
            exact.terms(z, 0, 1);
            assertThat(rough.value[0])
                    .as("at %s, %s, %s", shape[0], shape[1], z[0])
                    .isCloseTo(exact.value[0], within(0.1 * (1 + Math.abs(exact.value[0]))));
        }
    }
}
