package org.tailfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.estimate.Estimator;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.likelihood.Trajectory;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.ShapeModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.recursion.StepBuilder;
import org.tailfit.internal.variance.Order;
import org.tailfit.internal.variance.VarianceModel;

/** The driver against the tuned paths, and against plain loops for forms of step that no released model has. */
class StepDriverTest {
    private static final Resources RESOURCES = new Resources(Kernel.fastest().choose(0), null, () -> false);

    /** Three blocks. */
    private static final double[] Y =
            Model.of(Variance.GARCH, Law.T).at(0.05, 0.05, 0.1, 0.85, 6).simulate(2300, 1, 0, Map.of());

    /** A model that has nothing but its parameters, one start and its step. */
    private record Bare(List<Parameter> parameters, List<Double> start, Consumer<StepBuilder> equations)
            implements VarianceModel {
        @Override
        public Order order() {
            return new Order(1, 1);
        }

        @Override
        public VarianceModel withOrder(Order order) {
            return this;
        }

        @Override
        public void write(StepBuilder step) {
            equations.accept(step);
        }

        @Override
        public List<double[]> starts(double level) {
            return List.of(flat(level));
        }

        @Override
        public double[] flat(double level) {
            return start.stream().mapToDouble(Double::doubleValue).toArray();
        }

        @Override
        public List<Nested> nested() {
            return List.of();
        }
    }

    private static Specification specification(VarianceModel variance, boolean inMean) {
        return new Specification(
                MeanModel.CONSTANT.withInMean(inMean), variance, List.of(), Normal.FAMILY, ShapeModel.CONSTANT);
    }

    private static Estimator estimator(Specification specification) throws UnusableSeriesException {
        return new Estimator(specification, new Observations(Y, Map.of()), 0, RESOURCES);
    }

    private static double[] theta(boolean inMean, double[] own) {
        return DoubleStream.concat(inMean ? DoubleStream.of(0.02, 0.05) : DoubleStream.of(0.02), Arrays.stream(own))
                .toArray();
    }

    @ParameterizedTest
    @EnumSource(Variance.class)
    void tunedPathsEqualTheDriver(Variance variance) throws UnusableSeriesException {
        for (Order order : List.of(new Order(1, 1), new Order(1, 0), new Order(2, 1), new Order(2, 3))) {
            for (boolean inMean : new boolean[] {false, true}) {
                VarianceModel tuned = variance.model(order.p(), order.q());
                Estimator fast = estimator(specification(tuned, inMean));
                Estimator driver =
                        estimator(specification(new Bare(tuned.parameters(), List.of(), tuned::write), inMean));
                double[] theta = theta(inMean, tuned.starts(1).get(0));
                double[] gradient = new double[theta.length];
                double[] expected = new double[theta.length];

                assertThat(fast.evaluate(theta, gradient))
                        .isFinite()
                        .isCloseTo(driver.evaluate(theta, expected), within(1e-9));
                assertThat(gradient).containsExactly(expected, within(1e-7));
                double[][] scores = fast.scores(theta);
                double[][] expectedScores = driver.scores(theta);
                for (int t = 0; t < Y.length; t++) {
                    assertThat(scores[t]).containsExactly(expectedScores[t], within(1e-8));
                }
            }
        }
    }

    private static List<Parameter> shares(String... names) {
        return Stream.of(names)
                .map(name -> Parameter.bounded(name, Domain.atLeast(0), 1e-6, 0.999))
                .toList();
    }

    /** The variances of a model as a plain loop, which also takes the in-mean term from e. */
    private interface Loop {
        double[] variances(double[] own, double[] e, double delta, double s2);
    }

    /** Engle and Lee's component GARCH. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aVarianceCanHaveTwoStates(boolean inMean) throws UnusableSeriesException {
        VarianceModel model =
                new Bare(shares("omega", "alpha", "beta", "phi", "rho"), List.of(0.02, 0.06, 0.7, 0.03, 0.98), step -> {
                    Expression alpha = step.parameter("alpha");
                    Expression beta = step.parameter("beta");
                    Expression phi = step.parameter("phi");
                    StepBuilder.Equation h = step.equation(step.parameter("omega"));
                    StepBuilder.Equation q = step.equation(step.parameter("omega"));
                    for (StepBuilder.Equation both : List.of(h, q)) {
                        both.addState(1, q, step.parameter("rho"));
                        both.addShock(1, phi, phi);
                        both.addState(1, h, phi.times(-1));
                    }
                    h.addShock(1, alpha, alpha);
                    h.addState(1, h, beta);
                    h.addState(1, q, alpha.plus(beta).times(-1));
                });
        assertFollows(model, inMean, (own, e, delta, s2) -> {
            double[] h = new double[e.length];
            double q = s2;
            for (int t = 0; t < e.length; t++) {
                double square = t == 0 ? s2 : e[t - 1] * e[t - 1];
                double last = t == 0 ? s2 : h[t - 1];
                double next = own[0] + own[4] * q + own[3] * (square - last);
                h[t] = next + own[1] * (square - q) + own[2] * (last - q);
                q = next;
                e[t] -= delta * Math.sqrt(h[t]);
            }
            return h;
        });
    }

    /** A fractionally integrated ARCH, whose weights are those of {@code 1 - (1 - L)^d}. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aVarianceCanHaveAThousandLags(boolean inMean) throws UnusableSeriesException {
        VarianceModel model = new Bare(shares("omega", "d"), List.of(0.1, 0.3), step -> {
            StepBuilder.Equation h = step.equation(step.parameter("omega"));
            Expression weight = step.parameter("d");
            for (int lag = 1; lag <= 1000; lag++) {
                h.addShock(lag, weight, weight);
                weight = weight.times(step.constant(lag).minus(step.parameter("d")))
                        .times(1.0 / (lag + 1));
            }
        });
        assertFollows(model, inMean, (own, e, delta, s2) -> {
            double[] h = new double[e.length];
            for (int t = 0; t < e.length; t++) {
                h[t] = own[0];
                double weight = own[1];
                for (int lag = 1; lag <= 1000; lag++) {
                    h[t] += weight * (t < lag ? s2 : e[t - lag] * e[t - lag]);
                    weight *= (lag - own[1]) / (lag + 1);
                }
                e[t] -= delta * Math.sqrt(h[t]);
            }
            return h;
        });
    }

    /** Compares the likelihood, its gradient, the scores and the stepped path with a loop's. */
    private static void assertFollows(VarianceModel model, boolean inMean, Loop loop) throws UnusableSeriesException {
        Specification specification = specification(model, inMean);
        Estimator estimator = estimator(specification);
        double[] theta = theta(inMean, model.flat(1));
        double[] gradient = new double[theta.length];
        double[] terms = terms(loop, theta, inMean);
        assertThat(estimator.evaluate(theta, gradient))
                .isCloseTo(Arrays.stream(terms).sum(), within(1e-8));

        double[][] scores = estimator.scores(theta);
        for (int j = 0; j < theta.length; j++) {
            double[] moved = theta.clone();
            moved[j] += 1e-6;
            double[] above = terms(loop, moved, inMean);
            moved[j] -= 2e-6;
            double[] below = terms(loop, moved, inMean);
            double sum = 0;
            for (int t = 0; t < Y.length; t++) {
                assertThat(scores[t][j]).isCloseTo((above[t] - below[t]) / 2e-6, within(1e-5));
                sum += scores[t][j];
            }
            assertThat(gradient[j]).isCloseTo(sum, within(1e-7));
        }

        Trajectory path = Trajectory.of(specification, theta, new Observations(Y, Map.of()), RESOURCES);
        for (int t = 0; t < Y.length; t++) {
            assertThat(Math.log(Normal.pdf(path.shocks[t]) / Math.sqrt(path.variances[t])))
                    .isCloseTo(terms[t], within(1e-10));
        }
    }

    private static double[] terms(Loop loop, double[] theta, boolean inMean) {
        double center = inMean ? Arrays.stream(Y).average().orElseThrow() : theta[0];
        double s2 =
                Arrays.stream(Y).map(y -> (y - center) * (y - center)).average().orElseThrow();
        double[] e = Arrays.stream(Y).map(y -> y - theta[0]).toArray();
        double[] h =
                loop.variances(Arrays.copyOfRange(theta, inMean ? 2 : 1, theta.length), e, inMean ? theta[1] : 0, s2);
        return IntStream.range(0, e.length)
                .mapToDouble(t -> -(Math.log(2 * Math.PI * h[t]) + e[t] * e[t] / h[t]) / 2)
                .toArray();
    }
}
