package org.tailfit.internal.parameter;

import java.util.Arrays;

/** The stationarity of a linear recursion {@code x[t] = c_1 x[t-1] + ... + c_q x[t-q] + noise}. */
public final class LagPolynomial {
    private LagPolynomial() {}

    /** Whether every root of {@code 1 - c_1 L - ... - c_q L^q} lies outside the unit circle. */
    public static boolean stationary(double[] coefficients) {
        return Arrays.stream(toPartials(coefficients, 1)).allMatch(partial -> Math.abs(partial) < 1);
    }

    /** The factor by which the recursion's slowest response shrinks, or grows, at each step: its largest inverse root. */
    public static double decay(double[] coefficients) {
        double low = 0;
        double high = 1 + Arrays.stream(coefficients).map(Math::abs).sum();
        double[] scaled = new double[coefficients.length];
        for (int halving = 0; halving < 60; halving++) {
            double middle = (low + high) / 2;
            Arrays.setAll(scaled, j -> coefficients[j] == 0 ? 0 : coefficients[j] / Math.pow(middle, j + 1));
            if (stationary(scaled)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    /**
     * The partial autocorrelations, by the Durbin-Levinson recursion run backward, each cut off at {@code limit} in size. They
     * all lie between -1 and 1 exactly if the recursion is stationary.
     */
    public static double[] toPartials(double[] coefficients, double limit) {
        double[] values = coefficients.clone();
        for (int k = values.length - 1; k >= 0; k--) {
            double partial = Math.max(-limit, Math.min(limit, values[k]));
            values[k] = partial;
            double[] longer = Arrays.copyOf(values, k);
            for (int j = 0; j < k; j++) {
                values[j] = (longer[j] + partial * longer[k - 1 - j]) / ((1 - partial) * (1 + partial));
            }
        }
        return values;
    }

    /** Returns the coefficients that have these partial autocorrelations, and sets {@code slopes[k][j]} to the derivative of coefficient j in partial k. */
    public static double[] fromPartials(double[] partials, double[][] slopes) {
        double[] values = partials.clone();
        for (int k = 0; k < values.length; k++) {
            Arrays.fill(slopes[k], 0);
            slopes[k][k] = 1;
            for (int j = 0; j < k; j++) {
                slopes[k][j] = -values[k - 1 - j];
                subtractMirrored(slopes[j], k, partials[k]);
            }
            subtractMirrored(values, k, partials[k]);
        }
        return values;
    }

    /** Takes from the first {@code count} values a multiple of the same values in reverse order. */
    private static void subtractMirrored(double[] values, int count, double factor) {
        for (int j = 0, mirror = count - 1; j <= mirror; j++, mirror--) {
            double first = values[j];
            double last = values[mirror];
            values[j] = first - factor * last;
            values[mirror] = last - factor * first;
        }
    }
}
