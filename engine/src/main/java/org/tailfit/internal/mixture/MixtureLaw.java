package org.tailfit.internal.mixture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.Density;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.parameter.Parameter;

/** A normal mixture with mean 0 and variance 1, as a law with no parameters left. */
public final class MixtureLaw implements Family, Density {
    private static final int MOST_COMPONENTS = 300;

    private final Components mixture;

    /** The given mixture, standardized. */
    public MixtureLaw(Components given) {
        double[] moments = given.moments();
        mixture = given.mapped(-moments[0] / Math.sqrt(moments[1]), 1 / Math.sqrt(moments[1]));
    }

    /** The standardized law of a sum of independent draws, which is a mixture too; nothing if it has too many components. */
    @Override
    public Optional<Density> sumOf(int draws) {
        // The weight of each way to share the draws among the components.
        Map<List<Integer>, Double> ways = Map.of(Collections.nCopies(mixture.count, 0), 1.0);
        for (int draw = 0; draw < draws; draw++) {
            Map<List<Integer>, Double> more = new LinkedHashMap<>();
            ways.forEach((counts, weight) -> {
                for (int k = 0; k < mixture.count; k++) {
                    List<Integer> next = new ArrayList<>(counts);
                    next.set(k, counts.get(k) + 1);
                    more.merge(next, weight * mixture.weight(k), Double::sum);
                }
            });
            ways = more;
            if (ways.size() > MOST_COMPONENTS) {
                return Optional.empty();
            }
        }
        Components sum = new Components(new double[3 * ways.size()]);
        int at = 0;
        for (Map.Entry<List<Integer>, Double> way : ways.entrySet()) {
            sum.set(
                    at++,
                    way.getValue(),
                    IntStream.range(0, mixture.count)
                            .mapToDouble(k -> way.getKey().get(k) * mixture.mean(k))
                            .sum(),
                    IntStream.range(0, mixture.count)
                            .mapToDouble(k -> way.getKey().get(k) * mixture.variance(k))
                            .sum());
        }
        return Optional.of(new MixtureLaw(sum));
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
    public int cost() {
        return 10 * mixture.count;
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
    public double fallShare() {
        return sum(
                0,
                (k, gap) ->
                        mixture.variance((int) k) * ((1 + gap * gap) * Normal.FAMILY.cdf(gap) + gap * Normal.pdf(gap)));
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
