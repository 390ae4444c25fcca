package org.tailfit.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.JointCoordinates;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Slopes;
import org.tailfit.internal.parameter.Smoothness;
import org.tailfit.internal.parameter.Tape;
import org.tailfit.internal.recursion.Block;
import org.tailfit.internal.recursion.Coefficients;
import org.tailfit.internal.recursion.LongRun;
import org.tailfit.internal.recursion.PowerLongRun;
import org.tailfit.internal.recursion.Scale;
import org.tailfit.internal.recursion.Shocks;
import org.tailfit.internal.recursion.StepBuilder;

/**
 * Ding, Granger and Engle's asymmetric power ARCH: {@code s[t] = omega + sum alpha_i (|e[t-i]| - gamma_i e[t-i])^power + sum beta_j
 * s[t-j]}, where s is the volatility raised to the power. At the power 1 it is TGARCH. Before the sample each shock term is its own
 * mean over the sample, as in Laurent's benchmark.
 */
public record Aparch(Order order) implements VarianceModel {
    private static final Scale SCALE = new PowerScale();
    private static final Parameter POWER = Parameter.bounded("power", Domain.above(0), 0.1, 5);

    /** On daily returns of stocks. */
    private static final double USUAL_GAMMA = 0.4;

    private static final double USUAL_POWER = 1.3;

    /** Alpha, beta, gamma and the power of further starts. At a high power only the largest shocks count. */
    private static final double[][] OTHER_POWERS = {
        {0.06, 0.92, USUAL_GAMMA, 0.6}, {0.004, 0.9, 0, 4.5}, {0.003, 0.4, 0.8, 4.5}
    };

    /** The same at the least power. */
    private static final double[][] CUSP_STARTS = {
        {0.06, 0, 0.3, 0},
        {0.05, 0.5, -0.5, 0},
        {0.07, 0.7, 0.7, 0},
        {0.04, 0.9, 0.7, 0},
        {0.02, 0.9, -0.7, 0},
        {0.01, 0.98, 0.999, 0},
        {0.005, 0.99, -0.999, 0},
        {0.003, 0.997, 0.999, 0}
    };

    @Override
    public VarianceModel withOrder(Order other) {
        return new Aparch(other);
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = Garch.parameters(
                order,
                Order.numbered("gamma", order.p(), name -> Parameter.bounded(name, Domain.closed(-1, 1), -1, 1)));
        all.add(POWER);
        return all;
    }

    @Override
    public void write(StepBuilder step) {
        step.scale(SCALE, "power");
        step.presampleFromSample();
        Expression power = step.parameter("power");
        StepBuilder.Equation s = step.equation(step.parameter("omega"));
        for (int i = 1; i <= order.p(); i++) {
            Expression alpha = step.parameter("alpha" + i);
            Expression gamma = step.parameter("gamma" + i);
            s.addShock(
                    i,
                    alpha.times(step.constant(1).minus(gamma).pow(power)),
                    alpha.times(gamma.plus(1).pow(power)));
        }
        for (int j = 1; j <= order.q(); j++) {
            s.addState(j, s, step.parameter("beta" + j));
        }
    }

    @Override
    public SearchHints hints() {
        return new SearchHints() {
            @Override
            public List<double[]> starts(double level) {
                List<double[]> starts = new ArrayList<>(startsAt(level, USUAL_POWER));
                for (double[] start : OTHER_POWERS) {
                    starts.add(start(level, start));
                }
                return starts;
            }

            @Override
            public List<double[]> cuspStarts(double level) {
                return Arrays.stream(CUSP_STARTS)
                        .map(start -> start(level, start))
                        .toList();
            }

            @Override
            public Optional<Memory> memory() {
                return order.q() == 1 ? Optional.of(new Memory(1 + 2 * order.p(), 1 + order.p())) : Optional.empty();
            }

            @Override
            public List<String> weights() {
                return order.weights(false);
            }

            @Override
            public Optional<JointCoordinates> coordinates(double[] fixed, int at) {
                return Optional.of(new SideWeights(order, fixed, at));
            }
        };
    }

    private double[] start(double level, double[] start) {
        double power = Math.max(POWER.lower(), start[3]);
        double beta = order.q() == 0 ? 0 : start[1];
        return order.arrange(
                Math.pow(level, power / 2) * (1 - beta - 0.9 * start[0]),
                start[0],
                OptionalDouble.of(start[2]),
                beta,
                0,
                power);
    }

    private List<double[]> startsAt(double level, double power) {
        return Garch.starts(order, Math.pow(level, power / 2), OptionalDouble.of(USUAL_GAMMA), power);
    }

    @Override
    public double[] flat(double level) {
        return order.arrange(level, 0, OptionalDouble.of(0), 0, 0, 2);
    }

    /** With no weight on any shock, the power only bends the variance's drift away from its start. */
    @Override
    public boolean unidentified(double[] values, int index) {
        return index == values.length - 1
                && Arrays.stream(values, 1, 1 + order.p()).allMatch(alpha -> alpha == 0);
    }

    /** At the power 2 it is GJR, but for the shock terms before the sample. */
    @Override
    public List<Nested> nested() {
        Nested gjr = new Nested(
                new Gjr(order),
                values -> {
                    double[] own = Arrays.copyOf(values, values.length + 1);
                    for (int i = 1; i <= order.p(); i++) {
                        double rise = Math.sqrt(values[i]);
                        double fall = Math.sqrt(Math.max(0, values[i] + values[order.p() + i]));
                        own[i] = (rise + fall) * (rise + fall) / 4;
                        own[order.p() + i] = rise == fall ? 0 : (fall - rise) / (fall + rise);
                    }
                    own[values.length] = 2;
                    return own;
                },
                false,
                true,
                true);
        return Stream.concat(lowerOrders(), Stream.of(gjr)).toList();
    }

    /** The scale on which x is the volatility raised to the shape. A block's by-product is ln h. */
    private static final class PowerScale implements Scale {
        /** Added to a magnitude, so that a residual of exactly 0 has a logarithm and no slope. */
        private static final double TINY = 1e-300;

        /** A residual within this of 0 is 0 but for the rounding of the standardized data, which a small power would magnify. */
        private static final double ROUNDING = 1e-15;

        /** Below this power, one residual near 0 can swamp a curvature that is measured over a tiny step. */
        private static final double LEAST_SMOOTH = 1.2;

        /** Any power below 1 has cusps, but on stocks they make separate maxima in mu only below about this. */
        private static final double LEAST_KINKED = 0.6;

        @Override
        public Expression of(Expression variance, Expression power) {
            return variance.pow(power.times(0.5));
        }

        @Override
        public Expression volatility(Expression x, Expression power) {
            return x.log().exp(power.inverse());
        }

        @Override
        public Expression size(Expression shock, Expression power) {
            return shock.abs().pow(power);
        }

        @Override
        public double variance(double x, double power) {
            return x < 0 ? Double.NaN : Math.pow(x, 2 / power);
        }

        @Override
        public double state(double variance, double power) {
            return Math.pow(variance, power / 2);
        }

        @Override
        public double size(double magnitude, double power) {
            return Math.pow(magnitude, power);
        }

        @Override
        public boolean shapeIsExponent() {
            return true;
        }

        @Override
        public Smoothness smoothness(double power) {
            return power < LEAST_KINKED
                    ? Smoothness.CUSPED
                    : power < LEAST_SMOOTH ? Smoothness.KINKED : Smoothness.SMOOTH;
        }

        @Override
        public boolean steepAtZero(double power) {
            return power < 1;
        }

        @Override
        public int cost() {
            return 20;
        }

        @Override
        public void fillVariances(ArrayKernels arrays, double power, Block block) {
            double[] logH = block.byProduct;
            double factor = 2 / power;
            arrays.log(block.x, logH, block.from, block.to);
            for (int t = block.from; t < block.to; t++) {
                logH[t] *= factor;
            }
            arrays.exp(logH, block.h, block.from, block.to);
        }

        @Override
        public void fillShocks(ArrayKernels arrays, double power, Block block, Shocks shocks) {
            double[] e = block.e;
            double[] size = shocks.size;
            double[] byE = shocks.byE;
            // This row holds the magnitudes, and then their logarithms, until the last loop.
            double[] byPower = shocks.byShape;
            arrays.sign(e, shocks.sign, block.from, block.to);
            for (int t = block.from; t < block.to; t++) {
                double past = Math.abs(e[t]) - ROUNDING;
                byPower[t] = 0.5 * (past + Math.abs(past)) + TINY;
            }
            arrays.log(byPower, byPower, block.from, block.to);
            for (int t = block.from; t < block.to; t++) {
                size[t] = power * byPower[t];
            }
            arrays.exp(size, size, block.from, block.to);
            for (int t = block.from; t < block.to; t++) {
                byE[t] = power * size[t] * e[t] / (e[t] * e[t] + ROUNDING * ROUNDING);
                byPower[t] *= size[t];
            }
        }

        @Override
        public void chain(double power, Block block, double[] values, double[] out) {
            double[] h = block.h;
            double[] x = block.x;
            double factor = 2 / power;
            for (int t = block.from; t < block.to; t++) {
                out[t] = values[t] * (factor * h[t] / x[t]);
            }
        }

        @Override
        public void fillShifts(double power, Block block, double[] shifts) {
            Loops.multiply(-0.5, block.x, block.byProduct, shifts, block.from, block.to);
        }

        @Override
        public LongRun longRun(Coefficients coefficients) {
            return new PowerLongRun(coefficients, coefficients.shape);
        }
    }

    /**
     * Moves the mean of a lag's weights for a rise and for a fall in alpha's place, and their difference over their sum in gamma's. In
     * gamma itself the likelihood has no slope at 1, or an infinite one, and on stocks the maximum is often there.
     */
    private static final class SideWeights implements JointCoordinates {
        /** At a bound, {@code (1 - gamma)/(1 + gamma)} and the ratio of the weights are both at least this, so that no digits are lost. */
        private static final double LEAST_RATIO = 1e-9;

        /** The inputs of the tape: the two coordinates, or the parameters where those are fixed, and the power. */
        private static final int INPUTS = 3;

        private final Order order;
        private final double[] fixed;
        private final int at;
        private final int powerAt;

        /** For each lag: its alpha and gamma, and the point of the tape that they are on. */
        private final Expression[][] outputs;

        private final Tape.Point[] points;

        /** For each lag: the last inputs, and the derivatives of its alpha and gamma there. */
        private final double[][] inputs;

        private final double[][][] slopesOf;

        SideWeights(Order order, double[] fixed, int at) {
            this.order = order;
            this.fixed = fixed;
            this.at = at;
            powerAt = at + 1 + 2 * order.p() + order.q();
            outputs = new Expression[order.p()][];
            points = new Tape.Point[order.p()];
            inputs = new double[order.p()][];
            slopesOf = new double[order.p()][][];
            for (int i = 0; i < order.p(); i++) {
                Tape tape = new Tape(INPUTS);
                Expression one = tape.constant(1);
                Expression power = tape.input(2);
                Expression gamma = tape.input(1);
                if (isFree(gammaAt(i))) {
                    Expression least = tape.constant(LEAST_RATIO).pow(power).plus(LEAST_RATIO);
                    Expression rise = one.minus(gamma).plus(least.times(gamma.plus(1)));
                    Expression fall = gamma.plus(1).plus(least.times(one.minus(gamma)));
                    Expression root = rise.over(fall).pow(one.over(power));
                    gamma = one.minus(root).over(root.plus(1));
                }
                Expression alpha = isFree(at + 1 + i)
                        ? tape.input(0)
                                .times(2)
                                .over(one.minus(gamma)
                                        .pow(power)
                                        .plus(gamma.plus(1).pow(power)))
                        : tape.input(0);
                outputs[i] = new Expression[] {alpha, gamma};
                points[i] = tape.new Point();
                slopesOf[i] = new double[2][tape.size()];
            }
        }

        private int gammaAt(int lag) {
            return at + 1 + order.p() + lag;
        }

        private boolean isFree(int parameter) {
            return Double.isNaN(fixed[parameter]);
        }

        @Override
        public void toCoordinates(double[] values) {
            double power = values[powerAt];
            double least = Math.pow(LEAST_RATIO, power) + LEAST_RATIO;
            for (int i = 0; i < order.p(); i++) {
                double rise = Math.pow(1 - values[gammaAt(i)], power);
                double fall = Math.pow(1 + values[gammaAt(i)], power);
                values[at + 1 + i] *= (rise + fall) / 2;
                values[gammaAt(i)] =
                        Math.max(-1, Math.min(1, (fall - rise) / (fall + rise) * (1 + least) / (1 - least)));
            }
        }

        @Override
        public void toParameters(double[] values, Slopes slopes) {
            for (int i = 0; i < order.p(); i++) {
                int[] places = {at + 1 + i, gammaAt(i), powerAt};
                double[] input = {values[places[0]], values[places[1]], values[powerAt]};
                boolean moved = !Arrays.equals(input, inputs[i]);
                if (moved) {
                    inputs[i] = input;
                    points[i].moveTo(input);
                }
                for (int j = 0; j < outputs[i].length; j++) {
                    double[] derivatives = slopesOf[i][j];
                    if (moved) {
                        Arrays.fill(derivatives, 0);
                        derivatives[outputs[i][j].node()] = 1;
                        points[i].backward(derivatives);
                    }
                    values[places[j]] = points[i].value(outputs[i][j]);
                    for (int k = 0; k < INPUTS; k++) {
                        slopes.set(places[j], places[k], derivatives[k]);
                    }
                }
            }
        }
    }
}
