package org.tailfit;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.tailfit.internal.mixture.BestB;
import org.tailfit.internal.mixture.CecfCovariance;
import org.tailfit.internal.mixture.Components;
import org.tailfit.internal.mixture.MixtureLaw;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Parameter;

/** A mixture of normal laws with known parameters. */
public final class NormalMixture {
    static final Parameter B = Parameter.bounded("b", Domain.above(0), 0, Double.POSITIVE_INFINITY);
    private static final Parameter WEIGHT = Parameter.bounded("a weight", Domain.closed(0, 1), 0, 1);
    private static final Parameter VARIANCE =
            Parameter.bounded("a variance", Domain.above(0), 0, Double.POSITIVE_INFINITY);

    final Components components;

    NormalMixture(Components components) {
        this.components = components;
    }

    /**
     * Returns the mixture of these components, in this order.
     *
     * @throws IllegalArgumentException unless the arrays are equally long, the weights sum to 1 and the variances are positive
     */
    public static NormalMixture of(double[] weights, double[] means, double[] variances) {
        if (weights.length != means.length || weights.length != variances.length) {
            throw new IllegalArgumentException("there must be as many means and variances as weights");
        }
        NormalMixture mixture = new NormalMixture(new Components(Stream.of(weights, means, variances)
                .flatMapToDouble(Arrays::stream)
                .toArray()));
        Arrays.stream(mixture.weights()).forEach(WEIGHT::check);
        Arrays.stream(mixture.means()).forEach(Parameter.free("a mean")::check);
        Arrays.stream(mixture.variances()).forEach(VARIANCE::check);
        double total = Arrays.stream(mixture.weights()).sum();
        if (Math.abs(total - 1) > 1e-9) {
            throw new IllegalArgumentException("the weights must sum to 1, not " + total);
        }
        return mixture;
    }

    /** Returns the weights. */
    public double[] weights() {
        return part(0);
    }

    /** Returns the components' means. */
    public double[] means() {
        return part(1);
    }

    /** Returns the components' variances. */
    public double[] variances() {
        return part(2);
    }

    private double[] part(int kind) {
        return Arrays.copyOfRange(components.all, kind * components.count, (kind + 1) * components.count);
    }

    /** Returns the mixture's own moments. */
    public Moments moments() {
        return new Moments(components.moments());
    }

    /** Returns the mixture as a distribution, in its own units. */
    public Distribution distribution() {
        Moments moments = moments();
        MixtureLaw law = new MixtureLaw(components);
        return new Distribution(toString(), law, new double[0], moments.mean(), moments.variance(), Kernel.AUTO);
    }

    /**
     * Returns the asymptotic covariance of the CECF estimator at b, when this mixture is the truth, for one observation:
     * divide it by n. The order is all weights but the last, the means, the variances. Every entry is NaN if the
     * covariance is singular in floating point, as it is for equal components or a very large b.
     */
    public double[][] cecfCovariance(double b) {
        B.check(b);
        int n = 3 * components.count - 1;
        Optional<DMatrixRMaj> matrix = CecfCovariance.of(components, b).map(CecfCovariance::matrix);
        double[][] covariance = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                covariance[i][j] = matrix.isPresent() ? matrix.get().get(i, j) : Double.NaN;
            }
        }
        return covariance;
    }

    /** Returns the b that makes {@link #cecfCovariance} smallest, or nothing if it has no minimum, as for one component. */
    public OptionalDouble optimalB(Criterion criterion) {
        double narrowest = Arrays.stream(variances()).min().orElseThrow();
        double traceScale = criterion == Criterion.TRACE ? 1 : Double.NaN;
        BestB best = BestB.of(
                components,
                traceScale,
                narrowest,
                1e-6 * narrowest,
                100 * moments().variance());
        return best.kind == BestB.Kind.MINIMUM ? OptionalDouble.of(best.b) : OptionalDouble.empty();
    }

    @Override
    public String toString() {
        return IntStream.range(0, components.count)
                .mapToObj(k -> components.weight(k) + " N(" + components.mean(k) + ", " + components.variance(k) + ")")
                .collect(Collectors.joining(" + "));
    }
}
