package org.tailfit.internal.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tailfit.internal.optimize.Optimum.End;

class LocalMaximizerTest {
    private static final double[] LOWER = {-5, -5};
    private static final double[] UPPER = {5, 5};

    /** Returns the value and the two slopes. */
    private interface Surface {
        double[] at(double x, double y);
    }

    private static final Surface BANANA = (x, y) -> new double[] {
        -100 * Math.pow(y - x * x, 2) - Math.pow(1 - x, 2), 400 * x * (y - x * x) + 2 * (1 - x), -200 * (y - x * x)
    };

    private static Optimum climb(Surface surface, double x, double y, double[] upper) {
        return LocalMaximizer.from(new double[] {x, y}, objective(surface), LOWER, upper, List.of());
    }

    private static Objective objective(Surface surface) {
        return new Objective() {
            @Override
            public double evaluate(double[] point, double[] gradient) {
                double[] result = surface.at(point[0], point[1]);
                System.arraycopy(result, 1, gradient, 0, 2);
                return result[0];
            }

            @Override
            public void guessCurvature(double[] point, double[][] matrix) {
                matrix[0] = new double[] {1, 0};
                matrix[1] = new double[] {0, 1};
            }

            @Override
            public double noise(double value) {
                return 1e-14;
            }
        };
    }

    @Test
    void findsTheTopOfACurvedRidgeAndItsCurvature() {
        Optimum optimum = climb(BANANA, -1.2, 1, UPPER);
        assertThat(optimum.end).isEqualTo(End.MAXIMUM);
        assertThat(optimum.point).containsExactly(new double[] {1, 1}, within(1e-6));
        assertThat(optimum.curvature[0]).containsExactly(new double[] {802, -400}, within(0.1));
    }

    @Test
    void landsExactlyOnABound() {
        Optimum optimum = climb(BANANA, -1.2, 1, new double[] {0.3, 5});
        assertThat(optimum.end).isEqualTo(End.MAXIMUM);
        assertThat(optimum.point[0]).isEqualTo(0.3);
        assertThat(optimum.point[1]).isCloseTo(0.09, within(1e-7));
    }

    @Test
    void leavesASaddleWhereTheGradientIsZero() {
        Optimum optimum = climb(
                (x, y) -> new double[] {x * x - Math.pow(x, 4) - y * y, 2 * x - 4 * Math.pow(x, 3), -2 * y},
                0,
                0,
                UPPER);
        assertThat(optimum.end).isEqualTo(End.MAXIMUM);
        assertThat(optimum.value).isCloseTo(0.25, within(1e-10));
    }

    @Test
    void callsAFlatRidgeFlat() {
        assertThat(climb((x, y) -> new double[] {-Math.pow(x + y, 2), -2 * (x + y), -2 * (x + y)}, 1, 2, UPPER).end)
                .isEqualTo(End.FLAT);
    }

    @Test
    void doesNotCallTheEdgeOfACliffAMaximum() {
        Optimum optimum =
                climb((x, y) -> new double[] {x < 1 ? x - y * y : Double.NEGATIVE_INFINITY, 1, -2 * y}, 0, 0, UPPER);
        assertThat(optimum.verified()).isFalse();
    }

    @Test
    void reportsAnUndefinedStart() {
        assertThat(climb((x, y) -> new double[] {Double.NEGATIVE_INFINITY, 0, 0}, 0, 0, UPPER).end)
                .isEqualTo(End.UNDEFINED);
    }
}
