package org.tailfit.verify;

import java.util.function.ToDoubleFunction;
import org.tailfit.Model;
import org.tailfit.Variance;

/** The variances that need more of the past than a few lags: component GARCH and FIGARCH, one observation at a time. */
final class NaiveHistory {
    private final boolean components;
    private final ToDoubleFunction<String> theta;
    private final double s2;
    private final double[] weights;
    private final double[] squares;
    private int count;
    private double h;
    private double q;

    /** {@code s2} stands for every square and variance before the first of up to {@code length} residuals. */
    NaiveHistory(Model model, ToDoubleFunction<String> theta, double s2, int length) {
        components = model.variance() == Variance.CGARCH;
        this.theta = theta;
        this.s2 = s2;
        weights = components
                ? new double[0]
                : weights(
                        theta.applyAsDouble("phi"),
                        theta.applyAsDouble("d"),
                        theta.applyAsDouble("beta1"),
                        model.truncation());
        squares = new double[length];
        h = s2;
        q = s2;
    }

    static boolean serves(Variance variance) {
        return variance == Variance.CGARCH || variance == Variance.FIGARCH;
    }

    /** Multiplies {@code (1 - L)^d} by {@code 1 - phi L}, and divides by {@code 1 - beta L}. */
    private static double[] weights(double phi, double d, double beta, int lags) {
        double[] weights = new double[lags + 1];
        double binomial = 1;
        double quotient = 1;
        for (int i = 1; i <= lags; i++) {
            double previous = binomial;
            binomial *= (i - 1 - d) / i;
            quotient = binomial - phi * previous + beta * quotient;
            weights[i] = -quotient;
        }
        return weights;
    }

    private double square(int lag) {
        return lag > count ? s2 : squares[count - lag];
    }

    /** The next variance, with the sum of the regressors' terms. */
    double next(double regressors) {
        double omega = theta.applyAsDouble("omega");
        double beta = theta.applyAsDouble("beta1");
        if (components) {
            double level = omega
                    + regressors
                    + theta.applyAsDouble("long_decay") * q
                    + theta.applyAsDouble("long_alpha") * (square(1) - h);
            h = level + theta.applyAsDouble("alpha1") * (square(1) - q) + beta * (h - q);
            q = level;
            return h;
        }
        double sum = omega / (1 - beta) + regressors;
        for (int lag = 1; lag < weights.length; lag++) {
            sum += weights[lag] * square(lag);
        }
        return sum;
    }

    void observe(double residual) {
        squares[count++] = residual * residual;
    }
}
