package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.distribution.Domain;
import org.tailfit.internal.distribution.Parameter;
import org.tailfit.internal.kernel.Kernels;

/**
 * {@code h[t] = omega + sum alpha_i e[t-i]^2 + sum beta_j h[t-j]}, with p alphas and q betas. Before the sample, e^2
 * and h are the mean squared residual.
 */
public record Garch(int p, int q) implements VarianceModel {
    private static final double MOST_BETA = 1 - 1e-8;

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
    public List<Parameter> parameters() {
        double unbounded = Double.POSITIVE_INFINITY;
        List<Parameter> all = new ArrayList<>();
        all.add(Parameter.bounded("omega", Domain.atLeast(0), Specification.LEAST_VARIANCE, unbounded));
        for (int i = 1; i <= p; i++) {
            all.add(Parameter.bounded("alpha" + i, Domain.atLeast(0), 0, unbounded));
        }
        for (int j = 1; j <= q; j++) {
            all.add(Parameter.bounded("beta" + j, new Domain(0, true, 1, false), 0, MOST_BETA));
        }
        return all;
    }

    @Override
    public int lags() {
        return Math.max(p, q);
    }

    @Override
    public Recursion recursion(Kernels kernels, int at, int capacity) {
        return new GarchRecursion(p, q, kernels, at, capacity);
    }

    @Override
    public void enterUnits(Units units, int at, double scale) {
        units.set(at, scale * scale, 0);
    }

    @Override
    public List<double[]> starts(double level) {
        List<double[]> starts = new ArrayList<>();
        if (q == 0) {
            for (double alpha : new double[] {0.3, 0.02, 0.9}) {
                starts.add(start(level * (1 - alpha), alpha, 0, 0));
            }
            return starts;
        }
        for (double[] s : STARTS) {
            starts.add(start(level * s[0], s[1], s[2], 0));
        }
        for (int j = 1; j < q; j++) {
            starts.add(start(level * 0.03, 0.1, 0.87, j));
        }
        return starts;
    }

    /** Spreads alpha over all its lags, and puts beta on one. */
    private double[] start(double omega, double alpha, double beta, int betaLag) {
        double[] start = new double[1 + p + q];
        start[0] = omega;
        Arrays.fill(start, 1, 1 + p, alpha / p);
        if (q > 0) {
            start[1 + p + betaLag] = beta;
        }
        return start;
    }

    @Override
    public double[] flat(double level) {
        return start(level, 0, 0, 0);
    }

    @Override
    public List<VarianceModel> nested() {
        return q > 0 && p + q > 2 ? List.of(new Garch(1, 1)) : List.of();
    }

    @Override
    public double persistence(double[] theta, int at) {
        double sum = 0;
        for (int i = at + 1; i <= at + p + q; i++) {
            sum += theta[i];
        }
        return sum;
    }
}
