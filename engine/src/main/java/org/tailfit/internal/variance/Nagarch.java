package org.tailfit.internal.variance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.JointCoordinates;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Slopes;
import org.tailfit.internal.recursion.MeanSizes;
import org.tailfit.internal.recursion.Step;
import org.tailfit.internal.recursion.StepBuilder;

/**
 * Engle and Ng's nonlinear asymmetric GARCH: {@code h[t] = omega + alpha1 (e[t-1] - gamma1 sqrt(h[t-1]))^2 + beta1 h[t-1]}. Under every law the
 * square has the mean {@code (1 + gamma1^2) h}, which is also what it is before the sample.
 */
public record Nagarch() implements SingleOrderModel {
    /** On daily returns of stocks. */
    private static final double USUAL_GAMMA = 0.7;

    /**
     * Omega over the variance, alpha, gamma and beta to start from: the usual values; a short memory; a variance that only drifts; one that follows the
     * returns' signs and hardly their sizes; no memory; and the weight that a giant outlier can have under the normal law.
     */
    private static final double[][] STARTS = {
        {0.02, 0.04, USUAL_GAMMA, 0.92},
        {0.25, 0.1, USUAL_GAMMA, 0.6},
        {0.0001, 0, USUAL_GAMMA, 0.9995},
        {0.015, 0.001, 31.4, 0},
        {0.8, 0.1, USUAL_GAMMA, 0},
        {0.2, 2, USUAL_GAMMA, 0.02}
    };

    @Override
    public List<Parameter> parameters() {
        return Garch.parameters(Order.FIRST, Stream.of(Parameter.free("gamma1")));
    }

    @Override
    public void write(StepBuilder step) {
        StepBuilder.Equation h = step.equation(step.parameter("omega"));
        Expression gamma = step.parameter("gamma1");
        Expression square =
                step.residual().minus(gamma.times(step.volatility())).square();
        // The shock is that square over its mean at the variance 1, so that GARCH's closed forms hold.
        Expression mean = gamma.square().plus(1);
        Expression weight = step.parameter("alpha1").times(mean);
        h.addShock(1, step.shock(square.over(mean), step.statistic(Step.MEAN_SQUARE)), weight, weight);
        h.addState(1, h, step.parameter("beta1"));
        step.meanSizes(MeanSizes.always(1));
    }

    @Override
    public double[] flat(double level) {
        return new double[] {level, 0, 0, 0};
    }

    @Override
    public boolean unidentified(double[] values, int index) {
        return index == 2 && values[1] == 0;
    }

    @Override
    public List<Nested> nested() {
        return List.of(atZero(new Garch(Order.FIRST)));
    }

    @Override
    public SearchHints hints() {
        return new SearchHints() {
            @Override
            public List<double[]> starts(double level) {
                return Stream.of(STARTS)
                        .map(start -> new double[] {level * start[0], start[1], start[2], start[3]})
                        .toList();
            }

            @Override
            public int startsBesideAnOutlier() {
                return 4;
            }

            @Override
            public List<String> weights() {
                return List.of("beta1", "alpha1");
            }

            @Override
            public Optional<JointCoordinates> coordinates(double[] fixed, int at) {
                return Arrays.stream(fixed, at + 1, at + 4).allMatch(Double::isNaN)
                        ? Optional.of(new TwoSquares(at + 1))
                        : Optional.empty();
            }
        };
    }

    /**
     * The step is also {@code omega + (sqrt(q h) - b e)^2 + d e^2}, and these coordinates are q, b and d, in the places of alpha, gamma and beta. In
     * the parameters themselves many stocks have a long curved ridge, on which alpha falls toward 0 as gamma grows.
     */
    private static final class TwoSquares implements JointCoordinates {
        /** Stands for a q or an alpha of 0, at which gamma has no slope. */
        private static final double NEXT_TO_ZERO = 1e-12;

        private final int at;

        TwoSquares(int at) {
            this.at = at;
        }

        @Override
        public void toCoordinates(double[] values) {
            double alpha = values[at];
            double gamma = values[at + 1];
            double q = Math.max(NEXT_TO_ZERO, values[at + 2] + alpha * gamma * gamma);
            values[at] = q;
            values[at + 1] = alpha * gamma / Math.sqrt(q);
            values[at + 2] = gamma == 0 ? alpha : alpha * values[at + 2] / q;
        }

        @Override
        public void toParameters(double[] values, Slopes slopes) {
            double q = values[at];
            double b = values[at + 1];
            double d = Math.max(values[at + 2], NEXT_TO_ZERO - b * b);
            double alpha = b * b + d;
            double gamma = Math.sqrt(q) * b / alpha;
            double beta = q * d / alpha;
            double[][] jacobian = {
                {0, 2 * b, 1},
                {gamma / (2 * q), (Math.sqrt(q) - 2 * b * gamma) / alpha, -gamma / alpha},
                {d / alpha, -2 * b * beta / alpha, (q - beta) / alpha}
            };
            for (int i = 0; i < 9; i++) {
                slopes.set(at + i / 3, at + i % 3, jacobian[i / 3][i % 3]);
            }
            values[at] = alpha;
            values[at + 1] = gamma;
            values[at + 2] = beta;
        }

        @Override
        public void bound(double[] lower, double[] upper) {
            lower[at] = NEXT_TO_ZERO;
            upper[at] = upper[at + 2];
            upper[at + 2] = Double.POSITIVE_INFINITY;
        }

        @Override
        public Optional<String> boundary(int parameter, double[] theta) {
            return parameter == at ? Optional.of("beta1 + alpha1 gamma1^2 is on its bound") : Optional.empty();
        }
    }
}
