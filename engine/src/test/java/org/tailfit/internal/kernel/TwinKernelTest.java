package org.tailfit.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each vector kernel gives the bits of its scalar twin, at every awkward length, before and after compilation. */
class TwinKernelTest {
    private static final int FROM = 3;

    /** Runs a kernel on {@code [FROM, to)}, leaving all its results in the arrays. */
    private interface Call {
        void run(Kernels kernels, double[][] a, int to);
    }

    static Stream<Arguments> calls() {
        return Stream.of(
                call("sum", (k, a, to) -> a[2][0] = k.arrays().sum(a[0], FROM, to)),
                call("dot", (k, a, to) -> a[2][0] = k.arrays().dot(a[0], a[1], FROM, to)),
                call("exp", (k, a, to) -> k.arrays().exp(withExtremes(a[0]), a[2], FROM, to)),
                call("log", (k, a, to) -> k.arrays().log(withExtremes(a[1]), a[2], FROM, to)),
                call("outside", outside(0)),
                call("outside an open range", outside(Double.MAX_VALUE)),
                call("sign", (k, a, to) -> k.arrays().sign(withExtremes(a[0]), a[2], FROM, to)),
                call(
                        "polynomial",
                        (k, a, to) -> k.arrays().polynomial(Arrays.copyOf(a[1], 4 + to % 2), a[0], a[2], FROM, to)),
                call("forward", (k, a, to) -> k.recursions().forward(0.1, 0.2, a[0], 2, 0.93, a[2], FROM, to)),
                call(
                        "forwardBySquares",
                        (k, a, to) -> k.recursions().forwardBySquares(0.1, 0.2, a[0], 0.93, a[3], a[2], FROM, to)),
                call("backward", (k, a, to) -> k.recursions().backward(a[0], 0.93, a[2], FROM, to)),
                call(
                        "lagAdjoint",
                        (k, a, to) -> k.recursions().lagAdjoint(a[4], 2, 0.1, a[0], a[1], a[2], FROM, to, a[3])),
                call("laggedDot", (k, a, to) -> a[2][0] = k.arrays().laggedDot(a[0], 2, a[1], FROM, to)),
                call("pushSided", (k, a, to) -> k.recursions().pushSided(0.3, -0.1, a[0], a[1], 2, a[2], FROM, to)),
                call(
                        "sidedLagAdjoint",
                        (k, a, to) -> k.recursions()
                                .sidedLagAdjoint(a[4], 2, 0.3, -0.1, a[0], a[1], a[5], a[6], a[2], FROM, to, a[3])),
                call("locate", (k, a, to) -> k.table().locate(withExtremes(a[0]), 0.1, 0.25, a[2], a[3], FROM, to)),
                call("split", (k, a, to) -> k.fourier().split(a[2], a[3], to & -32, 8 << to % 2, a[0], a[4])),
                call("join", (k, a, to) -> k.fourier().join(a[2], a[3], to & -32, 8 << to % 2, a[0], a[4])),
                call("pairs", (k, a, to) -> {
                    double[] state =
                            Arrays.copyOf(new Random(1).doubles(8, -0.9, 0.9).toArray(), CorrelationKernels.STATE);
                    k.correlations()
                            .pairs(
                                    0.05,
                                    0.9,
                                    a[0],
                                    Arrays.stream(a[9], 0, to % 2 == 0 ? 8 : to + 8)
                                            .map(x -> x < -1 ? 0 : 1)
                                            .toArray(),
                                    1,
                                    to / 9,
                                    state,
                                    Arrays.copyOfRange(a, 2, 6));
                    a[6][0] = Arrays.hashCode(state);
                }),
                call("addOuter", (k, a, to) -> k.correlations().addOuter(a[0], a[1], a[2], (int) Math.sqrt(to / 8.0))),
                call("dots", (k, a, to) -> k.correlations().dots(a[0], a[1], to & -8, a[2])),
                call("sumOfLogs", (k, a, to) -> a[2][0] = k.laws().sumOfLogs(a[1], FROM, to)),
                call("normal", (k, a, to) -> a[4][0] = k.laws().normal(a[0], a[1], a[2], a[3], FROM, to)),
                call("student", (k, a, to) -> k.laws().student(5.5, a[0], a[1], a[2], a[3], FROM, to, a[4])),
                call("standardize", (k, a, to) -> k.laws().standardize(a[0], a[1], a[2], a[3], FROM, to)),
                call("chain", (k, a, to) -> k.laws().chain(a[0], a[4], a[1], a[2], a[3], FROM, to)),
                call(
                        "nln derivatives",
                        (k, a, to) -> k.nln().differentiate(a[9], a[0], Arrays.copyOfRange(a, 1, 6), FROM, to)),
                call(
                        "gaussian",
                        (k, a, to) -> k.gaussian().moments(withExtremes(a[0]), a[1], 0.1, 0.8, FROM, to, a[2], 1)),
                call(
                        "hyperbolic",
                        (k, a, to) -> k.hyperbolic()
                                .terms(
                                        new Random(1)
                                                .doubles(HyperbolicKernel.SIZE)
                                                .toArray(),
                                        a[0],
                                        a[2],
                                        a[3],
                                        a[4],
                                        a[5],
                                        FROM,
                                        to)),
                call(
                        "nln",
                        (k, a, to) ->
                                k.nln().integrate(a[1], 2, withExtremes(a[0]), Arrays.copyOfRange(a, 2, 7), FROM, to)));
    }

    private static Arguments call(String name, Call call) {
        return Arguments.of(name, call);
    }

    private static Call outside(double most) {
        return (k, a, to) -> {
            int[] places = new int[to];
            int found = k.arrays().outside(withExtremes(a[0]), -1, most, places, to);
            Arrays.setAll(a[2], i -> i < found ? places[i] : -1);
        };
    }

    private static double[] withExtremes(double[] x) {
        x[FROM + 1] = 1e100;
        x[FROM + 2] = Math.copySign(900, x[FROM + 2]);
        x[FROM + 6] = 0;
        return x;
    }

    /** Rows of normal draws; row 1 is positive. */
    private static double[][] inputs(int to) {
        Random random = new Random(to);
        double[][] a = new double[10][to + 8];
        for (double[] row : a) {
            Arrays.setAll(row, i -> random.nextGaussian());
        }
        Arrays.setAll(a[1], i -> Math.exp(a[1][i]));
        return a;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("calls")
    void vectorAndScalarAgreeToTheBit(String name, Call call) {
        assumeTrue(Platform.vectorObstacle().isEmpty(), "KernelChoiceTest fails if this was not expected");
        Kernels vector = Kernels.create(true);
        Kernels scalar = Kernels.create(false);
        for (int round = 0; round < 2; round++) {
            for (int length : IntStream.concat(IntStream.rangeClosed(0, 41), IntStream.of(255, 1000))
                    .toArray()) {
                double[][] expected = inputs(FROM + length);
                double[][] actual = inputs(FROM + length);
                call.run(scalar, expected, FROM + length);
                call.run(vector, actual, FROM + length);
                assertThat(Arrays.deepEquals(actual, expected))
                        .as("%s at length %d", name, length)
                        .isTrue();
            }
            double[][] scratch = inputs(FROM + 64);
            for (int i = 0; round == 0 && i < 20_000; i++) {
                call.run(vector, scratch, FROM + 64);
            }
        }
    }
}
