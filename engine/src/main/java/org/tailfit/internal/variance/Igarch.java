package org.tailfit.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.LinearRegion;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.recursion.StepBuilder;

/** Engle and Bollerslev's integrated GARCH, whose alphas and betas sum to 1. The last beta is what the others leave, and is no parameter. */
public record Igarch(Order order) implements VarianceModel {
    /** Omega over the level, and the sum of the alphas. The second start is a variance that stays at its pre-sample value. */
    private static final double[][] STARTS = {{0.007, 0.06}, {0, 0}, {0.0005, 0.01}, {0.1, 0.35}, {0.6, 0.9}};

    @Override
    public VarianceModel withOrder(Order other) {
        return new Igarch(other);
    }

    @Override
    public Optional<String> objection(Order other) {
        return other.q() > 0 ? Optional.empty() : Optional.of("needs at least one beta");
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.of(
                        Stream.of(Garch.OMEGA),
                        Order.numbered("alpha", order.p(), Parameter::share),
                        Order.numbered("beta", order.q() - 1, Parameter::share))
                .flatMap(each -> each)
                .toList();
    }

    @Override
    public Optional<LinearRegion> region() {
        List<String> names = new Order(order.p(), order.q() - 1).weights(false);
        return order.higher()
                ? Optional.of(new LinearRegion(
                        parameters(),
                        names,
                        List.of(new LinearRegion.Constraint(
                                String.join(" + ", names) + " <= 1",
                                names.stream().collect(Collectors.toMap(name -> name, name -> 1.0)),
                                1))))
                : Optional.empty();
    }

    @Override
    public void write(StepBuilder step) {
        StepBuilder.Equation h = step.equation(step.parameter("omega"));
        Expression rest = step.constant(1);
        for (int i = 1; i <= order.p(); i++) {
            Expression alpha = step.parameter("alpha" + i);
            h.addShock(i, alpha, alpha);
            rest = rest.minus(alpha);
        }
        for (int j = 1; j < order.q(); j++) {
            h.addState(j, h, step.parameter("beta" + j));
            rest = rest.minus(step.parameter("beta" + j));
        }
        h.addState(order.q(), h, rest);
    }

    @Override
    public boolean integrated() {
        return true;
    }

    @Override
    public SearchHints hints() {
        return new SearchHints() {
            @Override
            public List<double[]> starts(double level) {
                List<double[]> starts = new ArrayList<>();
                for (int lag = 0; lag < order.q(); lag++) {
                    for (double[] start : lag == 0 ? STARTS : Arrays.copyOf(STARTS, 1)) {
                        starts.add(arrange(level * start[0], start[1], lag));
                    }
                }
                return starts;
            }

            @Override
            public List<double[]> usualStarts(double[] best, double level) {
                return starts(level).subList(1, 2);
            }
        };
    }

    private double[] arrange(double omega, double alpha, int betaLag) {
        return Arrays.copyOf(
                order.arrange(omega, alpha, OptionalDouble.empty(), 1 - alpha, betaLag), order.p() + order.q());
    }

    /** The variance stays where it starts. */
    @Override
    public double[] flat(double level) {
        return arrange(0, 0, 0);
    }

    @Override
    public List<Nested> nested() {
        return lowerOrders().toList();
    }

    /** GARCH's parameters from these. */
    private double[] withLastBeta(double[] values) {
        double[] all = Arrays.copyOf(values, values.length + 1);
        all[values.length] = Math.max(0, 1 - Arrays.stream(values).skip(1).sum());
        return all;
    }

    @Override
    public Nested atZero(VarianceModel smaller) {
        Igarch lower = (Igarch) smaller;
        UnaryOperator<double[]> padding =
                new Garch(order).atZero(new Garch(lower.order)).lift();
        return new Nested(
                smaller,
                values -> Arrays.copyOf(padding.apply(lower.withLastBeta(values)), order.p() + order.q()),
                true,
                true,
                true);
    }

    @Override
    public Optional<Nested> inside(VarianceModel larger) {
        return larger instanceof Garch && larger.order().q() > 0
                ? Optional.of(new Igarch(larger.order()))
                        .map(same -> new Nested(same, same::withLastBeta, false, true, true))
                : Optional.empty();
    }
}
