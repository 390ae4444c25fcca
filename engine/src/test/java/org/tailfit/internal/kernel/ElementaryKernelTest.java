package org.tailfit.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ElementaryKernelTest {
    private final Random random = new Random(1);

    @Test
    void expIsWithinTwoUlps() {
        for (int i = 0; i < 200_000; i++) {
            double x = random.nextDouble(-708, 708) * Math.pow(10, -random.nextInt(6));
            double exact = StrictMath.exp(x);
            assertThat(Math.abs(Elementary.exp(x) - exact)).isLessThanOrEqualTo(2 * Math.ulp(exact));
        }
        assertThat(Elementary.exp(0)).isEqualTo(1);
        assertThat(Elementary.exp(Double.NEGATIVE_INFINITY)).isEqualTo(Elementary.exp(-708));
        assertThat(Elementary.exp(Double.NaN)).isNaN();
    }

    @Test
    void exp2KeepsThirteenDigits() {
        for (int i = 0; i < 200_000; i++) {
            double x = random.nextDouble(-1000, 1000);
            assertThat(Math.abs(Elementary.exp2(x) / StrictMath.pow(2, x) - 1)).isLessThan(4e-14);
        }
        assertThat(Elementary.exp2(-1e300)).isEqualTo(0x1p-1000);
    }

    @Test
    void theSerialExp2IsWithinTwoUlps() {
        for (int i = 0; i < 200_000; i++) {
            double x = random.nextDouble(-500, 500) * Math.pow(10, -random.nextInt(4));
            double exact = StrictMath.pow(2, x);
            assertThat(Math.abs(Elementary.exp2Fraction(x - Math.rint(x)) * Elementary.exp2Whole(x) - exact))
                    .isLessThanOrEqualTo(2 * Math.ulp(exact));
        }
    }

    @Test
    void logIsWithinTwoUlps() {
        for (int i = 0; i < 200_000; i++) {
            double x = Math.exp(random.nextDouble(-700, 700) * Math.pow(10, -random.nextInt(10)));
            double exact = StrictMath.log(x);
            assertThat(Math.abs(Elementary.log(x) - exact)).isLessThanOrEqualTo(2 * Math.ulp(exact));
        }
        assertThat(Elementary.log(1)).isZero();
        assertThat(Elementary.log(Double.NaN)).isNaN();
    }

    @Test
    void theLongestProductOfLargeMantissasDoesNotOverflow() {
        double[] x = new double[LawKernels.LONGEST];
        Arrays.fill(x, Math.nextDown(0x1p900));
        assertThat(Kernels.create(false).laws().sumOfLogs(x, 0, x.length))
                .isCloseTo(x.length * Math.log(x[0]), withinPercentage(1e-12));
    }
}
