package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Variance;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.kernel.KernelChoice;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.StudentT;
import org.tailfit.internal.likelihood.Likelihood;
import org.tailfit.internal.likelihood.SurrogateCoordinates;
import org.tailfit.internal.likelihood.SurrogateLikelihood;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.ShapeModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.variance.Egarch;
import org.tailfit.internal.variance.FirstOrder;
import org.tailfit.internal.variance.Garch;
import org.tailfit.internal.variance.Gjr;
import org.tailfit.internal.variance.Order;
import org.tailfit.internal.variance.RobustEgarch;
import org.tailfit.internal.variance.VarianceModel;

/** The surrogate likelihood against the plain loop. No public call shows its values, so this test alone reaches inside the engine. */
class SurrogateKernelTest {
    private static final int LANES = 8;
    private static final Order ORDER = new Order(1, 1);
    private static final Map<Variance, VarianceModel> VARIANCES = Map.of(
            Variance.GARCH, new Garch(ORDER),
            Variance.GJR, new Gjr(ORDER),
            Variance.EGARCH, new Egarch(ORDER),
            Variance.ROBUST_EGARCH, new RobustEgarch(ORDER));

    /** Lengths below, at and past a whole number of the kernels' stretches. */
    static Stream<Arguments> cases() {
        return VARIANCES.keySet().stream()
                .sorted()
                .flatMap(variance -> Stream.of(Law.NORMAL, Law.T).map(law -> Model.of(variance, law)))
                .flatMap(model -> Stream.of(
                        Arguments.of(model, 37),
                        Arguments.of(model.withMean(Mean.ZERO), 160),
                        Arguments.of(model, 1003)));
    }

    /** A series that standardizing leaves as it is. */
    private static double[] standardized(int length) {
        double[] y = Simulated.stock(length, length);
        double mean = Arrays.stream(y).average().orElseThrow();
        double scale =
                Math.sqrt(Arrays.stream(y).map(v -> (v - mean) * (v - mean)).sum() / length);
        return Arrays.stream(y).map(v -> (v - mean) / scale).toArray();
    }

    private static Family family(Model model) {
        return model.law() == Law.T ? StudentT.FAMILY : Normal.FAMILY;
    }

    private static Likelihood exact(Model model, double[] y, boolean vector) throws UnusableSeriesException {
        Specification specification = new Specification(
                MeanModel.CONSTANT.withIntercept(model.mean() != Mean.ZERO),
                VARIANCES.get(model.variance()),
                List.of(),
                family(model),
                ShapeModel.CONSTANT);
        Resources resources = new Resources(KernelChoice.always(vector), null, () -> false);
        return new Likelihood(specification, new Observations(y, Map.of()), resources);
    }

    private static SurrogateLikelihood surrogate(Model model, double[] y, boolean vector)
            throws UnusableSeriesException {
        return exact(model, y, vector)
                .surrogate(
                        VARIANCES.get(model.variance()).hints().firstOrder().orElseThrow(),
                        family(model).surrogate(),
                        0.8);
    }

    /** The model's parameters at a point in the surrogate's coordinates. */
    private static double[] parameters(Model model, SurrogateLikelihood likelihood, double[] x) {
        SurrogateCoordinates.Position at = likelihood.coordinates.new Position().moveTo(x);
        double[] variance = VARIANCES
                .get(model.variance())
                .hints()
                .firstOrder()
                .orElseThrow()
                .parameters()
                .apply(at.point());
        return Stream.of(
                        DoubleStream.of(at.mean).limit(model.mean() == Mean.ZERO ? 0 : 1),
                        DoubleStream.of(variance),
                        DoubleStream.of(at.nu).limit(model.law() == Law.T ? 1 : 0))
                .flatMapToDouble(part -> part)
                .toArray();
    }

    private static double[][] place(SurrogateLikelihood likelihood) {
        Random random = new Random(1);
        double[][] points = new double[LANES][];
        for (int lane = 0; lane < LANES; lane++) {
            FirstOrder.Point point = new FirstOrder.Point(
                    random.nextDouble(0.02, 0.1),
                    random.nextDouble(0.05, 0.15),
                    random.nextDouble(-0.04, 0.04),
                    random.nextDouble(0.5, 0.9),
                    random.nextDouble(0.6, 1.5));
            points[lane] = likelihood.coordinates.of(random.nextDouble(-0.1, 0.1), point, random.nextDouble(3, 40));
            likelihood.place(lane, points[lane]);
        }
        return points;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyLaneHasTheValueAndTheGradientOfThePlainLoop(Model model, int length) throws UnusableSeriesException {
        double[] y = standardized(length);
        SurrogateLikelihood likelihood =
                surrogate(model, y, Kernel.vectorObstacle().isEmpty());
        NaiveLikelihood naive = new NaiveLikelihood(model, y);
        ToDoubleFunction<double[]> expected = x -> naive.value(parameters(model, likelihood, x));
        double[][] points = place(likelihood);
        likelihood.evaluate(0xff, false);
        for (int lane = 0; lane < LANES; lane++) {
            double[] gradient = new double[points[lane].length];
            assertThat(likelihood.value(lane, gradient)).isCloseTo(expected.applyAsDouble(points[lane]), within(2e-3));
            assertThat(likelihood.unstable(lane)).isFalse();
            for (int k = 0; k < gradient.length; k++) {
                double[] up = points[lane].clone();
                double[] down = points[lane].clone();
                up[k] += 1e-7;
                down[k] -= 1e-7;
                double slope = (expected.applyAsDouble(up) - expected.applyAsDouble(down)) / 2e-7;
                assertThat(gradient[k]).isCloseTo(slope, within(2e-3 * (10 + Math.abs(slope))));
            }
        }
    }

    /** Without a mean, since the guess leaves out the mean's part in the presample. It adds a floor for beta and for d, which come last. */
    @ParameterizedTest
    @EnumSource(names = {"GARCH", "GJR", "EGARCH", "ROBUST_EGARCH"})
    void theCurvatureIsTheOuterProductOfThePlainLoopsScores(Variance variance) throws UnusableSeriesException {
        Model model = Model.of(variance, Law.NORMAL).withMean(Mean.ZERO);
        double[] y = standardized(1003);
        SurrogateLikelihood likelihood =
                surrogate(model, y, Kernel.vectorObstacle().isEmpty());
        NaiveLikelihood naive = new NaiveLikelihood(model, y);
        double[][] points = place(likelihood);
        likelihood.evaluate(0xff, true);
        for (int lane = 0; lane < LANES; lane++) {
            int size = points[lane].length;
            RealVector[] scores = new RealVector[size];
            for (int k = 0; k < size; k++) {
                double[] up = points[lane].clone();
                double[] down = points[lane].clone();
                up[k] += 1e-7;
                down[k] -= 1e-7;
                scores[k] = new ArrayRealVector(naive.terms(parameters(model, likelihood, up)))
                        .subtract(new ArrayRealVector(naive.terms(parameters(model, likelihood, down))))
                        .mapDivide(2e-7);
            }
            double[] floors = new double[size];
            double[] last = variance == Variance.ROBUST_EGARCH ? new double[] {1, 25} : new double[] {1};
            System.arraycopy(last, 0, floors, size - last.length, last.length);
            double[][] curvature = new double[size][size];
            likelihood.curvature(lane, curvature);
            for (int j = 0; j < size; j++) {
                for (int k = 0; k < size; k++) {
                    assertThat(curvature[j][k] - (j == k ? floors[k] : 0))
                            .as("lane %d, entry %d, %d", lane, j, k)
                            .isCloseTo(
                                    scores[j].dotProduct(scores[k]),
                                    within(1e-3 + 1e-3 * scores[j].getNorm() * scores[k].getNorm()));
                }
            }
        }
    }

    /** The lengths are of one block and of several. */
    @ParameterizedTest
    @ValueSource(ints = {300, 20_000})
    void theExactFilterIsUnstableWhereTheProductOfItsSlopesPassesTwo(int length) throws UnusableSeriesException {
        double[] y = standardized(length);
        Model model = Model.of(Variance.EGARCH, Law.NORMAL).withMean(Mean.ZERO);
        Likelihood likelihood = exact(model, y, Kernel.vectorObstacle().isEmpty());
        List<Boolean> verdicts = new ArrayList<>();
        for (int step = -20; step <= 20; step++) {
            double alpha = step * 0.3 / length;
            double gamma = alpha / 4;
            double beta = 1 - 0.2 / length;
            double[] theta = {0, alpha, gamma, beta};
            double[] z = Fixtures.ENGINE.filter(Series.of("", y), model, theta).standardizedResiduals();
            double growth = beta;
            for (int t = 0; t < length - 1; t++) {
                growth *= beta - (alpha * Math.abs(z[t]) + gamma * z[t]) / 2;
            }
            verdicts.add(Math.abs(growth) >= 2);
            assertThat(likelihood.unstable(theta)).as("a growth of %g", growth).isEqualTo(Math.abs(growth) >= 2);
        }
        assertThat(verdicts).contains(true, false);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theKernelsAgreeToTheBitWhicheverLanesAreWanted(Model model, int length) throws UnusableSeriesException {
        double[] y = standardized(length);
        SurrogateLikelihood scalar = surrogate(model, y, false);
        SurrogateLikelihood fastest =
                surrogate(model, y, Kernel.vectorObstacle().isEmpty());
        int size = place(scalar)[0].length;
        place(fastest);
        scalar.evaluate(0b1010_0110, true);
        fastest.evaluate(0xff, true);
        for (int lane : new int[] {1, 2, 5, 7}) {
            double[][] expected = new double[size + 1][size];
            double[][] actual = new double[size + 1][size];
            assertThat(fastest.value(lane, actual[size])).isEqualTo(scalar.value(lane, expected[size]));
            scalar.curvature(lane, Arrays.copyOf(expected, size));
            fastest.curvature(lane, Arrays.copyOf(actual, size));
            assertThat(actual).isDeepEqualTo(expected);
        }
    }

    @Test
    void aFilterThatFeedsOnItselfIsUnstableAndOneThatOverflowsIsUndefined() throws UnusableSeriesException {
        SurrogateLikelihood likelihood = surrogate(
                Model.of(Variance.EGARCH, Law.T),
                standardized(300),
                Kernel.vectorObstacle().isEmpty());
        likelihood.place(0, likelihood.coordinates.of(0, new FirstOrder.Point(0.008, -0.01, 0, 1, 1), 6));
        likelihood.place(1, likelihood.coordinates.of(0, new FirstOrder.Point(1, 0.1, 0, 1, 1), 6));
        likelihood.evaluate(0b11, false);
        assertThat(likelihood.value(0, new double[6])).isFinite();
        assertThat(likelihood.unstable(0)).isTrue();
        assertThat(likelihood.value(1, new double[6])).isEqualTo(Double.NEGATIVE_INFINITY);
    }
}
