package org.tailfit;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.KernelChoice;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Scratch;
import org.tailfit.internal.law.Density;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.law.Randoms;
import org.tailfit.internal.parameter.Parameter;

/**
 * A law with its parameters set. Get one from {@link Law#distribution}, {@link Fit#distribution} or {@link NormalMixture#distribution}.
 *
 * <p>Log densities are good to 1e-10 of max(1, their size), and tail probabilities to 1e-9 of their size. A NaN
 * argument gives NaN.
 */
public final class Distribution {
    private static final int BLOCK = 512;

    private final String name;
    private final Family family;
    private final double[] shape;
    private final double mean;
    private final double variance;
    private final double deviation;
    private final Kernel kernel;
    private final Density density;

    /** An evaluator not in use. Keeping it spares point-by-point callers its set-up. */
    private final AtomicReference<@Nullable LawPass> spare = new AtomicReference<>();

    /** The law of {@code mean + sqrt(variance) z}. The shape is not copied. */
    Distribution(String name, Family family, double[] shape, double mean, double variance, Kernel kernel) {
        this.name = name;
        this.family = family;
        this.shape = shape;
        this.mean = mean;
        this.variance = variance;
        this.kernel = kernel;
        deviation = Math.sqrt(variance);
        density = family.density(shape);
    }

    static Distribution of(Law law, double[] given, Kernel kernel) {
        double[] shape = given.clone();
        List<Parameter> parameters = law.family().parameters();
        if (shape.length != parameters.size()) {
            throw new IllegalArgumentException(law.label() + " takes " + parameters.size() + " parameters "
                    + law.parameterNames() + ", not " + shape.length);
        }
        StringJoiner name = new StringJoiner(", ", law.label() + "(", ")");
        for (int j = 0; j < shape.length; j++) {
            parameters.get(j).check(shape[j]);
            name.add(parameters.get(j).name() + "=" + shape[j]);
        }
        Parameter.checkGiven(parameters, shape);
        return new Distribution(name.toString(), law.family(), shape, 0, 1, kernel);
    }

    /** Returns the log density at z. */
    public double logDensity(double z) {
        return logDensity(new double[] {z})[0];
    }

    /** Returns the log density at each point; far faster than one at a time, with the same bits. */
    public double[] logDensity(double[] z) {
        return evaluate(z, 1)[0];
    }

    /**
     * Returns the log density and its derivatives at each point, from one pass. Row 0 is the log density, row 1 its
     * derivative in z, and the later rows those in the shape parameters, in the order of {@link Law#parameterNames}.
     */
    public double[][] logDensityWithDerivatives(double[] z) {
        return evaluate(z, 2 + shape.length);
    }

    /** Returns the density at z. */
    public double density(double z) {
        return Math.exp(logDensity(z));
    }

    /** Returns the probability of a value of at most z. */
    public double cdf(double z) {
        double x = (z - mean) / deviation;
        return Double.isFinite(x) ? density.cdf(x) : (1 + Math.signum(x)) / 2;
    }

    /** Returns the probability of a value above z, which keeps its digits where {@code 1 - cdf(z)} would not. */
    public double survival(double z) {
        double x = (z - mean) / deviation;
        return Double.isFinite(x) ? density.survival(x) : (1 - Math.signum(x)) / 2;
    }

    /**
     * Returns the z at which the cdf is p.
     *
     * @throws IllegalArgumentException if p is outside [0, 1]
     */
    public double quantile(double p) {
        return mean + deviation * standardQuantile(p);
    }

    private double standardQuantile(double p) {
        if (p < 0 || p > 1) {
            throw new IllegalArgumentException("a probability must be from 0 to 1, not " + p);
        }
        return p > 0 && p < 1 ? density.quantile(p) : (p - 0.5) * Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the mean of the values below the p quantile. It is a value of z, so a loss is negative.
     *
     * @throws IllegalArgumentException if p is outside [0, 1]
     */
    public double expectedShortfall(double p) {
        double quantile = standardQuantile(p);
        if (p == 1) {
            return mean();
        }
        return Double.isFinite(quantile) ? mean + deviation * density.partialMean(quantile) / p : quantile;
    }

    /** Returns the mean, which is 0 for every {@link Law}. */
    public double mean() {
        return mean;
    }

    /** Returns the variance, which is 1 for every {@link Law}. */
    public double variance() {
        return variance;
    }

    /** Returns the skewness; NaN if the third moment does not exist. */
    public double skewness() {
        return density.skewness();
    }

    /** Returns the kurtosis, which is 3 for the normal; infinity if the fourth moment is infinite. */
    public double kurtosis() {
        return density.kurtosis();
    }

    /** Returns {@code count} independent draws, the same for the same seed. */
    public double[] sample(int count, long seed) {
        if (count < 0) {
            throw new IllegalArgumentException("the number of draws must not be negative: " + count);
        }
        DoubleSupplier sampler = density.sampler(Randoms.seeded(seed));
        double[] draws = new double[count];
        Arrays.setAll(draws, i -> mean + deviation * sampler.getAsDouble());
        return draws;
    }

    private double[][] evaluate(double[] z, int rows) {
        // A fit passes over its data some thirty times.
        KernelChoice choice = z.length >= 8 ? kernel.choose(z.length / 32) : KernelChoice.always(false);
        int capacity = Math.min(BLOCK, z.length);
        LawPass pass = z.length == 1 ? spare.getAndSet(null) : null;
        if (pass == null) {
            pass = family.pass(new Kernels(choice, Scratch.NONE), capacity);
            pass.setShape(shape, 0);
        }
        double logDeviation = Math.log(deviation);
        double[] points = new double[capacity];
        double[][] result = new double[rows][z.length];
        for (int start = 0; start < z.length; start += BLOCK) {
            int length = Math.min(BLOCK, z.length - start);
            for (int i = 0; i < length; i++) {
                points[i] = (z[start + i] - mean) / deviation;
            }
            pass.terms(points, 0, length);
            for (int i = 0; deviation != 1 && i < length; i++) {
                pass.value[i] -= logDeviation;
                pass.slope[i] /= deviation;
            }
            for (int i = 0; i < length; i++) {
                // A z whose square overflows can leave inf - inf behind.
                if (Double.isNaN(pass.value[i]) && Math.abs(points[i]) > 1e100) {
                    pass.value[i] = Double.NEGATIVE_INFINITY;
                }
            }
            for (int row = 0; row < rows; row++) {
                double[] source = row == 0 ? pass.value : row == 1 ? pass.slope : pass.byShape[row - 2];
                System.arraycopy(source, 0, result[row], start, length);
            }
        }
        if (z.length == 1) {
            spare.set(pass);
        }
        return result;
    }

    @Override
    public String toString() {
        return name;
    }
}
