package org.tailfit.internal.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class RaceTest {
    private static final Race.Rules RULES = new Race.Rules(1, 3, 1, 0.2);

    /** {@code tilt x - 10 (x^2 - 1)^2 - 10 (y - x)^2}, which has a maximum near (1, 1) and one near (-1, -1). */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record TwoPeaks(double tilt, double[][] placed) implements Race.Course {
        @Override
        public double[] lower() {
            return new double[] {-3, -3};
        }

        @Override
        public double[] upper() {
            return new double[] {3, 3};
        }

        @Override
        public void place(int lane, double[] x) {
            placed[lane] = x;
        }

        @Override
        public double value(int lane, double[] gradient) {
            double x = placed[lane][0];
            double gap = placed[lane][1] - x;
            gradient[0] = tilt - 40 * x * (x * x - 1) + 20 * gap;
            gradient[1] = -20 * gap;
            return tilt * x - 10 * Math.pow(x * x - 1, 2) - 10 * gap * gap;
        }

        @Override
        public void curvature(int lane, double[][] matrix) {
            matrix[0] = new double[] {100, 0};
            matrix[1] = new double[] {0, 20};
        }

        @Override
        public boolean unstable(int lane) {
            return false;
        }
    }

    private static List<Race.End> race(double tilt, long held, List<Race.End> known) {
        List<double[]> starts =
                List.of(new double[] {-1.6, 0}, new double[] {0.5, 1}, new double[] {1.5, 2}, new double[] {-0.6, -1});
        return new Race(2)
                .run(
                        new TwoPeaks(tilt, new double[Race.LANES][]),
                        RULES,
                        starts,
                        held,
                        known,
                        Double.NEGATIVE_INFINITY,
                        true);
    }

    @Test
    void eachMaximumWithinReachIsFoundOnce() {
        List<Race.End> ends = race(0.2, 0, List.of());
        assertThat(ends).hasSize(2);
        assertThat(ends.get(0).point()).containsExactly(new double[] {1, 1}, within(0.03));
        assertThat(ends.get(1).point()).containsExactly(new double[] {-1, -1}, within(0.03));
    }

    @Test
    void aMaximumThatTrailsDropsOut() {
        assertThat(race(3, 0, List.of()))
                .singleElement()
                .satisfies(end -> assertThat(end.point()[0]).isPositive());
    }

    @Test
    void aKnownMaximumIsNotFoundAgain() {
        Race.End known = new Race.End(0, new double[] {1, 1}, 0.21, new double[0][], true);
        assertThat(race(0.2, 0, List.of(known)))
                .singleElement()
                .satisfies(end -> assertThat(end.point()[0]).isNegative());
    }

    @Test
    void aHeldCoordinateStaysWhereItStarts() {
        assertThat(race(0.2, 1, List.of()).get(0).point()).containsExactly(new double[] {-0.6, -0.6}, within(0.02));
    }
}
