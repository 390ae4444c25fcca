package org.tailfit.internal.law.twopiece;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.Density;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Smoothness;

/** The Laplace law scaled to variance 1: {@code exp(-sqrt(2) |z|)/sqrt(2)}. */
public enum Laplace implements Family {
    FAMILY;

    private static final double ROOT_TWO = Math.sqrt(2);

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public Smoothness smoothness(double[] theta, int at) {
        return Smoothness.KINKED;
    }

    @Override
    public Density density(double[] shape) {
        return Ged.FAMILY.density(new double[] {1});
    }

    @Override
    public Optional<Expression> elasticity(Expression z, List<Expression> shape) {
        return Optional.of(z.abs().times(ROOT_TWO));
    }

    @Override
    public int cost() {
        return 5;
    }

    @Override
    public LawPass pass(Kernels kernels, int capacity) {
        return new LawPass(kernels, 0, capacity) {
            @Override
            public void setShape(double[] theta, int at) {}

            @Override
            public void terms(double[] z, int from, int to) {
                kernels.arrays().sign(z, slope, from, to);
                for (int i = from; i < to; i++) {
                    slope[i] *= -ROOT_TWO;
                    value[i] = slope[i] * z[i] - Elementary.LN_2 / 2;
                }
            }
        };
    }

    /** Draws from exp(-|x|)/2. */
    public static DoubleSupplier unitSampler(UniformRandomProvider random) {
        return () -> (random.nextBoolean() ? 1 : -1) * Math.log(1 - random.nextDouble());
    }
}
