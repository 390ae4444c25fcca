package org.tailfit.internal.law.gausslaplace;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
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

/**
 * Haas's GLaS: {@code x = theta N + (1 - theta) L}. With {@code g = |x|/theta}, {@code tau = theta/(1 - theta)} and M the
 * Mills ratio, its density is {@code (P + Q)/(2 (1 - theta))}, where {@code P = phi(g) M(tau + g)} and {@code Q = phi(g)
 * M(tau - g)}.
 */
public enum GaussLaplaceSum implements Family {
    FAMILY;

    private static final double MOST_THETA = 0.9999;

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("theta", Domain.closed(0, 1), 0, MOST_THETA, Parameter.Coordinate.QUARTIC, 0));
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[] {0.42}, new double[] {0.1}, new double[] {0.7});
    }

    /** Haas's equation (15). */
    @Override
    public double[] fromMoments(double skewness, double kurtosis) {
        double root = Math.sqrt(2 * (Math.sqrt(3 / (Math.max(3.1, Math.min(5.7, kurtosis)) - 3)) - 1));
        return new double[] {root / (1 + root)};
    }

    @Override
    public List<SpecialCase> specialCases() {
        return List.of(SpecialCase.edge(Normal.FAMILY, MOST_THETA), SpecialCase.edge(Laplace.FAMILY, 0));
    }

    @Override
    public Smoothness smoothness(double[] theta, int at) {
        return theta[at] < 0.1 ? Smoothness.KINKED : Smoothness.SMOOTH;
    }

    @Override
    public Density density(double[] shape) {
        double theta = inside(shape[0]);
        return new At(theta, deviation(theta));
    }

    @Override
    public int cost() {
        return 26;
    }

    @Override
    public LawPass pass(Kernels kernels, int capacity) {
        return new GaussLaplaceSumPass(kernels, capacity);
    }

    /** The formulas divide by theta and by 1 - theta. Their limits are reached, to rounding, just inside. */
    static double inside(double theta) {
        return Math.max(1e-30, Math.min(Math.nextDown(1.0), theta));
    }

    static double deviation(double theta) {
        return Math.sqrt(theta * theta + 2 * (1 - theta) * (1 - theta));
    }

    private record At(double theta, double deviation) implements Symmetric {
        private double gap(double size) {
            return Math.min(1e100, deviation * size) / theta;
        }

        private double p(double g) {
            return Normal.pdf(g) * MillsRatio.ratio(theta / (1 - theta) + g);
        }

        private double q(double g) {
            double tau = theta / (1 - theta);
            return g <= tau
                    ? Normal.pdf(g) * MillsRatio.ratio(tau - g)
                    : Math.exp(tau * (tau / 2 - g)) - Normal.pdf(g) * MillsRatio.ratio(g - tau);
        }

        @Override
        public double upperTail(double size) {
            double g = gap(size);
            return Normal.FAMILY.survival(g) + (q(g) - p(g)) / 2;
        }

        /** From the equation f - (1 - theta)^2 f'' = the normal part's density. */
        @Override
        public double partialMean(double z) {
            double g = gap(Math.abs(z));
            return -(theta * Normal.pdf(g) + (theta * g * (q(g) - p(g)) + (1 - theta) * (p(g) + q(g))) / 2) / deviation;
        }

        @Override
        public double kurtosis() {
            return 3 + 12 * Math.pow((1 - theta) / deviation, 4);
        }

        @Override
        public DoubleSupplier sampler(UniformRandomProvider random) {
            DoubleSupplier normal = Normal.FAMILY.sampler(random);
            DoubleSupplier laplace = Laplace.unitSampler(random);
            return () -> (theta * normal.getAsDouble() + (1 - theta) * laplace.getAsDouble()) / deviation;
        }
    }
}
