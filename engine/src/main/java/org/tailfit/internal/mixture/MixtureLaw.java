package org.tailfit.internal.mixture;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.tailfit.internal.distribution.Density;
import org.tailfit.internal.distribution.Family;
import org.tailfit.internal.distribution.LawPass;
import org.tailfit.internal.distribution.Normal;
import org.tailfit.internal.distribution.Parameter;
import org.tailfit.internal.kernel.Kernels;

/** A normal mixture with mean 0 and variance 1, as a law with no parameters left. */
public final class MixtureLaw implements Family, Density {
    private final Components mixture;

    public MixtureLaw(Components standardized) {
        mixture = standardized;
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
    public LawPass pass(Kernels kernels, int capacity) {
        Responsibilities work = new Responsibilities(kernels.arrays(), mixture.count);
        return new LawPass(kernels, 0, capacity) {
            @Override
            public void setShape(double[] theta, int at) {}

            @Override
            public void terms(double[] z, int from, int to) {
                for (int start = from; start < to; start += Responsibilities.BLOCK) {
                    work.compute(mixture, z, start, Math.min(Responsibilities.BLOCK, to - start));
                    work.writeTerms(mixture, value, slope, start);
                }
            }
        };
    }

    /** The weighted sum of a function of each component's number and of z in that component's units. */
    private double sum(double z, DoubleBinaryOperator ofComponentAndGap) {
        double sum = 0;
        for (int k = 0; k < mixture.count; k++) {
            sum += mixture.weight(k)
                    * ofComponentAndGap.applyAsDouble(k, (z - mixture.mean(k)) / Math.sqrt(mixture.variance(k)));
        }
        return sum;
    }

    @Override
    public double cdf(double z) {
        double lower = sum(z, (k, gap) -> Normal.FAMILY.cdf(gap));
        return lower <= 0.5 ? lower : 1 - sum(z, (k, gap) -> Normal.FAMILY.cdf(-gap));
    }

    @Override
    public double survival(double z) {
        double upper = sum(z, (k, gap) -> Normal.FAMILY.cdf(-gap));
        return upper <= 0.5 ? upper : 1 - cdf(z);
    }

    @Override
    public double partialMean(double z) {
        return sum(
                z,
                (k, gap) -> mixture.mean((int) k) * Normal.FAMILY.cdf(gap)
                        - Math.sqrt(mixture.variance((int) k)) * Normal.pdf(gap));
    }

    @Override
    public double skewness() {
        return mixture.moments()[2];
    }

    @Override
    public double kurtosis() {
        return mixture.moments()[3];
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        return () -> {
            int k = 0;
            for (double u = random.nextDouble(); k < mixture.count - 1 && u >= mixture.weight(k); k++) {
                u -= mixture.weight(k);
            }
            return mixture.mean(k) + Math.sqrt(mixture.variance(k)) * normal.sample();
        };
    }
}
