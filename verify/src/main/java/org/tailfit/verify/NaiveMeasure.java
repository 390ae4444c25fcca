package org.tailfit.verify;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** The equation of realized GARCH's measure, one day after another. */
final class NaiveMeasure {
    /** Each day's log density of ln x; 0 if it has no measure. */
    final double[] terms;

    private final ToDoubleFunction<String> theta;
    private final double[] logs;
    private final double before;

    NaiveMeasure(ToDoubleFunction<String> theta, double[] measure) {
        this.theta = theta;
        logs = Arrays.stream(measure).map(Math::log).toArray();
        before = Arrays.stream(logs).filter(Double::isFinite).average().orElseThrow();
        terms = new double[logs.length];
    }

    static double meanLog(ToDoubleFunction<String> theta, double e, double h) {
        double z = e / Math.sqrt(h);
        return theta.applyAsDouble("xi")
                + theta.applyAsDouble("phi") * Math.log(h)
                + theta.applyAsDouble("tau1") * z
                + theta.applyAsDouble("tau2") * (z * z - 1);
    }

    /** The ln x of a day that has been observed, or of one before the sample. */
    double log(int t) {
        return t < 0 ? before : logs[t];
    }

    void observe(int t, double e, double h) {
        double sigma = theta.applyAsDouble("sigma_u");
        double mean = meanLog(theta, e, h);
        if (Double.isFinite(logs[t])) {
            terms[t] = -Math.log(2 * Math.PI * sigma * sigma) / 2 - Math.pow((logs[t] - mean) / sigma, 2) / 2;
        } else {
            logs[t] = mean;
        }
    }
}
