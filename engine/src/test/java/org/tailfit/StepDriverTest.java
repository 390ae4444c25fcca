package org.tailfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.estimate.Estimator;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.ShapeModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.recursion.StepBuilder;
import org.tailfit.internal.variance.Order;
import org.tailfit.internal.variance.SearchHints;
import org.tailfit.internal.variance.VarianceModel;

/** The driver against the tuned paths. */
class StepDriverTest {
    private static final Resources RESOURCES = new Resources(Kernel.fastest().choose(0), null, () -> false);

    /** Three blocks. */
    private static final double[] Y =
            Model.of(Variance.GARCH, Law.T).at(0.05, 0.05, 0.1, 0.85, 6).simulate(2300, 1, 0, Map.of());

    /** A model without its tuned passes. */
    private record Bare(VarianceModel tuned) implements VarianceModel {
        @Override
        public List<Parameter> parameters() {
            return tuned.parameters();
        }

        @Override
        public Intercept intercept() {
            return tuned.intercept();
        }

        @Override
        public boolean usesScore() {
            return tuned.usesScore();
        }

        @Override
        public Optional<String> measure() {
            return tuned.measure();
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
        public void write(StepBuilder step) {
            tuned.write(step);
        }

        @Override
        public SearchHints hints() {
            return tuned.hints();
        }

        @Override
        public double[] flat(double level) {
            return tuned.flat(level);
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
        return new Estimator(
                specification,
                new Observations(
                        Y, Map.of("", Arrays.stream(Y).map(y -> 0.5 + y * y).toArray())),
                0,
                RESOURCES);
    }

    private static double[] theta(boolean inMean, double[] own) {
        return DoubleStream.concat(inMean ? DoubleStream.of(0.02, 0.05) : DoubleStream.of(0.02), Arrays.stream(own))
                .toArray();
    }

    @ParameterizedTest
    @EnumSource(Variance.class)
    void tunedPathsEqualTheDriver(Variance variance) throws UnusableSeriesException {
        for (Order order : List.of(new Order(1, 1), new Order(1, 0), new Order(2, 1), new Order(2, 3))) {
            if (!variance.hasOrder(order.p(), order.q())) {
                continue;
            }
            for (boolean inMean : new boolean[] {false, true}) {
                VarianceModel tuned = variance.model(order.p(), order.q());
                Estimator fast = estimator(specification(tuned, inMean));
                Estimator driver = estimator(specification(new Bare(tuned), inMean));
                double[] theta = theta(inMean, tuned.hints().starts(1).get(0));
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
}
