package org.tailfit.internal.law.nln;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.Density;
import org.tailfit.internal.law.DerivedQuantity;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.SpecialCase;
import org.tailfit.internal.law.SurrogateLaw;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Parameter;

/**
 * Yang's normal log-normal mixture: {@code u = exp(sigma y/2) eps}, with y and eps standard normal with correlation
 * rho, and {@code z = (u - E u)/sd(u)}.
 */
public final class Nln implements Family {
    public static final Nln FAMILY = new Nln(false);

    private static final Nln ROUGH = new Nln(true);

    /** From this length on, the few tables that a fit needs cost less than a quadrature for each observation. */
    private static final int WORTH_A_TABLE = 200;

    /** From this length on, a new table is a small part of an evaluation, and the rough law saves nothing. */
    private static final int TABLE_IS_CHEAP = 1500;

    private final boolean rough;

    private Nln(boolean rough) {
        this.rough = rough;
    }

    @Override
    public Optional<Family> rough(int observations) {
        return rough || observations >= TABLE_IS_CHEAP ? Optional.empty() : Optional.of(ROUGH);
    }

    @Override
    public List<Parameter> parameters() {
        // The nodes needed grow as 1/sqrt(1 - rho^2), so estimation stops short of 1.
        return List.of(
                Parameter.bounded("sigma", Domain.closed(0, 10), 0, 5),
                Parameter.bounded("rho", Domain.open(-1, 1), -0.99, 0.99));
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[] {0.7, 0}, new double[] {1.4, 0}, new double[] {0.2, -0.7}, new double[] {0.2, 0.7});
    }

    /** Yang's equation (6). */
    @Override
    public double[] fromMoments(double skewness, double kurtosis) {
        double square = Math.log(Math.max(3.3, Math.min(12, kurtosis)) / 3);
        double rho = 2 * skewness / (Math.sqrt(square) * Math.exp(3 * square / 8) * (9 - 3 * Math.exp(-square / 2)));
        return new double[] {Math.sqrt(square), Math.max(-0.5, Math.min(0.5, rho))};
    }

    @Override
    public List<SpecialCase> specialCases() {
        return List.of(SpecialCase.edge(Normal.FAMILY, 0, 0));
    }

    /** Yang's quantities. His c1 and c2 are the mean and the variance of u. */
    @Override
    public List<DerivedQuantity> derived() {
        return List.of(
                new DerivedQuantity(
                        "risk_premium",
                        at -> at.delta() < 0
                                ? Optional.empty()
                                : Optional.of(theta ->
                                        theta[at.delta()] * rootOfC2(theta, at.shape()) - c1(theta, at.shape()))),
                new DerivedQuantity("leverage", at -> Optional.of(theta -> c1(theta, at.shape()))),
                new DerivedQuantity(
                        "intercept",
                        at -> at.logIntercept() < 0
                                ? Optional.empty()
                                : Optional.of(theta -> theta[at.logIntercept()]
                                        - (1 - at.persistence().applyAsDouble(theta))
                                                * 2
                                                * Math.log(rootOfC2(theta, at.shape())))),
                new DerivedQuantity(
                        "cv",
                        at -> Optional.of(theta -> Math.sqrt(Math.expm1(theta[at.shape()] * theta[at.shape()])))));
    }

    private static double c1(double[] theta, int at) {
        return rawMoment(1, theta[at], theta[at + 1]);
    }

    private static double rootOfC2(double[] theta, int at) {
        return deviation(theta[at], theta[at + 1]);
    }

    @Override
    public boolean unidentified(double[] shape, int index) {
        return index == 1 && shape[0] == 0;
    }

    @Override
    public boolean spiked(double[] theta, int at) {
        return theta[at] > 0.9 * parameters().get(0).upper();
    }

    @Override
    public Density density(double[] shape) {
        return new At(shape[0], shape[1]);
    }

    @Override
    public SurrogateLaw surrogate() {
        return SurrogateLaw.near(nu -> new double[] {Math.sqrt(2 / (nu - 1)), 0});
    }

    @Override
    public int cost() {
        return rough ? 12 : 30;
    }

    @Override
    public LawPass pass(Kernels kernels, int capacity) {
        return rough ? new RoughNlnPass(kernels, capacity) : new NlnPass(kernels, capacity);
    }

    @Override
    public LawPass pass(Kernels kernels, int capacity, int observations) {
        return rough || observations < WORTH_A_TABLE
                ? pass(kernels, capacity)
                : new NlnTable(kernels, capacity, observations);
    }

    /** E u^k for k from 1 to 4: {@code exp(k^2 sigma^2/8)} times the k-th moment of N(k rho sigma/2, 1). */
    public static double rawMoment(int k, double sigma, double rho) {
        double a = k * rho * sigma / 2;
        double normalMoment = switch (k) {
            case 1 -> a;
            case 2 -> a * a + 1;
            case 3 -> a * (a * a + 3);
            default -> a * a * (a * a + 6) + 3;
        };
        return Math.exp(k * k * sigma * sigma / 8) * normalMoment;
    }

    /** The standard deviation of u. */
    public static double deviation(double sigma, double rho) {
        double mean = rawMoment(1, sigma, rho);
        return Math.sqrt(rawMoment(2, sigma, rho) - mean * mean);
    }

    private record At(double sigma, double rho) implements Density {
        /** Below this log of the integrand's peak, a tail probability underflows. */
        private static final double UNDERFLOW = -900;

        private At mirrored() {
            return new At(sigma, -rho);
        }

        @Override
        public double cdf(double z) {
            return z > 0 ? 1 - mirrored().lowerTail(-z, 0) : lowerTail(z, 0);
        }

        @Override
        public double survival(double z) {
            return mirrored().cdf(-z);
        }

        @Override
        public double partialMean(double z) {
            // The mean is 0, so the part below z is minus the part above it.
            return z > 0 ? mirrored().lowerTail(-z, 1) : lowerTail(z, 1);
        }

        @Override
        public double fallShare() {
            return lowerTail(0, 2);
        }

        /** The integral of x^power g(x) up to z, for a power of 0 to 2. Given y, u is normal, so one integral over y remains. */
        private double lowerTail(double z, int power) {
            double mean = rawMoment(1, sigma, rho);
            double deviation = deviation(sigma, rho);
            double u = mean + deviation * z;
            if (Double.isInfinite(u)) {
                return 0;
            }
            NlnWindow window = new NlnWindow();
            window.reset(sigma, rho);
            window.cover(u);
            if (window.peak() < UNDERFLOW) {
                return 0;
            }
            window.coverTail();
            double w = Math.sqrt((1 - rho) * (1 + rho));
            int count = window.count();
            double sum = 0;
            for (int j = 0; j < count; j++) {
                double y = window.node(j);
                double spread = Math.exp(sigma * y / 2);
                double d = (u / spread - rho * y) / w;
                double mass = Normal.FAMILY.cdf(d);
                double center = spread * rho * y - mean;
                double first = center * mass - spread * w * Normal.pdf(d);
                double term = switch (power) {
                    case 0 -> mass;
                    case 1 -> first / deviation;
                    default ->
                        (center * first + spread * w * (spread * w * mass - (u - mean) * Normal.pdf(d)))
                                / (deviation * deviation);
                };
                sum += Normal.pdf(y) * term;
            }
            return sum * window.step();
        }

        @Override
        public double skewness() {
            return Density.skewness(k -> rawMoment(k, sigma, rho));
        }

        @Override
        public double kurtosis() {
            return Density.kurtosis(k -> rawMoment(k, sigma, rho));
        }

        @Override
        public DoubleSupplier sampler(UniformRandomProvider random) {
            ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
            double mean = rawMoment(1, sigma, rho);
            double deviation = deviation(sigma, rho);
            double w = Math.sqrt((1 - rho) * (1 + rho));
            return () -> {
                double y = normal.sample();
                return (Math.exp(sigma * y / 2) * (rho * y + w * normal.sample()) - mean) / deviation;
            };
        }
    }
}
