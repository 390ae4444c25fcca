package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Parameter;

/**
 * {@code h[t] = omega + sum alpha_i e[t-i]^2 + sum beta_j h[t-j]}, with p alphas and q betas. If it is asymmetric it is
 * GJR, and a fall weighs alpha_i + gamma_i. With no lags it is a constant variance.
 */
public record Garch(int p, int q, boolean asymmetric) implements VarianceModel {
    public static final Garch CONSTANT = new Garch(0, 0, false);
    static final double MOST_BETA = 1 - 1e-8;

    /**
     * Omega over the level, the sum of alphas and the sum of betas. Besides the usual maximum, real series have them with
     * short, long or no memory, with a slow drift away from the pre-sample variance, and with one outlier explained by
     * the shock before it.
     */
    private static final double[][] STARTS = {
        {0.02, 0.06, 0.92},
        {0.25, 0.15, 0.6},
        {0.005, 0.01, 0.985},
        {0.8, 0.15, 0},
        {0.0001, 0, 0.9995},
        {0.09, 0.01, 0.9},
        {0.2, 3, 0.02}
    };

    @Override
    public boolean logarithmic() {
        return false;
    }

    @Override
    public List<Parameter> parameters() {
        double unbounded = Double.POSITIVE_INFINITY;
        List<Parameter> all = new ArrayList<>();
        all.add(Parameter.bounded(
                p == 0 ? "variance" : "omega",
                p == 0 ? Domain.above(0) : Domain.atLeast(0),
                Specification.LEAST_VARIANCE,
                unbounded));
        for (int i = 1; i <= p; i++) {
            all.add(Parameter.bounded("alpha" + i, Domain.atLeast(0), 0, unbounded));
        }
        for (int i = 1; asymmetric && i <= p; i++) {
            all.add(new Parameter("gamma" + i, Domain.REAL, 0, unbounded, Parameter.Coordinate.SUM, p));
        }
        for (int j = 1; j <= q; j++) {
            all.add(Parameter.bounded("beta" + j, new Domain(0, true, 1, false), 0, MOST_BETA));
        }
        return all;
    }

    @Override
    public void weights(double alpha, double gamma, double[] out) {
        out[UP] = alpha;
        out[DOWN] = alpha + gamma;
        out[BY_ALPHA + UP] = 1;
        out[BY_ALPHA + DOWN] = 1;
        out[BY_GAMMA + UP] = 0;
        out[BY_GAMMA + DOWN] = 1;
    }

    @Override
    public double size(double magnitude, double extra) {
        return magnitude * magnitude;
    }

    @Override
    public void sizes(
            ArrayKernels arrays,
            double[] magnitude,
            double extra,
            double[] size,
            double[] slope,
            double[] byExtra,
            int from,
            int to) {
        for (int t = from; t < to; t++) {
            size[t] = magnitude[t] * magnitude[t];
            slope[t] = 2 * magnitude[t];
        }
    }

    @Override
    public List<double[]> starts(double level) {
        List<double[]> starts = new ArrayList<>();
        if (p == 0) {
            return List.of(flat(level));
        }
        if (q == 0) {
            for (double alpha : new double[] {0.3, 0.02, 0.9}) {
                starts.add(arrange(level * (1 - alpha), alpha, 0, 0, 0));
            }
            return starts;
        }
        for (double[] s : STARTS) {
            starts.add(arrange(level * s[0], s[1], 0, s[2], 0));
        }
        for (int j = 1; j < q; j++) {
            starts.add(arrange(level * 0.03, 0.1, 0, 0.87, j));
        }
        return starts;
    }

    @Override
    public double[] flat(double level) {
        return arrange(level, 0, 0, 0, 0);
    }

    @Override
    public List<VarianceModel> nested() {
        List<VarianceModel> nested =
                new ArrayList<>(lowerOrders((fewerP, fewerQ) -> new Garch(fewerP, fewerQ, asymmetric)));
        if (asymmetric || (p > 0 && !higherOrder())) {
            nested.add(asymmetric ? new Garch(p, q, false) : CONSTANT);
        }
        return nested;
    }
}
