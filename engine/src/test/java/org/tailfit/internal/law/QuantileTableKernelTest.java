package org.tailfit.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.internal.law.nln.Nln;
import org.tailfit.internal.law.twopiece.Ged;
import org.tailfit.internal.law.twopiece.Laplace;
import org.tailfit.internal.law.twopiece.Sged;
import org.tailfit.internal.law.twopiece.Sgt;
import org.tailfit.internal.law.twopiece.SkewT;
import org.tailfit.internal.mixture.Components;
import org.tailfit.internal.mixture.MixtureLaw;

/** The table's draws against the exact quantiles of the same words. */
class QuantileTableKernelTest {
    static Stream<Arguments> laws() {
        return Stream.of(
                Arguments.of(Normal.FAMILY, new double[0]),
                Arguments.of(StudentT.FAMILY, new double[] {2.01}),
                Arguments.of(SkewT.FAMILY, new double[] {3, -0.995}),
                Arguments.of(Laplace.FAMILY, new double[0]),
                Arguments.of(Ged.FAMILY, new double[] {0.2}),
                Arguments.of(Ged.FAMILY, new double[] {50}),
                Arguments.of(Sged.FAMILY, new double[] {0.6, 0.7}),
                Arguments.of(Sgt.FAMILY, new double[] {40, 2.1, 0.3}),
                Arguments.of(Nln.FAMILY, new double[] {2, -0.8}),
                // Two components far apart, and a spike between them.
                Arguments.of(
                        new MixtureLaw(new Components(new double[] {0.3, 0.1, 0.6, -40, 3.3, 20, 1, 1e-8, 0.5})),
                        new double[0]));
    }

    /** It looks at a sample of the draws, and at every one of the rare that lie far out. */
    @ParameterizedTest
    @MethodSource("laws")
    void aDrawIsTheQuantileOfItsWord(Family family, double[] shape) {
        Density law = family.density(shape);
        QuantileTable table = new QuantileTable(new QuantileSpline(family, shape));
        PathRandoms randoms = new PathRandoms(1, 1024);
        double[] draws = new double[1024];
        double least = 1;
        for (int step = 0; step < 5000; step++) {
            randoms.moveTo(step, 0, draws.length);
            table.draw(randoms, draws);
            int[] words = randoms.words();
            for (int i = 0; i < draws.length; i++) {
                double p = Math.abs(words[i] + 0.5) * 0x1p-32;
                if (step < 2 || p < 2e-5) {
                    double exact = law.quantile(words[i] < 0 ? p : 1 - p);
                    // Far out, a draw has more digits than its word.
                    assertThat(draws[i]).isCloseTo(exact, within((3e-5 + 0x1p-32 / p) * (0.1 + Math.abs(exact))));
                    least = Math.min(least, p);
                }
            }
        }
        assertThat(least).as("some draw lies beyond the table and the spline").isLessThan(0x1p-22);
    }
}
