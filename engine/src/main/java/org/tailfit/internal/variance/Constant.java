package org.tailfit.internal.variance;

import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.recursion.Block;
import org.tailfit.internal.recursion.Recursion;
import org.tailfit.internal.recursion.StepBuilder;

/** {@code h = variance}. */
public record Constant() implements VarianceModel {
    public static final Constant MODEL = new Constant();

    /** The least intercept that estimation tries, as a share of the sample variance. */
    static final double LEAST_VARIANCE = 1e-10;

    /** What a model of order (1,1) or (1,0) contains: this one, where its betas have no effect. */
    static VarianceModel.Nested nestedIn(VarianceModel larger, boolean onBound, boolean sameX) {
        return new Nested(
                MODEL, values -> larger.flat(values[0]), onBound, larger.order().q() == 0, sameX);
    }

    @Override
    public Order order() {
        return new Order(0, 0);
    }

    @Override
    public VarianceModel withOrder(Order order) {
        return this;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.bounded("variance", Domain.above(0), LEAST_VARIANCE, Double.POSITIVE_INFINITY));
    }

    @Override
    public void write(StepBuilder step) {
        step.equation(step.parameter("variance"));
    }

    @Override
    public SearchHints hints() {
        return level -> List.of(flat(level));
    }

    @Override
    public double[] flat(double level) {
        return new double[] {level};
    }

    @Override
    public List<Nested> nested() {
        return List.of();
    }

    @Override
    public boolean dynamic() {
        return false;
    }

    @Override
    public Recursion recursion(Recursion.Setting setting) {
        return setting.plain() ? new Tuned(setting) : VarianceModel.super.recursion(setting);
    }

    /** The passes that need not look at a shock. */
    private static final class Tuned implements Recursion {
        private final Setting setting;
        private double variance;

        Tuned(Setting setting) {
            this.setting = setting;
        }

        @Override
        public int cost() {
            return 1;
        }

        @Override
        public void set(double[] theta, double[] presample) {
            variance = theta[setting.at()];
        }

        @Override
        public int stateSize() {
            return 0;
        }

        @Override
        public void start(double[] state) {}

        @Override
        public void filter(Block block, double[] in, double[] out) {
            Arrays.fill(block.h, variance);
        }

        @Override
        public void adjoint(Block block, double[] byE, double[] byH, double[] in, double[] out, double[] gradient) {
            gradient[setting.at()] = setting.kernels().arrays().sum(byH, block.from, block.to);
        }

        @Override
        public void finishAdjoint(double[] state, double[] gradient, double[] byPresample) {}

        @Override
        public void startSensitivity(int parameter, double[] presampleRates, double[] state, int at) {}

        @Override
        public Sensitivities sensitivities(Block block, double softening) {
            return (parameter, de, dh, in, out, at) -> Arrays.fill(dh, parameter == setting.at() ? 1 : 0);
        }
    }
}
