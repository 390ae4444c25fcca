package org.tailfit.internal.law.gausslaplace;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.Density;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.SpecialCase;
import org.tailfit.internal.law.Symmetric;
import org.tailfit.internal.law.twopiece.Laplace;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Smoothness;

/** Haas's GLaM: a standard normal with probability theta, else exp(-|x|)/2. The variance of x is 2 - theta. */
public enum GaussLaplaceMixture implements Family {
    FAMILY;

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.bounded("theta", Domain.closed(0, 1), 0, 1));
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[] {0.6}, new double[] {0.1}, new double[] {0.95});
    }

    /** Haas's equation (11). */
    @Override
    public double[] fromMoments(double skewness, double kurtosis) {
        double c = (Math.max(3.1, Math.min(6.1, kurtosis)) - 3) / 3;
        return new double[] {(4 * c - 3 + Math.sqrt(25 - 24 * c)) / (2 * (c + 1))};
    }

    @Override
    public List<SpecialCase> specialCases() {
        return List.of(SpecialCase.edge(Normal.FAMILY, 1), SpecialCase.edge(Laplace.FAMILY, 0));
    }

    @Override
    public Smoothness smoothness(double[] theta, int at) {
        return theta[at] < 1 ? Smoothness.KINKED : Smoothness.SMOOTH;
    }

    @Override
    public Density density(double[] shape) {
        return new At(shape[0], Math.sqrt(2 - shape[0]));
    }

    @Override
    public int cost() {
        return 14;
    }

    @Override
    public LawPass pass(Kernels kernels, int capacity) {
        return new Pass(kernels, capacity);
    }

    private record At(double theta, double deviation) implements Symmetric {
        @Override
        public double upperTail(double size) {
            double x = deviation * size;
            return theta * Normal.FAMILY.survival(x) + (1 - theta) * Math.exp(-x) / 2;
        }

        @Override
        public double partialMean(double z) {
            double x = Math.min(1e3, deviation * Math.abs(z));
            return -(theta * Normal.pdf(x) + (1 - theta) * (1 + x) * Math.exp(-x) / 2) / deviation;
        }

        @Override
        public double kurtosis() {
            return (24 - 21 * theta) / ((2 - theta) * (2 - theta));
        }

        @Override
        public DoubleSupplier sampler(UniformRandomProvider random) {
            DoubleSupplier normal = Normal.FAMILY.sampler(random);
            DoubleSupplier laplace = Laplace.unitSampler(random);
            return () -> (random.nextDouble() < theta ? normal : laplace).getAsDouble() / deviation;
        }
    }

    /** The density of x is {@code exp(-|x|) (theta ratio + 1 - theta)/2}, with ratio the normal density over the Laplace. */
    private static final class Pass extends LawPass {
        private final double[] size;
        private final double[] ratio;
        private double theta;

        Pass(Kernels kernels, int capacity) {
            super(kernels, 1, capacity);
            size = kernels.row(capacity);
            ratio = kernels.row(capacity);
        }

        @Override
        public void setShape(double[] all, int at) {
            theta = all[at];
        }

        @Override
        public void terms(double[] z, int from, int to) {
            double weight = theta;
            double deviation = Math.sqrt(2 - weight);
            double[] byTheta = byShape[0];
            for (int i = from; i < to; i++) {
                size[i] = deviation * Math.abs(z[i]);
                ratio[i] = size[i] * (1 - 0.5 * size[i]) + (Elementary.LN_2 - Normal.LOG_ROOT_TWO_PI);
            }
            kernels.arrays().exp(ratio, ratio, from, to);
            for (int i = from; i < to; i++) {
                value[i] = weight * ratio[i] + (1 - weight);
                byTheta[i] = 1 / value[i];
            }
            kernels.arrays().log(value, value, from, to);
            kernels.arrays().sign(z, slope, from, to);
            differentiate(weight, deviation, from, to);
            double constant = Math.log(deviation / 2);
            for (int i = from; i < to; i++) {
                value[i] += constant - size[i];
            }
            // With no Laplace part, the ratio underflows in tails that the normal's own formula can reach.
            for (int i = from; weight == 1 && i < to; i++) {
                value[i] = -0.5 * z[i] * z[i] - Normal.LOG_ROOT_TWO_PI;
            }
        }

        private void differentiate(double weight, double deviation, int from, int to) {
            double[] byTheta = byShape[0];
            double shrink = -0.5 / (2 - weight);
            for (int i = from; i < to; i++) {
                double normalShare = weight * ratio[i] * byTheta[i];
                byTheta[i] *= ratio[i] - 1;
                ratio[i] = normalShare * (1 - size[i]) - 1;
            }
            for (int i = from; i < to; i++) {
                byTheta[i] += shrink * (1 + ratio[i] * size[i]);
                slope[i] *= ratio[i] * deviation;
            }
        }
    }
}
