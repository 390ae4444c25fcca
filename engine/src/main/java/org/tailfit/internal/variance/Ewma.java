package org.tailfit.internal.variance;

import java.util.List;
import java.util.Optional;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.recursion.StepBuilder;

/** The exponentially weighted moving average {@code h[t] = (1 - decay) e[t-1]^2 + decay h[t-1]}. RiskMetrics holds the decay at 0.94. */
public record Ewma() implements SingleOrderModel {
    private static final double LEAST_DECAY = 0.01;

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.bounded("decay", new Domain(0, false, 1, true), LEAST_DECAY, 1));
    }

    @Override
    public Intercept intercept() {
        return Intercept.NONE;
    }

    @Override
    public void write(StepBuilder step) {
        StepBuilder.Equation h = step.equation(step.constant(0));
        Expression weight = step.constant(1).minus(step.parameter("decay"));
        h.addShock(1, weight, weight);
        h.addState(1, h, step.parameter("decay"));
    }

    @Override
    public boolean integrated() {
        return true;
    }

    @Override
    public SearchHints hints() {
        return level -> List.of(new double[] {0.95}, new double[] {0.99}, new double[] {0.8}, flat(level));
    }

    /** The variance stays where it starts. */
    @Override
    public double[] flat(double level) {
        return new double[] {1};
    }

    @Override
    public List<Nested> nested() {
        return List.of();
    }

    @Override
    public Optional<Nested> inside(VarianceModel larger) {
        Igarch integrated = new Igarch(Order.FIRST);
        return larger.equals(integrated)
                ? Optional.of(new Nested(this, values -> new double[] {0, 1 - values[0]}, true, true, true))
                : integrated.inside(larger);
    }
}
