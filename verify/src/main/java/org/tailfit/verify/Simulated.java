package org.tailfit.verify;

import org.tailfit.Law;

/** Simulated returns for tests and benchmarks. */
public final class Simulated {
    private Simulated() {}

    /** GARCH(1,1) returns driven by the given standardized shocks, from the unconditional variance. */
    public static double[] garch(double mu, double omega, double alpha, double beta, double[] shocks) {
        double[] y = new double[shocks.length];
        double h = omega / (1 - alpha - beta);
        for (int t = 0; t < y.length; t++) {
            double e = Math.sqrt(h) * shocks[t];
            y[t] = mu + e;
            h = omega + alpha * e * e + beta * h;
        }
        return y;
    }

    /** Percent returns like a stock's: GARCH(1,1) with t shocks. */
    public static double[] stock(int length, long seed) {
        return garch(0.04, 0.04, 0.08, 0.9, Law.T.distribution(6).sample(length, seed));
    }
}
