package org.tailfit.internal.variance;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.LinearRegion;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.recursion.Recursion;
import org.tailfit.internal.recursion.Step;
import org.tailfit.internal.recursion.StepBuilder;

/**
 * Engle and Lee's component GARCH. The variance {@code h[t] = q[t] + alpha1 (e[t-1]^2 - q[t-1]) + beta1 (h[t-1] - q[t-1])} reverts to a
 * long-run component {@code q[t] = omega + long_decay q[t-1] + long_alpha (e[t-1]^2 - h[t-1])}.
 */
public record Cgarch() implements SingleOrderModel {
    private static final List<Parameter> PARAMETERS = List.of(
            Garch.OMEGA,
            Parameter.share("alpha1"),
            Parameter.share("beta1"),
            Parameter.bounded("long_alpha", Domain.atLeast(0), 0, Double.POSITIVE_INFINITY),
            Parameter.share("long_decay"));
    private static final LinearRegion REGION = new LinearRegion(
            PARAMETERS,
            List.of("long_decay", "alpha1", "beta1"),
            List.of(new LinearRegion.Constraint(
                    "alpha1 + beta1 <= long_decay", Map.of("alpha1", 1.0, "beta1", 1.0, "long_decay", -1.0), 0)));
    private static final Step REDUCED = reduced();

    /**
     * The long-run level over the typical variance, alpha, beta, the long alpha and the long decay. On stocks the short-run component lasts
     * a week or a day, or else it is the whole of GARCH around a level that only declines or only rises. In the last start neither
     * component lasts long.
     */
    private static final double[][] STARTS = {
        {1, 0.05, 0.89, 0.03, 0.993},
        {0, 0.05, 0.93, 0, 0.9996},
        {1, 0.08, 0.3, 0.04, 0.99},
        {10, 0.1, 0.75, 0, 0.9999},
        {1, 0.04, 0.955, 0.04, 0.9999},
        {0, 0.12, 0.2, 0, 0.999},
        {1, 0.05, 0.1, 0.08, 0.8}
    };

    @Override
    public List<Parameter> parameters() {
        return PARAMETERS;
    }

    @Override
    public Optional<LinearRegion> region() {
        return Optional.of(REGION);
    }

    @Override
    public void write(StepBuilder step) {
        Expression alpha = step.parameter("alpha1");
        Expression beta = step.parameter("beta1");
        Expression longAlpha = step.parameter("long_alpha");
        StepBuilder.Equation h = step.equation(step.parameter("omega"));
        StepBuilder.Equation q = step.equation(step.parameter("omega"), "long_run_variance");
        for (StepBuilder.Equation both : List.of(h, q)) {
            both.addState(1, q, step.parameter("long_decay"));
            both.addShock(1, longAlpha, longAlpha);
            both.addState(1, h, longAlpha.times(-1));
        }
        h.addShock(1, alpha, alpha);
        h.addState(1, h, beta);
        h.addState(1, q, alpha.plus(beta).times(-1));
    }

    /** With q eliminated it is a GARCH(2,2), whose roots are real, so that the vector kernels can solve it. */
    private static Step reduced() {
        StepBuilder step = new StepBuilder(PARAMETERS, Normal.FAMILY);
        Expression omega = step.parameter("omega");
        Expression alpha = step.parameter("alpha1");
        Expression beta = step.parameter("beta1");
        Expression longAlpha = step.parameter("long_alpha");
        Expression longDecay = step.parameter("long_decay");
        Expression shortDecay = alpha.plus(beta);
        Expression shared = longAlpha.times(shortDecay);
        Expression first = alpha.plus(longAlpha);
        Expression second = shared.plus(alpha.times(longDecay)).times(-1);
        StepBuilder.Equation h = step.equation(omega.minus(omega.times(shortDecay)));
        h.addShock(1, first, first);
        h.addShock(2, second, second);
        h.addState(1, h, longDecay.plus(beta).minus(longAlpha));
        h.addState(2, h, shared.minus(longDecay.times(beta)));
        step.firstValue(omega.plus(longDecay.times(step.statistic(Step.MEAN_SQUARE))));
        return step.build();
    }

    @Override
    public Recursion recursion(Recursion.Setting setting) {
        return SingleOrderModel.super.recursion(setting.plain() ? setting.with(REDUCED) : setting);
    }

    @Override
    public SearchHints hints() {
        return new SearchHints() {
            @Override
            public List<double[]> starts(double level) {
                return Arrays.stream(STARTS)
                        .map(start ->
                                new double[] {level * start[0] * (1 - start[4]), start[1], start[2], start[3], start[4]
                                })
                        .toList();
            }

            /**
             * A GARCH's weight on shocks and its memory can be shared between the components in several ways: a short-run component of a day or of a week is
             * added, or the two take half each, or the short-run one takes all, around a level that only declines or only rises.
             */
            @Override
            public List<double[]> usualStarts(double[] best, double level) {
                double decay = best[4];
                double slow = Math.max(decay, 0.99);
                double alpha = Math.min(0.3, best[1] + best[3]) + 0.003;
                double beta = Math.max(0, Math.min(0.99, best[3] >= best[1] ? decay : best[1] + best[2]) - alpha);
                return List.of(
                        new double[] {best[0], Math.min(0.1, decay), 0, best[3], decay},
                        new double[] {best[0], 0, 0.87 * Math.min(1, decay), best[1] + best[3], decay},
                        new double[] {level * (1 - slow), alpha / 2, 0.92 - alpha / 2, alpha / 2, slow},
                        new double[] {0, alpha, beta, 0, 0.9996},
                        new double[] {level * 1e-3, alpha, beta, 0, 0.9999});
            }

            @Override
            public List<String> weights() {
                return List.of("long_decay");
            }

            /** If the short-run component decays as the long-run one does, the two are one GARCH. */
            @Override
            public Optional<double[]> simplest(double[] values) {
                return values[1] > 0 && values[2] >= values[4] - values[1]
                        ? Optional.of(new double[] {values[0], 0, 0, values[1] + values[3], values[4]})
                        : Optional.empty();
            }
        };
    }

    @Override
    public double[] flat(double level) {
        return new double[] {level, 0, 0, 0, 0};
    }

    @Override
    public boolean unidentified(double[] values, int index) {
        return index == 2 && values[1] == 0;
    }

    /** It holds every GARCH whose persistence is at most 1. */
    @Override
    public List<Nested> nested() {
        return List.of(new Nested(
                new Garch(Order.FIRST),
                values -> new double[] {values[0], 0, 0, values[1], values[1] + values[2]},
                true,
                false,
                true));
    }
}
