package org.tailfit.internal.law;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Parameter;

/** Johnson's SU law in rugarch's parameters: {@code x = sinh((N + skew)/shape)} with N standard normal, standardized. */
public enum JohnsonSu implements Family {
    FAMILY;

    /** At this shape the density's core is 0.03 standard deviations wide, which only repeated values call for. */
    private static final double LEAST_SHAPE = 0.5;

    private static final double MOST_SHAPE = 30;
    private static final double MOST_SKEW = 20;

    /** Past this the law is normal to eight digits, and its formulas begin to cancel. */
    private static final Domain SHAPES = new Domain(0, false, 10_000, true);

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.bounded("skew", Domain.REAL, -MOST_SKEW, MOST_SKEW),
                new Parameter("shape", SHAPES, LEAST_SHAPE, MOST_SHAPE, Parameter.Coordinate.RECIPROCAL, 0));
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[] {0, 1.6}, new double[] {0, 1}, new double[] {-5, 6}, new double[] {5, 6});
    }

    @Override
    public SurrogateLaw surrogate() {
        return SurrogateLaw.near(nu -> new double[] {0, Math.sqrt(0.7 * (nu - 1.3))});
    }

    @Override
    public List<SpecialCase> specialCases() {
        return List.of(SpecialCase.limit(Normal.FAMILY, none -> new double[] {0, MOST_SHAPE}));
    }

    @Override
    public boolean spiked(double[] theta, int at) {
        return theta[at + 1] == LEAST_SHAPE;
    }

    @Override
    public Density density(double[] shape) {
        At law = At.of(shape[0], shape[1]);
        if (!Double.isFinite(law.deviation)) {
            throw new IllegalArgumentException("the variance of jsu overflows at skew = " + shape[0] + " and shape = "
                    + shape[1] + "; take a larger shape");
        }
        return law;
    }

    @Override
    public int cost() {
        return 20;
    }

    @Override
    public LawPass pass(Kernels kernels, int capacity) {
        return new Pass(kernels, capacity);
    }

    /** {@code spread} is {@code exp(1/shape^2) - 1}. The mean and the deviation are those of x. */
    private record At(double skew, double shape, double spread, double mean, double deviation) implements Density {
        static At of(double skew, double shape) {
            double spread = Math.expm1(1 / (shape * shape));
            double mean = Math.sqrt(1 + spread) * Math.sinh(skew / shape);
            return new At(skew, shape, spread, mean, Math.sqrt(spread * (1 + spread / 2 + mean * mean)));
        }

        private double normal(double z) {
            return shape * InverseHyperbolic.asinh(mean + deviation * z) - skew;
        }

        @Override
        public double cdf(double z) {
            return Normal.FAMILY.cdf(normal(z));
        }

        @Override
        public double survival(double z) {
            return Normal.FAMILY.survival(normal(z));
        }

        @Override
        public double quantile(double p) {
            return at(Normal.FAMILY.quantile(p));
        }

        private double at(double normal) {
            return (Math.sinh((normal + skew) / shape) - mean) / deviation;
        }

        /** The integral of {@code exp(k asinh x)} over the values of N below n, or for the side -1 above it. */
        private double exponential(int k, double n, int side) {
            return Math.exp(k * (skew + k / (2 * shape)) / shape) * Normal.FAMILY.cdf(side * (n - k / shape));
        }

        private double firstMoment(double n, int side) {
            return (exponential(1, n, side) - exponential(-1, n, side)) / 2;
        }

        @Override
        public double partialMean(double z) {
            double n = normal(z);
            int side = z < 0 ? 1 : -1;
            return side * (firstMoment(n, side) - mean * exponential(0, n, side)) / deviation;
        }

        @Override
        public double fallShare() {
            double n = normal(0);
            double mass = exponential(0, n, 1);
            double second = (exponential(2, n, 1) + exponential(-2, n, 1)) / 4 - mass / 2;
            return (second - mean * (2 * firstMoment(n, 1) - mean * mass)) / (deviation * deviation);
        }

        @Override
        public double skewness() {
            double w = 1 + spread;
            double shift = skew / shape;
            return Math.sqrt(w)
                    * (w * (w + 2) * Math.sinh(3 * shift) + 3 * Math.sinh(shift))
                    * Math.pow(spread / deviation, 2)
                    / (4 * deviation);
        }

        @Override
        public double kurtosis() {
            double w = 1 + spread;
            double shift = skew / shape;
            double sum = w * w * (w * w * (w * w + 2 * w + 3) - 3) * Math.cosh(4 * shift)
                    + 4 * w * w * (w + 2) * Math.cosh(2 * shift)
                    + 3 * (2 * w + 1);
            return sum * Math.pow(spread / (deviation * deviation), 2) / 8;
        }

        @Override
        public DoubleSupplier sampler(UniformRandomProvider random) {
            DoubleSupplier normal = Normal.FAMILY.sampler(random);
            return () -> at(normal.getAsDouble());
        }
    }

    /** The log density is {@code constant - ln r - N^2/2}, where {@code r = sqrt(1 + x^2)}. */
    private static final class Pass extends LawPass {
        private final double[] normal;
        private final double[] sign;

        private double skew = Double.NaN;
        private double shape;
        private double mean;
        private double deviation;
        private double constant;

        /** By parameter: the derivatives of the mean and of the deviation, both over the deviation. */
        private final double[] shifts = new double[2];

        private final double[] stretches = new double[2];

        Pass(Kernels kernels, int capacity) {
            super(kernels, 2, capacity);
            normal = kernels.row(capacity);
            sign = kernels.row(capacity);
        }

        @Override
        public void setShape(double[] theta, int at) {
            if (theta[at] == skew && theta[at + 1] == shape) {
                return;
            }
            skew = theta[at];
            shape = theta[at + 1];
            At law = At.of(skew, shape);
            mean = law.mean;
            deviation = law.deviation;
            constant = Math.log(deviation * shape) - Normal.LOG_ROOT_TWO_PI;
            double cube = shape * shape * shape;
            double spreadByShape = -2 * (1 + law.spread) / cube;
            shifts[0] = Math.sqrt(1 + law.spread + mean * mean) / (shape * deviation);
            shifts[1] = -shifts[0] * skew / shape - mean / (cube * deviation);
            stretches[0] = law.spread * mean * shifts[0] / deviation;
            stretches[1] = law.spread * mean * shifts[1] / deviation
                    + spreadByShape * (1 + law.spread + mean * mean) / (2 * deviation * deviation);
        }

        /** Fills the slopes and N, and leaves r in {@link #value}. */
        private void prepare(double[] z, int from, int to) {
            double center = mean;
            double scale = deviation;
            double gain = shape;
            double shift = skew;
            double[] x = slope;
            for (int i = from; i < to; i++) {
                x[i] = center + scale * z[i];
                value[i] = Math.sqrt(1 + x[i] * x[i]);
                normal[i] = Math.abs(x[i]) + value[i];
            }
            kernels.arrays().sign(x, sign, from, to);
            kernels.arrays().log(normal, normal, from, to);
            for (int i = from; i < to; i++) {
                double perRadius = 1 / value[i];
                normal[i] = gain * sign[i] * normal[i] - shift;
                slope[i] = -scale * perRadius * (x[i] * perRadius + gain * normal[i]);
            }
        }

        /** The derivatives are linear in these terms, so they serve for one observation and for the sums over {@code count}. */
        private double by(int parameter, double count, double n, double square, double slope, double moment) {
            double direct = parameter == 0 ? n : (count - square - skew * n) / shape;
            return direct + shifts[parameter] * slope + stretches[parameter] * (count + moment);
        }

        @Override
        public void terms(double[] z, int from, int to) {
            prepare(z, from, to);
            kernels.arrays().log(value, value, from, to);
            for (int i = from; i < to; i++) {
                double square = normal[i] * normal[i];
                value[i] = constant - value[i] - square / 2;
                byShape[0][i] = by(0, 1, normal[i], square, slope[i], slope[i] * z[i]);
                byShape[1][i] = by(1, 1, normal[i], square, slope[i], slope[i] * z[i]);
            }
        }

        @Override
        protected double addUp(double[] z, int from, int to, double[] gradient, int at) {
            prepare(z, from, to);
            ArrayKernels arrays = kernels.arrays();
            double normals = arrays.sum(normal, from, to);
            double squares = arrays.dot(normal, normal, from, to);
            double slopes = arrays.sum(slope, from, to);
            double moment = arrays.dot(slope, z, from, to);
            for (int j = 0; j < 2; j++) {
                gradient[at + j] = by(j, to - from, normals, squares, slopes, moment);
            }
            return (to - from) * constant - kernels.laws().sumOfLogs(value, from, to) - squares / 2;
        }
    }
}
