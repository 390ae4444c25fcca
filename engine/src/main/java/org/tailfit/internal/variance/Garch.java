package org.tailfit.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.StationaryLags;
import org.tailfit.internal.recursion.Recursion;
import org.tailfit.internal.recursion.StepBuilder;

/** Bollerslev's {@code h[t] = omega + sum alpha_i e[t-i]^2 + sum beta_j h[t-j]}. */
public record Garch(Order order) implements VarianceModel {
    /**
     * Omega over the level, the sum of alphas and the sum of betas. Besides the usual maximum, real series have them with
     * short, long or no memory, with a slow drift away from the pre-sample variance, and with one outlier explained by
     * the shock before it.
     */
    private static final double[][] STARTS = {
        {0.02, 0.06, 0.92},
        {0.25, 0.15, 0.6},
        {0.005, 0.01, 0.985},
        {0.8, 0.15, 0},
        {0.0001, 0, 0.9995},
        {0.09, 0.01, 0.9},
        {0.2, 3, 0.02}
    };

    /** The same for each later lag that the betas' weight may lie on, and the sums of alphas for a model with no beta. */
    private static final double[][] LATE_STARTS = {{0.03, 0.1, 0.87}, {0.0005, 0.006, 0.992}, {0.4, 0.1, 0.5}};

    private static final double[] ARCH_STARTS = {0.3, 0.02, 0.9};

    private static final FirstOrder FIRST_ORDER =
            new FirstOrder(FirstOrder.Form.SYMMETRIC, p -> new double[] {p.intercept(), p.middle(), p.beta()});

    static final Parameter OMEGA =
            Parameter.bounded("omega", Domain.atLeast(0), Constant.LEAST_VARIANCE, Double.POSITIVE_INFINITY);

    /** The parameters of a model with GARCH's constraints, with any gammas between the alphas and the betas. */
    static List<Parameter> parameters(Order order, Stream<Parameter> gammas) {
        List<Parameter> all = new ArrayList<>();
        all.add(OMEGA);
        Order.numbered(
                        "alpha",
                        order.p(),
                        name -> Parameter.bounded(name, Domain.atLeast(0), 0, Double.POSITIVE_INFINITY))
                .forEach(all::add);
        gammas.forEach(all::add);
        Order.numbered(
                        "beta",
                        order.q(),
                        name -> Parameter.bounded(name, new Domain(0, true, 1, false), 0, StationaryLags.MOST_PARTIAL))
                .forEach(all::add);
        return all;
    }

    /** The starts of such a model, where a typical x is {@code level}. */
    static List<double[]> starts(Order order, double level, OptionalDouble gammas, double... others) {
        if (order.q() == 0) {
            return Arrays.stream(ARCH_STARTS)
                    .mapToObj(alpha -> order.arrange(level * (1 - alpha), alpha, gammas, 0, 0, others))
                    .toList();
        }
        List<double[]> starts = new ArrayList<>();
        for (double[] start : STARTS) {
            starts.add(order.arrange(level * start[0], start[1], gammas, start[2], 0, others));
        }
        for (int lag = 1; lag < order.q(); lag++) {
            for (double[] start : LATE_STARTS) {
                starts.add(order.arrange(level * start[0], start[1], gammas, start[2], lag, others));
            }
        }
        return starts;
    }

    @Override
    public VarianceModel withOrder(Order other) {
        return new Garch(other);
    }

    @Override
    public List<Parameter> parameters() {
        return parameters(order, Stream.empty());
    }

    @Override
    public void write(StepBuilder step) {
        StepBuilder.Equation h = step.equation(step.parameter("omega"));
        for (int i = 1; i <= order.p(); i++) {
            h.addShock(i, step.parameter("alpha" + i), step.parameter("alpha" + i));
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
                return Garch.starts(order, level, OptionalDouble.empty());
            }

            @Override
            public Optional<Memory> memory() {
                return order.q() == 1 ? Optional.of(new Memory(1 + order.p(), 1 + order.p())) : Optional.empty();
            }

            @Override
            public Optional<FirstOrder> firstOrder() {
                return FIRST_ORDER.at(order);
            }

            @Override
            public List<String> weights() {
                return order.weights(false);
            }
        };
    }

    @Override
    public double[] flat(double level) {
        return order.arrange(level, 0, OptionalDouble.empty(), 0, 0);
    }

    @Override
    public List<Nested> nested() {
        return order.higher() ? lowerOrders().toList() : List.of(Constant.nestedIn(this, true, true));
    }

    @Override
    public Recursion recursion(Recursion.Setting setting) {
        return setting.plain() ? new GarchRecursion(order, setting) : VarianceModel.super.recursion(setting);
    }
}
