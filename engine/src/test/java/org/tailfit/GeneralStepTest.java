package org.tailfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.estimate.Estimation;
import org.tailfit.internal.estimate.Estimator;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.Randoms;
import org.tailfit.internal.likelihood.Trajectory;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.model.ShapeModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.recursion.Step;
import org.tailfit.internal.recursion.StepBuilder;
import org.tailfit.internal.risk.Dynamics;
import org.tailfit.internal.risk.Forecaster;
import org.tailfit.internal.risk.PredictiveSummary;
import org.tailfit.internal.risk.StationaryStart;
import org.tailfit.internal.risk.Tail;
import org.tailfit.internal.variance.Order;
import org.tailfit.internal.variance.SearchHints;
import org.tailfit.internal.variance.VarianceModel;

/** A model that is in no registry, has two states that are not linear, and states no closed form. */
class GeneralStepTest {
    private static final Resources RESOURCES = new Resources(Kernel.fastest().choose(0), null, () -> false);
    private static final double[] Y =
            Model.of(Variance.GARCH, Law.T).at(0.05, 0.05, 0.1, 0.85, 6).simulate(2300, 1, 0, Map.of());

    /** {@code h' = omega + a sqrt(h q) + b (e - c sqrt(q))^2} and {@code q' = omega + 0.8 q + b |e| sqrt(h)}. */
    private record Newcomer() implements VarianceModel {
        @Override
        public void write(StepBuilder step) {
            StepBuilder.Equation h = step.equation(step.parameter("omega"));
            StepBuilder.Equation q = step.equation(step.parameter("omega"), "q");
            Expression e = step.residual();
            Expression b = step.parameter("b");
            Expression s2 = step.statistic(Step.MEAN_SQUARE);
            h.addShock(1, step.shock(h.today().times(q.today()).sqrt(), s2), step.parameter("a"), step.parameter("a"));
            h.addShock(
                    1,
                    step.shock(
                            e.minus(step.parameter("c").times(q.today().sqrt())).square(), s2),
                    b,
                    b);
            q.addShock(1, step.shock(e.abs().times(step.volatility()), s2), b, b);
            q.addState(1, q, step.constant(0.8));
        }

        @Override
        public List<Parameter> parameters() {
            return Stream.of("omega", "a", "b", "c").map(Parameter::free).toList();
        }

        @Override
        public Order order() {
            return new Order(1, 1);
        }

        @Override
        public VarianceModel withOrder(Order order) {
            return this;
        }

        @Override
        public SearchHints hints() {
            return level -> List.of(new double[] {0.1 * level, 0.7, 0.1, 0});
        }

        @Override
        public double[] flat(double level) {
            return new double[] {level, 0, 0, 0};
        }

        @Override
        public List<Nested> nested() {
            return List.of();
        }
    }

    /** Mu, ma1, delta, and the model's own. */
    private static final double[] THETA = {0.02, 0.2, 0.1, 0.15, 0.7, 0.1, 0.4};

    private static final Specification SPECIFICATION = new Specification(
            MeanModel.CONSTANT.withMa(1).withInMean(true),
            new Newcomer(),
            List.of(),
            Normal.FAMILY,
            ShapeModel.CONSTANT);

    /** The variances along some returns that begin with the sample, and after them the residuals. */
    private static double[][] plainLoop(double[] p, double[] y) {
        double mean = Arrays.stream(Y).average().orElseThrow();
        double s2 = Arrays.stream(Y)
                .map(each -> (each - mean) * (each - mean))
                .average()
                .orElseThrow();
        double[][] paths = new double[2][y.length];
        double h = p[3] + (p[4] + p[5]) * s2;
        double q = p[3] + (0.8 + p[5]) * s2;
        double e = 0;
        for (int t = 0; t < y.length; t++) {
            e = y[t] - p[0] - p[1] * e - p[2] * Math.sqrt(h);
            paths[0][t] = h;
            paths[1][t] = e;
            double next = p[3] + p[4] * Math.sqrt(h * q) + p[5] * Math.pow(e - p[6] * Math.sqrt(q), 2);
            q = p[3] + 0.8 * q + p[5] * Math.abs(e) * Math.sqrt(h);
            h = next;
        }
        return paths;
    }

    private static double[] terms(double[] p) {
        double[][] paths = plainLoop(p, Y);
        return IntStream.range(0, Y.length)
                .mapToDouble(t -> -(Math.log(2 * Math.PI * paths[0][t]) + paths[1][t] * paths[1][t] / paths[0][t]) / 2)
                .toArray();
    }

    @Test
    void itsLikelihoodGradientAndScoresFollowFromItsStep() throws UnusableSeriesException {
        Estimator estimator = new Estimator(SPECIFICATION, new Observations(Y, Map.of()), 0, RESOURCES);
        double[] gradient = new double[THETA.length];
        assertThat(estimator.evaluate(THETA, gradient))
                .isCloseTo(Arrays.stream(terms(THETA)).sum(), within(1e-9));
        double[][] scores = estimator.scores(THETA);
        for (int j = 0; j < THETA.length; j++) {
            double[] moved = THETA.clone();
            moved[j] += 1e-7;
            double[] above = terms(moved);
            moved[j] -= 2e-7;
            double[] below = terms(moved);
            double sum = 0;
            for (int t = 0; t < Y.length; t++) {
                assertThat(scores[t][j]).isCloseTo((above[t] - below[t]) / 2e-7, within(1e-6));
                sum += scores[t][j];
            }
            assertThat(gradient[j]).isCloseTo(sum, within(1e-8));
        }
    }

    @Test
    void itsLongRunIsAbsentAndItsForecastsAreSimulated() throws UnusableSeriesException {
        Observations data = new Observations(Y, Map.of());
        double[] fixed = {0.02, 0.2, 0.1, Double.NaN, Double.NaN, Double.NaN, Double.NaN};
        Estimation fit = new Estimator(SPECIFICATION, data, 4, RESOURCES).fit(fixed, new double[0]);
        assertThat(fit.reason).isNull();
        assertThat(List.of(
                        fit.longRun.persistence(),
                        fit.longRun.decay(),
                        SPECIFICATION.variancePart().longRunVolatility(fit.estimates, Double.NaN, new double[0])))
                .containsOnly(Double.NaN);

        Dynamics dynamics = new Dynamics(SPECIFICATION, THETA);
        Trajectory past = Trajectory.of(SPECIFICATION, THETA, data, RESOURCES);
        Forecaster forecaster = new Forecaster(
                dynamics,
                past,
                new RegressorRows(SPECIFICATION, data),
                new Forecaster.Request(4, List.of(), Tail.of(List.of()), 5000),
                1,
                RESOURCES);
        double[][] returns = forecaster.paths().scenarios(0, 5000, false, RESOURCES);
        double[] expected = plainLoop(
                THETA,
                DoubleStream.concat(Arrays.stream(Y), Arrays.stream(returns[7])).toArray())[0];
        assertThat(past.variances).containsExactly(Arrays.copyOf(expected, Y.length), within(1e-10));
        assertThat(forecaster.paths().scenarios(7, 8, true, RESOURCES)[0])
                .containsExactly(Arrays.copyOfRange(expected, Y.length, expected.length), within(1e-10));
        PredictiveSummary last = Objects.requireNonNull(forecaster.summaries[0][3]);
        assertThat(last.variance.error()).isPositive();
        assertThat(last.variance.value())
                .isCloseTo(
                        Arrays.stream(returns)
                                .mapToDouble(path -> Math.pow(path[3] - last.mean.value(), 2))
                                .average()
                                .orElseThrow(),
                        withinPercentage(8));
        assertThat(new StationaryStart(dynamics, new double[0])
                        .simulator(Randoms.seeded(1))
                        .next(new double[0]))
                .isFinite();
    }
}
