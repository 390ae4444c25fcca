package org.tailfit.internal.law;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Parameter;

/** Student's t scaled to variance 1: {@code g(z) = c (1 + z^2/(nu - 2))^(-(nu + 1)/2)}. */
public final class StudentT implements Family {
    public static final StudentT FAMILY = new StudentT();

    private StudentT() {}

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.degreesOfFreedom("nu"));
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[] {6}, new double[] {3}, new double[] {30});
    }

    @Override
    public List<SpecialCase> specialCases() {
        return List.of(SpecialCase.limit(Normal.FAMILY, none -> new double[] {500}));
    }

    @Override
    public Density density(double[] shape) {
        return new At(shape[0]);
    }

    @Override
    public SurrogateLaw surrogate() {
        return SurrogateLaw.STUDENT;
    }

    @Override
    public Optional<Expression> elasticity(Expression z, List<Expression> shape) {
        Expression nu = shape.get(0);
        return Optional.of(z.square().times(nu.plus(1)).over(z.square().plus(nu.plus(-2))));
    }

    @Override
    public int cost() {
        return 4;
    }

    @Override
    public LawPass pass(Kernels kernels, int capacity) {
        return new Pass(kernels, capacity);
    }

    @Override
    public Map<String, List<Double>> varyingRanges() {
        return Map.of("nu", VaryingSkewT.NU_RANGE);
    }

    @Override
    public VaryingLawPass varyingPass(Kernels kernels, int capacity) {
        return new VaryingSkewT(kernels, capacity);
    }

    /** ln c. */
    public static double logConstant(double nu) {
        return Gammas.logHalfStep(nu / 2) + 0.5 * Math.log1p(2 / (nu - 2)) - Normal.LOG_ROOT_TWO_PI;
    }

    /** d ln c / d nu. */
    public static double logConstantSlope(double nu) {
        return Gammas.logHalfStepSlope(nu / 2) / 2 - 1 / (nu * (nu - 2));
    }

    /** ln(1 + z^2/(nu - 2)), also where z^2 overflows. */
    private static double logBase(double z, double nu) {
        double x = z * z / (nu - 2);
        return Double.isFinite(x) ? Math.log1p(x) : 2 * Math.log(Math.abs(z)) - Math.log(nu - 2);
    }

    private record At(double nu) implements Symmetric {
        @Override
        public double upperTail(double size) {
            double x = size * size / (nu - 2);
            return (x < 1
                            ? RegularizedBeta.complement(x / (1 + x), 0.5, nu / 2)
                            : RegularizedBeta.value(1 / (1 + x), nu / 2, 0.5))
                    / 2;
        }

        @Override
        public double partialMean(double z) {
            return -(nu - 2) / (nu - 1) * Math.exp(logConstant(nu) - (nu - 1) / 2 * logBase(z, nu));
        }

        @Override
        public double skewness() {
            return nu > 3 ? 0 : Double.NaN;
        }

        @Override
        public double kurtosis() {
            return nu > 4 ? 3 + 6 / (nu - 4) : Double.POSITIVE_INFINITY;
        }

        @Override
        public DoubleSupplier sampler(UniformRandomProvider random) {
            TSampler sampler = TSampler.of(random, nu);
            double scale = Math.sqrt((nu - 2) / nu);
            return () -> scale * sampler.sample();
        }
    }

    private static final class Pass extends LawPass {
        /** Past this, the fused kernel's difference of two sums of logs, times nu/2, loses digits. */
        private static final double FUSED_LIMIT = 1000;

        private final double[] sums = new double[3];
        private double nu = Double.NaN;
        private double constant;
        private double constantSlope;

        Pass(Kernels kernels, int capacity) {
            super(kernels, 1, capacity);
        }

        @Override
        public void setShape(double[] theta, int at) {
            if (theta[at] != nu) {
                nu = theta[at];
                constant = logConstant(nu);
                constantSlope = logConstantSlope(nu);
            }
        }

        @Override
        public void terms(double[] z, int from, int to) {
            double[] byNu = byShape[0];
            double k = 1 / (nu - 2);
            double power = -(nu + 1) / 2;
            double c = constant;
            double cSlope = constantSlope;
            for (int i = from; i < to; i++) {
                byNu[i] = z[i] * k * z[i];
            }
            kernels.arrays().log1p(byNu, value, from, to);
            for (int i = from; i < to; i++) {
                slope[i] = 2 * power * k * z[i] / (1 + byNu[i]);
            }
            for (int i = from; i < to; i++) {
                byNu[i] = cSlope - 0.5 * (value[i] + k * z[i] * slope[i]);
            }
            for (int i = from; i < to; i++) {
                value[i] = c + power * value[i];
            }
            if (!Double.isFinite(kernels.arrays().sum(value, from, to))) {
                repairOverflow(z, from, to);
            }
        }

        private void repairOverflow(double[] z, int from, int to) {
            for (int i = from; i < to; i++) {
                if (!Double.isFinite(value[i])) {
                    double logBase = logBase(z[i], nu);
                    value[i] = constant - (nu + 1) / 2 * logBase;
                    slope[i] = -(nu + 1) / z[i];
                    byShape[0][i] = constantSlope - logBase / 2 + (nu + 1) / (2 * (nu - 2));
                }
            }
        }

        @Override
        public double sums(
                double[] e, double[] h, double[] byE, double[] byH, int from, int to, double[] gradient, int at) {
            if (nu > FUSED_LIMIT) {
                return super.sums(e, h, byE, byH, from, to, gradient, at);
            }
            kernels.laws().student(nu, e, h, byE, byH, from, to, sums);
            int n = to - from;
            double logBases = sums[1] - sums[0];
            gradient[at] = n * constantSlope - logBases / 2 - sums[2] / (2 * (nu - 2));
            return n * constant - (nu + 1) / 2 * logBases - sums[0] / 2;
        }
    }
}
