package org.tailfit.verify;

/** The expected variances of APARCH(1,1) under Student's t, by the trapezoid rule in the logarithm of each shock's magnitude. */
public final class NaiveAparch {
    private static final double STEP = 0.125;
    private static final double LEAST_LOG = -25;

    private final double omega;
    private final double alpha;
    private final double gamma;
    private final double beta;
    private final double power;
    private final double nu;
    private final double mostLog;

    /** The parameters are those of the variance and the law, in the model's order. The rule reaches to shocks of {@code exp(mostLog)}. */
    public NaiveAparch(double[] parameters, double mostLog) {
        omega = parameters[0];
        alpha = parameters[1];
        gamma = parameters[2];
        beta = parameters[3];
        power = parameters[4];
        nu = parameters[5];
        this.mostLog = mostLog;
    }

    /** The expected variance so many steps after one whose variance is given. Each step multiplies the work by some hundreds. */
    public double expectedVariance(double variance, int steps) {
        if (steps == 0) {
            return variance;
        }
        double mass = 0;
        double sum = 0;
        for (double log = LEAST_LOG; log <= mostLog; log += STEP) {
            double size = Math.exp(log);
            // Beyond the rule, the density and the variance are powers of the shock, and the rest of the rule is a
            // geometric series.
            double rest = log + STEP > mostLog ? 1 / -Math.expm1((2 - nu) * STEP) : 1;
            double weight = size * Math.pow(1 + size * size / (nu - 2), -(nu + 1) / 2);
            for (double z : new double[] {-size, size}) {
                double next =
                        omega + Math.pow(variance, power / 2) * (beta + alpha * Math.pow(size - gamma * z, power));
                mass += weight;
                sum += rest * weight * expectedVariance(Math.pow(next, 2 / power), steps - 1);
            }
        }
        return sum / mass;
    }
}
