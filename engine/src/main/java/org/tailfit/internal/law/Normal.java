package org.tailfit.internal.law;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Parameter;

/** The standard normal law. */
public final class Normal implements Family, Density {
    public static final Normal FAMILY = new Normal();
    public static final double LOG_ROOT_TWO_PI = 0.9189385332046728;
    private static final double ROOT_TWO = Math.sqrt(2);

    private Normal() {}

    public static double pdf(double z) {
        return Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public Density density(double[] shape) {
        return this;
    }

    @Override
    public SurrogateLaw surrogate() {
        return SurrogateLaw.NORMAL;
    }

    @Override
    public Optional<Expression> elasticity(Expression z, List<Expression> shape) {
        return Optional.of(z.square());
    }

    @Override
    public int cost() {
        return 3;
    }

    @Override
    public LawPass pass(Kernels kernels, int capacity) {
        return new Pass(kernels, capacity);
    }

    @Override
    public boolean fatTailed() {
        return false;
    }

    @Override
    public boolean closedUnderSums() {
        return true;
    }

    @Override
    public double cdf(double z) {
        return 0.5 * Erfc.value(-z / ROOT_TWO);
    }

    @Override
    public double survival(double z) {
        return cdf(-z);
    }

    @Override
    public double quantile(double p) {
        return p == 0.5 ? 0 : -ROOT_TWO * InverseErfc.value(2 * p);
    }

    @Override
    public double partialMean(double z) {
        return -pdf(z);
    }

    @Override
    public double fallShare() {
        return 0.5;
    }

    @Override
    public double skewness() {
        return 0;
    }

    @Override
    public double kurtosis() {
        return 3;
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        return ZigguratSampler.NormalizedGaussian.of(random)::sample;
    }

    private static final class Pass extends LawPass {
        Pass(Kernels kernels, int capacity) {
            super(kernels, 0, capacity);
        }

        @Override
        public void setShape(double[] theta, int at) {}

        @Override
        public void terms(double[] z, int from, int to) {
            for (int i = from; i < to; i++) {
                value[i] = -0.5 * z[i] * z[i] - LOG_ROOT_TWO_PI;
                slope[i] = -z[i];
            }
        }

        @Override
        public void scores(double[] e, double[] h, double[] byE, double[] byH, int from, int to, double softening) {
            kernels.laws().normal(e, h, byE, byH, from, to);
        }

        @Override
        public double sums(
                double[] e, double[] h, double[] byE, double[] byH, int from, int to, double[] gradient, int at) {
            return -0.5 * kernels.laws().normal(e, h, byE, byH, from, to) - (to - from) * LOG_ROOT_TWO_PI;
        }
    }
}
