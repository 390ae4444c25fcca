package org.tailfit.verify;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.tailfit.Law;

/** The score {@code u = -z g'(z)/g(z) - 1} of a law, as Harvey and Sucarrat print it. */
public final class NaiveScore {
    private NaiveScore() {}

    /** The function gives the law's parameters by name. */
    public static double of(Law law, ToDoubleFunction<String> theta, double z) {
        double nu = theta.applyAsDouble("nu");
        double p = theta.applyAsDouble("p");
        return switch (law) {
            case NORMAL -> z * z - 1;
            case LAPLACE -> Math.sqrt(2) * Math.abs(z) - 1;
            case GED -> p * Math.pow(Math.abs(z) * Math.sqrt(Gamma.gamma(3 / p) / Gamma.gamma(1 / p)), p) - 1;
            case T -> (nu + 1) * z * z / (nu - 2 + z * z) - 1;
            case SKEWT -> skewed(nu, theta.applyAsDouble("lambda"), z);
            default -> throw new IllegalArgumentException("no reference for the score of " + law.label());
        };
    }

    /** Their law is Fernandez and Steel's, which stretches the t law by a factor to the right and by its inverse to the left. */
    private static double skewed(double nu, double lambda, double z) {
        double factor = Math.sqrt((1 + lambda) / (1 - lambda));
        double meanSize = 2
                * Math.sqrt(nu / Math.PI)
                / (nu - 1)
                * Math.exp(Gamma.logGamma((nu + 1) / 2) - Gamma.logGamma(nu / 2));
        double mean = meanSize * (factor - 1 / factor);
        double y = z * Math.sqrt(nu / (nu - 2) * (factor * factor - 1 + 1 / (factor * factor)) - mean * mean);
        return (nu + 1) * y * (y + mean) / (nu * Math.pow(factor, y + mean < 0 ? -2 : 2) + (y + mean) * (y + mean)) - 1;
    }
}
