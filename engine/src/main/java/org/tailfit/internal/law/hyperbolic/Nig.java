package org.tailfit.internal.law.hyperbolic;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.Density;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.SpecialCase;
import org.tailfit.internal.law.SurrogateLaw;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Parameter;

/**
 * Barndorff-Nielsen's normal inverse Gaussian law, in rugarch's parameters. With {@code a = shape/sqrt(1 - skew^2)} and {@code r =
 * sqrt(1 + x^2)}, the density of x is {@code a K1(a r) exp(shape + skew a x)/(pi r)}.
 */
public enum Nig implements Family {
    FAMILY;

    private static final double LEAST_SHAPE = 0.01;
    private static final double MOST_SHAPE = 250;

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.bounded("skew", Domain.open(-1, 1), -0.995, 0.995),
                new Parameter("shape", Domain.above(0), LEAST_SHAPE, MOST_SHAPE, Parameter.Coordinate.RECIPROCAL, 0));
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[] {0, 1.2}, new double[] {0, 0.3}, new double[] {-0.6, 20}, new double[] {0.6, 20});
    }

    @Override
    public SurrogateLaw surrogate() {
        return SurrogateLaw.near(nu -> new double[] {0, Math.max(0.2, (nu - 2.5) / 2.2)});
    }

    @Override
    public List<SpecialCase> specialCases() {
        return List.of(SpecialCase.limit(Normal.FAMILY, none -> new double[] {0, MOST_SHAPE}));
    }

    @Override
    public Density density(double[] shape) {
        return new At(shape[0], shape[1], Math.sqrt((1 - shape[0]) * (1 + shape[0])));
    }

    @Override
    public int cost() {
        return 30;
    }

    @Override
    public LawPass pass(Kernels kernels, int capacity) {
        return new Pass(kernels, capacity);
    }

    private static final class At extends AngularDensity {
        private final double skew;
        private final double shape;

        /** sqrt(1 - skew^2). */
        private final double width;

        At(double skew, double shape, double width) {
            super(shape, skew / width, skew / width, 1 / (width * Math.sqrt(shape)));
            this.skew = skew;
            this.shape = shape;
            this.width = width;
        }

        @Override
        double weight(double radius) {
            double a = shape / width;
            return a / Math.PI * Bessel.scaledK1(a * radius);
        }

        @Override
        public double skewness() {
            return 3 * skew / Math.sqrt(shape);
        }

        @Override
        public double kurtosis() {
            return 3 + 3 * (1 + 4 * skew * skew) / shape;
        }

        /** A normal variable whose mean and variance are inverse Gaussian, which is drawn as by Michael, Schucany and Haas. */
        @Override
        public DoubleSupplier sampler(UniformRandomProvider random) {
            ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
            return () -> {
                double half = Math.pow(normal.sample(), 2) / (2 * shape);
                double larger = 1 + half + Math.sqrt(half * (2 + half));
                double mixing = random.nextDouble() * (1 + larger) < 1 ? larger : 1 / larger;
                return skew * Math.sqrt(shape) * (mixing - 1) + width * Math.sqrt(mixing) * normal.sample();
            };
        }
    }

    /** The log density is {@code constant - ln(u sqrt(u) divisor) - fall}, where {@code u = a r} and {@code fall = u - skew a x - shape}. */
    private static final class Pass extends LawPass {
        private final double[] u;
        private final double[] fall;
        private final double[] perU;
        private final double[] gap;

        private double skew;
        private double shape;
        private double width;
        private double constant;

        Pass(Kernels kernels, int capacity) {
            super(kernels, 2, capacity);
            u = kernels.row(capacity);
            fall = kernels.row(capacity);
            perU = kernels.row(capacity);
            gap = kernels.row(capacity);
        }

        @Override
        public void setShape(double[] theta, int at) {
            skew = theta[at];
            shape = theta[at + 1];
            width = Math.sqrt((1 - skew) * (1 + skew));
            constant = Math.log(shape * Math.sqrt(shape) / (Math.PI * width * width * width));
        }

        /** Fills the slopes and the rows of this class, and leaves {@code u sqrt(u) divisor} in {@link #value}. */
        private void prepare(double[] z, int from, int to) {
            double a = shape / width;
            double zeta = shape;
            double rho = skew;
            // The loops work with y = a x, for which u = sqrt(a^2 + y^2).
            double mean = a * skew / width;
            double deviation = Math.sqrt(shape) / (width * width);
            double[] root = byShape[0];
            double[] argument = byShape[1];
            for (int i = from; i < to; i++) {
                double y = mean + deviation * z[i];
                u[i] = Math.sqrt(a * a + y * y);
                fall[i] = u[i] + rho * y + zeta;
            }
            for (int i = from; i < to; i++) {
                root[i] = Math.sqrt(u[i]);
            }
            // One division serves three quotients.
            for (int i = from; i < to; i++) {
                double shifted = root[i] + Bessel.SHIFT;
                double all = 1 / (u[i] * fall[i] * shifted);
                argument[i] = all * u[i];
                perU[i] = all * fall[i] * shifted;
            }
            double square = shape / (width * width);
            for (int i = from; i < to; i++) {
                double both = argument[i];
                argument[i] = 2 * Bessel.REACH * both * fall[i] - 1;
                // As a square over a sum, it does not cancel near the mode.
                fall[i] = square * (both * (root[i] + Bessel.SHIFT) * z[i]) * z[i];
            }
            Bessel.fill(kernels.arrays(), a, u, argument, value, gap, from, to);
            for (int i = from; i < to; i++) {
                value[i] *= u[i] * root[i];
            }
            for (int i = from; i < to; i++) {
                double y = mean + deviation * z[i];
                slope[i] = deviation * (rho + y * perU[i] * ((gap[i] - 2) * perU[i] - 1));
            }
        }

        /** The derivatives are linear in these terms, so they serve for one observation and for the sums over {@code count}. */
        private double bySkew(double count, double gap, double u, double z, double slope, double moment) {
            double root = Math.sqrt(shape);
            double y = (shape * skew * count + root * z) / (width * width);
            return (skew * (gap - u + count + moment) + y + root * slope) / (width * width);
        }

        private double byTail(double count, double gap, double fall, double moment) {
            return (gap - fall - (count + moment) / 2) / shape;
        }

        @Override
        public void terms(double[] z, int from, int to) {
            prepare(z, from, to);
            kernels.arrays().log(value, value, from, to);
            for (int i = from; i < to; i++) {
                value[i] = constant - value[i] - fall[i];
                byShape[0][i] = bySkew(1, gap[i], u[i], z[i], slope[i], slope[i] * z[i]);
                byShape[1][i] = byTail(1, gap[i], fall[i], slope[i] * z[i]);
            }
        }

        @Override
        protected double addUp(double[] z, int from, int to, double[] gradient, int at) {
            prepare(z, from, to);
            ArrayKernels arrays = kernels.arrays();
            double gaps = arrays.sum(gap, from, to);
            double falls = arrays.sum(fall, from, to);
            double moment = arrays.dot(slope, z, from, to);
            gradient[at] = bySkew(
                    to - from,
                    gaps,
                    arrays.sum(u, from, to),
                    arrays.sum(z, from, to),
                    arrays.sum(slope, from, to),
                    moment);
            gradient[at + 1] = byTail(to - from, gaps, falls, moment);
            return (to - from) * constant - kernels.laws().sumOfLogs(value, from, to) - falls;
        }
    }
}
