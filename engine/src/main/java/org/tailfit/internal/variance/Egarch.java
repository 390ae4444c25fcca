package org.tailfit.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.JointCoordinates;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.StationaryLags;
import org.tailfit.internal.recursion.LogScale;
import org.tailfit.internal.recursion.Recursion;
import org.tailfit.internal.recursion.StepBuilder;

/**
 * Nelson's {@code ln h[t] = omega + sum (alpha_i (|z| - sqrt(2/pi)) + gamma_i z) + sum beta_j ln h[t-j]}. Before the
 * sample the shock terms are 0.
 */
public record Egarch(Order order) implements VarianceModel {
    private static final LogScale SCALE = new LogScale();
    private static final double MEAN_ABSOLUTE_NORMAL = Math.sqrt(2 / Math.PI);

    /** The sums of alphas and of betas to start from. */
    static final double[][] STARTS = {{0.12, 0.985}, {0.25, 0.8}, {0.03, 0.995}, {0.3, 0.1}, {0.1, -0.7}};

    /** On daily returns: by how much the mean |z| falls short of the normal law's, and gamma over alpha. */
    private static final double USUAL_SHORTFALL = 0.04;

    private static final double USUAL_LEVERAGE = -0.2;

    /** The memories of a second component to start from, with two betas or more. */
    private static final double[] SECOND_ROOTS = {0.8, 0.95, -0.8};

    private static final FirstOrder FIRST_ORDER = new FirstOrder(
            FirstOrder.Form.LOG,
            meanAbsolute -> MEAN_ABSOLUTE_NORMAL,
            p -> new double[] {p.intercept() + MEAN_ABSOLUTE_NORMAL * p.middle(), p.middle(), p.asymmetry(), p.beta()});

    /** The parameters of a model for ln h, with these gammas. */
    static List<Parameter> parameters(Order order, Function<String, Parameter> gamma) {
        List<Parameter> all = new ArrayList<>(List.of(Parameter.free("omega")));
        Order.numbered("alpha", order.p(), Parameter::free).forEach(all::add);
        Order.numbered("gamma", order.p(), gamma).forEach(all::add);
        all.addAll(StationaryLags.parameters("beta", order.q()));
        return all;
    }

    /** The first beta stands at the index {@code at}. */
    static Optional<JointCoordinates> stationaryBetas(Order order, double[] fixed, int at) {
        return order.q() > 1
                ? Optional.of(new StationaryLags(fixed, at, order.q(), 1, "the betas are on the bound of stationarity"))
                : Optional.empty();
    }

    /**
     * Starts near the maxima at which ln h has a slow and a fast component. Each is a start of order (1,1) with both sides of its
     * equation multiplied by {@code 1 - root L}, which leaves its path as it was.
     */
    static List<double[]> twoComponentStarts(Order order, double[] usual, boolean relative) {
        List<double[]> starts = new ArrayList<>();
        int p = order.p();
        int beta = 1 + 2 * p;
        for (double root : order.q() > 1 ? SECOND_ROOTS : new double[0]) {
            double[] start = usual.clone();
            start[0] *= 1 - root;
            for (int first = 1; first < (relative ? 1 + p : beta); first += p) {
                Arrays.fill(start, first, first + p, 0);
                start[first] = p * usual[first];
                start[first + Math.min(1, p - 1)] -= root * p * usual[first];
            }
            start[beta] += root;
            start[beta + 1] = -root * usual[beta];
            starts.add(start);
        }
        return starts;
    }

    @Override
    public VarianceModel withOrder(Order other) {
        return new Egarch(other);
    }

    @Override
    public List<Parameter> parameters() {
        return parameters(order, Parameter::free);
    }

    @Override
    public void write(StepBuilder step) {
        step.scale(SCALE, null);
        step.presampleSize(step.constant(MEAN_ABSOLUTE_NORMAL));
        StepBuilder.Equation logH = step.equation(step.parameter("omega"));
        for (int i = 1; i <= order.p(); i++) {
            Expression alpha = step.parameter("alpha" + i);
            Expression gamma = step.parameter("gamma" + i);
            logH.addShock(i, alpha.plus(gamma), alpha.minus(gamma));
            logH.addConstant(alpha.times(-MEAN_ABSOLUTE_NORMAL));
        }
        for (int j = 1; j <= order.q(); j++) {
            logH.addState(j, logH, step.parameter("beta" + j));
        }
    }

    @Override
    public SearchHints hints() {
        return new SearchHints() {
            @Override
            public List<double[]> starts(double level) {
                List<double[]> starts = new ArrayList<>();
                for (double[] start : STARTS) {
                    double alpha = start[0];
                    double beta = order.q() == 0 ? 0 : start[1];
                    starts.add(order.arrange(
                            (1 - beta) * Math.log(level) + USUAL_SHORTFALL * alpha,
                            alpha,
                            OptionalDouble.of(USUAL_LEVERAGE * alpha / order.p()),
                            beta,
                            0));
                }
                starts.addAll(twoComponentStarts(order, starts.get(0), false));
                return starts;
            }

            @Override
            public Optional<FirstOrder> firstOrder() {
                return FIRST_ORDER.at(order);
            }

            @Override
            public Optional<JointCoordinates> coordinates(double[] fixed, int at) {
                return stationaryBetas(order, fixed, at + 1 + 2 * order.p());
            }
        };
    }

    @Override
    public double[] flat(double level) {
        return order.arrange(Math.log(level), 0, OptionalDouble.of(0), 0, 0);
    }

    @Override
    public List<Nested> nested() {
        return order.higher() ? lowerOrders().toList() : List.of(Constant.nestedIn(this, false, false));
    }

    @Override
    public Recursion recursion(Recursion.Setting setting) {
        return LogFilter.recursion(setting, SCALE);
    }
}
