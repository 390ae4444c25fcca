package org.tailfit.internal.variance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.JointCoordinates;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.recursion.LogScale;
import org.tailfit.internal.recursion.Recursion;
import org.tailfit.internal.recursion.Shocks;
import org.tailfit.internal.recursion.Step;
import org.tailfit.internal.recursion.StepBuilder;

/**
 * Yang's {@code ln h[t] = omega + sum alpha_i (|tau(z)| + gamma_i tau(z)) + sum beta_j ln h[t-j]}, where tau is z up to
 * {@code b = 1/d^2} and grows as a logarithm beyond. Before the sample tau is 0, and |tau| is the least-squares residuals'
 * mean absolute value over their standard deviation.
 */
public record RobustEgarch(Order order) implements VarianceModel {
    private static final LogScale SCALE = new Damped();

    /** On daily returns: d and gamma. */
    private static final double USUAL_D = 0.55;

    private static final double USUAL_GAMMA = -0.35;

    /** Few shocks pass b, so the likelihood ripples in d. The search scans it closely between these two values. */
    private static final Parameter D = new Parameter(
            "d",
            Domain.atLeast(0),
            FirstOrder.LEAST_D,
            FirstOrder.MOST_D,
            Parameter.Coordinate.PLAIN,
            0,
            List.of(0.4, 0.9));

    /** Stands for an alpha of 0, at which gamma has no value. */
    private static final double NEXT_TO_ZERO = 1e-7;

    private static final FirstOrder FIRST_ORDER =
            new FirstOrder(FirstOrder.Form.DAMPED_LOG, meanAbsolute -> meanAbsolute, p -> {
                double alpha = p.middle() == 0 ? NEXT_TO_ZERO : p.middle();
                return new double[] {p.intercept(), alpha, p.asymmetry() / alpha, p.beta(), p.d()};
            });

    @Override
    public VarianceModel withOrder(Order other) {
        return new RobustEgarch(other);
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = Egarch.parameters(
                order,
                name -> new Parameter(
                        name,
                        Domain.REAL,
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        Parameter.Coordinate.PRODUCT,
                        order.p()));
        all.add(D);
        return all;
    }

    @Override
    public void write(StepBuilder step) {
        step.scale(SCALE, "d");
        step.presampleSize(step.statistic(Step.MEAN_ABSOLUTE));
        StepBuilder.Equation logH = step.equation(step.parameter("omega"));
        for (int i = 1; i <= order.p(); i++) {
            Expression alpha = step.parameter("alpha" + i);
            Expression asymmetry = alpha.times(step.parameter("gamma" + i));
            logH.addShock(i, alpha.plus(asymmetry), alpha.minus(asymmetry));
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
                for (double[] start : Egarch.STARTS) {
                    starts.add(start(level, start[0], order.q() == 0 ? 0 : start[1]));
                }
                starts.addAll(Egarch.twoComponentStarts(order, starts.get(0), true));
                return starts;
            }

            @Override
            public Optional<FirstOrder> firstOrder() {
                return FIRST_ORDER.at(order);
            }

            @Override
            public Optional<JointCoordinates> coordinates(double[] fixed, int at) {
                return Egarch.stationaryBetas(order, fixed, at + 1 + 2 * order.p());
            }
        };
    }

    private double[] start(double level, double alpha, double beta) {
        return order.arrange(
                (1 - beta) * Math.log(level) - FirstOrder.USUAL_SIZE * alpha,
                alpha,
                OptionalDouble.of(alpha == 0 ? 0 : USUAL_GAMMA),
                beta,
                0,
                USUAL_D);
    }

    @Override
    public double[] flat(double level) {
        return start(level, 0, 0);
    }

    @Override
    public List<Nested> nested() {
        return order.higher() ? lowerOrders().toList() : List.of(Constant.nestedIn(this, false, false));
    }

    @Override
    public Recursion recursion(Recursion.Setting setting) {
        return LogFilter.recursion(setting, SCALE);
    }

    /** The scale on which a shock's size is |tau|, and whose shape is d. */
    private static final class Damped extends LogScale {
        @Override
        public double size(double magnitude, double d) {
            double b = linearUpTo(d);
            return magnitude > b ? b + Elementary.log(magnitude + (1 - b)) : magnitude;
        }

        @Override
        public Expression size(Expression shock, Expression d) {
            Expression past = shock.abs().minus(d.square().inverse());
            Expression excess = past.plus(past.abs()).times(0.5);
            return shock.abs().minus(excess).plus(excess.plus(1).log());
        }

        @Override
        public double linearUpTo(double d) {
            return 1 / (d * d);
        }

        @Override
        protected void fillSizes(
                ArrayKernels arrays, double d, double[] magnitude, Shocks shocks, double[] slope, int from, int to) {
            double[] size = shocks.size;
            double[] byD = shocks.byShape;
            double b = linearUpTo(d);
            for (int t = from; t < to; t++) {
                double past = magnitude[t] - b;
                slope[t] = 1 + 0.5 * (past + Math.abs(past));
            }
            arrays.log(slope, size, from, to);
            double perD = 2 * b / d;
            for (int t = from; t < to; t++) {
                size[t] += magnitude[t] - (slope[t] - 1);
                slope[t] = 1 / slope[t];
                byD[t] = (slope[t] - 1) * perD;
            }
        }

        @Override
        public int cost() {
            return 12;
        }
    }
}
