package org.tailfit;

/** The first four moments of a law, or of a sample with divisor n. */
public final class Moments {
    private final double[] values;

    Moments(double[] values) {
        this.values = values;
    }

    /** Returns the mean. */
    public double mean() {
        return values[0];
    }

    /** Returns the variance. */
    public double variance() {
        return values[1];
    }

    /** Returns the skewness. */
    public double skewness() {
        return values[2];
    }

    /** Returns the kurtosis, which is 3 for the normal. */
    public double kurtosis() {
        return values[3];
    }

    @Override
    public String toString() {
        return "mean " + mean() + ", variance " + variance() + ", skewness " + skewness() + ", kurtosis " + kurtosis();
    }
}
