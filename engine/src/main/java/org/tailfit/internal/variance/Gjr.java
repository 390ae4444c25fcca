package org.tailfit.internal.variance;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.recursion.StepBuilder;

/** Glosten, Jagannathan and Runkle's GARCH, in which a fall weighs {@code alpha_i + gamma_i}. */
public record Gjr(Order order) implements VarianceModel {
    private static final FirstOrder FIRST_ORDER = new FirstOrder(FirstOrder.Form.ASYMMETRIC, p ->
            new double[] {p.intercept(), p.middle() + p.asymmetry(), -2 * p.asymmetry(), p.beta()});

    @Override
    public VarianceModel withOrder(Order other) {
        return new Gjr(other);
    }

    @Override
    public List<Parameter> parameters() {
        return Garch.parameters(
                order,
                Order.numbered(
                        "gamma",
                        order.p(),
                        name -> new Parameter(
                                name, Domain.REAL, 0, Double.POSITIVE_INFINITY, Parameter.Coordinate.SUM, order.p())));
    }

    @Override
    public void write(StepBuilder step) {
        StepBuilder.Equation h = step.equation(step.parameter("omega"));
        for (int i = 1; i <= order.p(); i++) {
            Expression alpha = step.parameter("alpha" + i);
            h.addShock(i, alpha, alpha.plus(step.parameter("gamma" + i)));
        }
        for (int j = 1; j <= order.q(); j++) {
            h.addState(j, h, step.parameter("beta" + j));
        }
    }

    @Override
    public SearchHints hints() {
        return new SearchHints() {
            @Override
            public List<double[]> starts(double level) {
                return Garch.starts(order, level, OptionalDouble.of(0));
            }

            @Override
            public Optional<Memory> memory() {
                return order.q() == 1
                        ? Optional.of(new Memory(1 + 2 * order.p(), 1 + 2 * order.p()))
                        : Optional.empty();
            }

            @Override
            public Optional<FirstOrder> firstOrder() {
                return FIRST_ORDER.at(order);
            }

            @Override
            public List<String> weights() {
                return order.weights(true);
            }
        };
    }

    @Override
    public double[] flat(double level) {
        return order.arrange(level, 0, OptionalDouble.of(0), 0, 0);
    }

    @Override
    public List<Nested> nested() {
        return Stream.concat(lowerOrders(), Stream.of(atZero(new Garch(order)))).toList();
    }
}
