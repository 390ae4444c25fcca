package org.tailfit.internal.variance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.JointCoordinates;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.recursion.LogScale;
import org.tailfit.internal.recursion.MeanSizes;
import org.tailfit.internal.recursion.StepBuilder;

/**
 * The score-driven {@code ln h[t] = omega + sum (alpha_i u + gamma_i sign(z) (u + 1)) + sum beta_j ln h[t-j]}, where {@code u = -z g'(z)/g(z) - 1}
 * under the fitted law g. With the t or the skewed t law it is Harvey and Sucarrat's Beta-t-EGARCH. Before the sample the shock terms are 0.
 */
public record ScoreEgarch(Order order) implements VarianceModel {
    /** The sums of alphas, of gammas and of betas to start from. */
    private static final double[][] STARTS = {
        {0.07, -0.03, 0.989}, {0.15, -0.03, 0.7}, {0.015, -0.02, 0.995}, {0.1, 0, -0.3}, {0.01, 0.01, -0.97}
    };

    @Override
    public VarianceModel withOrder(Order other) {
        return new ScoreEgarch(other);
    }

    @Override
    public List<Parameter> parameters() {
        return Egarch.parameters(order, Parameter::free);
    }

    @Override
    public boolean usesScore() {
        return true;
    }

    @Override
    public void write(StepBuilder step) {
        step.scale(new LogScale(), null);
        StepBuilder.Equation logH = step.equation(step.parameter("omega"));
        // The shock is u + 1. Integration by parts shows that its mean on either side of 0 is that side's probability.
        StepBuilder.Shock score = step.shock(step.elasticity(), step.constant(1));
        step.meanSizes(new MeanSizes(true, ShockMoments::sideProbabilities));
        for (int i = 1; i <= order.p(); i++) {
            Expression alpha = step.parameter("alpha" + i);
            Expression gamma = step.parameter("gamma" + i);
            logH.addShock(i, score, alpha.plus(gamma), alpha.minus(gamma));
            logH.addConstant(alpha.times(-1));
        }
        for (int j = 1; j <= order.q(); j++) {
            logH.addState(j, logH, step.parameter("beta" + j));
        }
    }

    @Override
    public double[] flat(double level) {
        return start(level, 0, 0, 0);
    }

    private double[] start(double level, double alpha, double gamma, double memory) {
        double beta = order.q() == 0 ? 0 : memory;
        return order.arrange((1 - beta) * Math.log(level), alpha, OptionalDouble.of(gamma / order.p()), beta, 0);
    }

    @Override
    public List<Nested> nested() {
        return order.higher() ? lowerOrders().toList() : List.of(Constant.nestedIn(this, false, false));
    }

    @Override
    public SearchHints hints() {
        return new SearchHints() {
            @Override
            public List<double[]> starts(double level) {
                List<double[]> starts = new ArrayList<>();
                for (double[] start : STARTS) {
                    starts.add(start(level, start[0], start[1], start[2]));
                }
                starts.addAll(Egarch.twoComponentStarts(order, starts.get(0), false));
                return starts;
            }

            @Override
            public int startsBesideAnOutlier() {
                return 2;
            }

            @Override
            public Optional<JointCoordinates> coordinates(double[] fixed, int at) {
                return Egarch.stationaryBetas(order, fixed, at + 1 + 2 * order.p());
            }
        };
    }
}
