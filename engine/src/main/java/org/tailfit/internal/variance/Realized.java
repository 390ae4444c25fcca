package org.tailfit.internal.variance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.JointCoordinates;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.StationaryLags;
import org.tailfit.internal.recursion.LogScale;
import org.tailfit.internal.recursion.StepBuilder;

/**
 * Hansen, Huang and Shek's {@code ln h[t] = omega + sum alpha_i ln x[t-i] + sum beta_j ln h[t-j]}, where x is a realized measure of the day's variance.
 * It has the equation {@code ln x = xi + phi ln h + tau1 z + tau2 (z^2 - 1) + sigma_u N}. Before the sample, ln x is its own mean.
 *
 * @param column the name under which a series carries x; empty until the user has given it
 */
public record Realized(Order order, String column) implements VarianceModel {
    /**
     * The sums of alphas and of betas, phi and sigma_u to start from: for a precise measure, a range, a very noisy measure and a short memory. The
     * last lies beyond the ridge on which alpha goes to 0 and phi to infinity, where a measure that says little of the returns can have its maximum.
     */
    private static final double[][] STARTS = {
        {0.35, 0.62, 1, 0.5}, {0.17, 0.8, 1, 0.8}, {0.04, 0.95, 1, 1.5}, {0.3, 0.1, 1, 0.8}, {-0.04, 0.7, -5, 0.6}
    };

    /** On daily returns. */
    private static final double USUAL_TAU1 = -0.05;

    private static final double USUAL_TAU2 = 0.1;

    @Override
    public VarianceModel withOrder(Order other) {
        return new Realized(other, column);
    }

    @Override
    public Optional<String> measure() {
        return Optional.of(column);
    }

    @Override
    public VarianceModel withMeasure(String other) {
        return new Realized(order, other);
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>(List.of(Parameter.free("omega")));
        Order.numbered("alpha", order.p(), Parameter::free).forEach(all::add);
        all.addAll(StationaryLags.parameters("beta", order.q()));
        Stream.of("xi", "phi", "tau1", "tau2").map(Parameter::free).forEach(all::add);
        all.add(Parameter.bounded("sigma_u", Domain.above(0), 1e-4, Double.POSITIVE_INFINITY));
        return all;
    }

    @Override
    public void write(StepBuilder step) {
        step.scale(new LogScale(), null);
        StepBuilder.Equation logH = step.equation(step.parameter("omega"));
        Expression z = step.standardized();
        step.measure(
                step.parameter("xi"),
                step.parameter("phi"),
                z.times(step.parameter("tau1")).plus(z.square().plus(-1).times(step.parameter("tau2"))),
                step.parameter("sigma_u"));
        for (int i = 1; i <= order.p(); i++) {
            logH.addMeasure(i, step.parameter("alpha" + i));
        }
        for (int j = 1; j <= order.q(); j++) {
            logH.addState(j, logH, step.parameter("beta" + j));
        }
    }

    @Override
    public double[] flat(double level) {
        return start(level, 0, 0, 1, 1);
    }

    /** Estimation centers ln x at 0. */
    private double[] start(double level, double alpha, double memory, double phi, double noise) {
        double beta = order.q() == 0 ? 0 : memory;
        double logH = Math.log(level);
        return order.arrange(
                (1 - beta) * logH,
                alpha,
                OptionalDouble.empty(),
                beta,
                0,
                -phi * logH,
                phi,
                USUAL_TAU1,
                USUAL_TAU2,
                noise);
    }

    /** A model without the measure has another likelihood, and so is not nested. */
    @Override
    public List<Nested> nested() {
        return lowerOrders().toList();
    }

    @Override
    public SearchHints hints() {
        return new SearchHints() {
            @Override
            public List<double[]> starts(double level) {
                return Stream.of(STARTS)
                        .map(each -> start(level, each[0], each[1], each[2], each[3]))
                        .toList();
            }

            @Override
            public Optional<JointCoordinates> coordinates(double[] fixed, int at) {
                return Egarch.stationaryBetas(order, fixed, at + 1 + order.p());
            }
        };
    }
}
