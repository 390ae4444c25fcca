package org.tailfit.internal.law.nln;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Platform;
import org.tailfit.internal.law.LawPass;

/** The table against the quadrature, which {@code LawKernelTest} in turn holds to the naive integral. */
class NlnTableKernelTest {
    private static final int COUNT = 1000;

    private static double[][] rows(LawPass pass, double[] shape, double[] z) {
        pass.setShape(shape, 0);
        pass.terms(z, 1, COUNT);
        return new double[][] {pass.value, pass.slope, pass.byShape[0], pass.byShape[1]};
    }

    /** A long series has a deeper table, for the sharp peaks of a large sigma. */
    @ParameterizedTest
    @CsvSource({"600, 3, -9", "12000, 5, -20"})
    void itKeepsTheQuadraturesAccuracyAndTheScalarBits(int observations, double mostSigma, double leastLog) {
        Random random = new Random(1);
        LawPass table = new NlnTable(Kernels.create(false), COUNT, observations);
        LawPass vector = new NlnTable(Kernels.create(Platform.vectorObstacle().isEmpty()), COUNT, observations);
        LawPass quadrature = new NlnPass(Kernels.create(false), COUNT);
        for (int i = 0; i < 400; i++) {
            double[] shape = {
                i == 0 ? 0 : random.nextDouble(i % 4 == 0 ? mostSigma : 1.5),
                random.nextDouble(-0.95, 0.95) * (i % 2 == 0 ? 1 : 0.2)
            };
            double center = -Nln.rawMoment(1, shape[0], shape[1]) / Nln.deviation(shape[0], shape[1]);
            double[] z = random.doubles(COUNT, leastLog, 3.2)
                    .map(log -> center + Math.copySign(Math.exp(log), random.nextGaussian()))
                    .toArray();
            z[1] = center;
            z[2] = 1e6;
            double[][] expected = rows(quadrature, shape, z);
            double[][] actual = rows(table, shape, z);
            double worst = 0;
            for (int row = 0; row < 4; row++) {
                for (int t = 1; t < COUNT; t++) {
                    worst = Math.max(
                            worst,
                            Math.abs(actual[row][t] - expected[row][t]) / Math.max(1, Math.abs(expected[row][t])));
                }
            }
            assertThat(worst).as(Arrays.toString(shape)).isLessThan(1e-10);
            double[][] twin = rows(vector, shape, z);
            for (int row = 0; row < 4; row++) {
                assertThat(twin[row]).isEqualTo(actual[row]);
            }
        }
    }
}
