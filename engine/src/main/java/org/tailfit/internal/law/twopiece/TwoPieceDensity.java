package org.tailfit.internal.law.twopiece;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.law.Density;

/**
 * A {@link TwoPiece} law at its shape. In units in which the half's second moment is 1, {@code x = shift + stretch z}
 * has its mode at 0 and mass (1 - lambda)/2 below it.
 */
final class TwoPieceDensity implements Density {
    private final Half half;
    private final double lambda;
    private final double logScale;
    private final double shift;
    private final double stretch;

    /** The half must not change afterward. */
    TwoPieceDensity(Half half, double lambda) {
        this.half = half;
        this.lambda = lambda;
        logScale = (half.logMoment(2) - half.logMoment(0)) / 2;
        shift = rawMoment(1);
        stretch = Math.sqrt(1 + 3 * lambda * lambda - shift * shift);
    }

    private double halfMoment(int r) {
        return Math.exp(half.logMoment(r) - half.logMoment(0) - r * logScale);
    }

    private double rawMoment(int r) {
        return (Math.pow(1 + lambda, r + 1) - Math.pow(lambda - 1, r + 1)) / 2 * halfMoment(r);
    }

    /** The integral of |x|^r over the tail that lies beyond x on its own side. */
    private double beyond(int r, double x) {
        double width = x < 0 ? 1 - lambda : 1 + lambda;
        return Math.pow(width, r + 1) / 2 * halfMoment(r) * half.tail(r, Math.log(Math.abs(x) / width) + logScale);
    }

    @Override
    public double cdf(double z) {
        double x = shift + stretch * z;
        return x < 0 ? beyond(0, x) : 1 - beyond(0, x);
    }

    @Override
    public double survival(double z) {
        double x = shift + stretch * z;
        return x < 0 ? 1 - beyond(0, x) : beyond(0, x);
    }

    @Override
    public double partialMean(double z) {
        double x = shift + stretch * z;
        return -(beyond(1, x) + (x < 0 ? shift : -shift) * beyond(0, x)) / stretch;
    }

    @Override
    public double fallShare() {
        if (lambda == 0) {
            return 0.5;
        }
        // z = 0 lies at x = shift. This is the integral of (x - shift)^2 over the side that does not hold the mode.
        double outer = beyond(2, shift) - 2 * Math.abs(shift) * beyond(1, shift) + shift * shift * beyond(0, shift);
        return shift < 0 ? outer / (stretch * stretch) : 1 - outer / (stretch * stretch);
    }

    @Override
    public double skewness() {
        return Double.isInfinite(halfMoment(3)) ? Double.NaN : Density.skewness(this::rawMoment);
    }

    @Override
    public double kurtosis() {
        return Double.isInfinite(halfMoment(4)) ? Double.POSITIVE_INFINITY : Density.kurtosis(this::rawMoment);
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        DoubleSupplier logs = half.logSampler(random);
        return () -> {
            double width = random.nextDouble() < (1 - lambda) / 2 ? lambda - 1 : lambda + 1;
            return (width * Math.exp(logs.getAsDouble() - logScale) - shift) / stretch;
        };
    }
}
