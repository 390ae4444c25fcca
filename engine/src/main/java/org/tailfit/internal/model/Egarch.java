package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.distribution.Domain;
import org.tailfit.internal.distribution.Parameter;
import org.tailfit.internal.kernel.ArrayKernels;

/**
 * Nelson's {@code ln h[t] = omega + sum (alpha_i (|z| - sqrt(2/pi)) + gamma_i z) + sum beta_j ln h[t-j]}. Before the
 * sample the shock terms are 0.
 */
public record Egarch(int p, int q) implements VarianceModel {
    private static final double MEAN_ABSOLUTE_NORMAL = Math.sqrt(2 / Math.PI);

    /** The sums of alphas and of betas to start from. */
    static final double[][] STARTS = {{0.12, 0.985}, {0.25, 0.8}, {0.03, 0.995}, {0.3, 0.1}, {0.1, -0.7}};

    static List<Parameter> parameters(int p, int q) {
        List<Parameter> all = new ArrayList<>(List.of(Parameter.free("omega")));
        for (String stem : List.of("alpha", "gamma")) {
            for (int i = 1; i <= p; i++) {
                all.add(Parameter.free(stem + i));
            }
        }
        for (int j = 1; j <= q; j++) {
            all.add(Parameter.bounded("beta" + j, Domain.open(-1, 1), -Garch.MOST_BETA, Garch.MOST_BETA));
        }
        return all;
    }

    @Override
    public List<Parameter> parameters() {
        return parameters(p, q);
    }

    @Override
    public boolean logarithmic() {
        return true;
    }

    @Override
    public boolean asymmetric() {
        return true;
    }

    @Override
    public void weights(double alpha, double gamma, double[] out) {
        out[UP] = alpha + gamma;
        out[DOWN] = alpha - gamma;
        out[BY_ALPHA + UP] = 1;
        out[BY_ALPHA + DOWN] = 1;
        out[BY_GAMMA + UP] = 1;
        out[BY_GAMMA + DOWN] = -1;
    }

    @Override
    public double size(double magnitude, double extra) {
        return magnitude;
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
        System.arraycopy(magnitude, from, size, from, to - from);
        Arrays.fill(slope, from, to, 1);
    }

    @Override
    public double centering() {
        return MEAN_ABSOLUTE_NORMAL;
    }

    @Override
    public double presampleSize(double s2, double meanAbsolute) {
        return MEAN_ABSOLUTE_NORMAL;
    }

    @Override
    public List<double[]> starts(double level) {
        List<double[]> starts = new ArrayList<>();
        for (double[] s : STARTS) {
            double beta = q == 0 ? 0 : s[1];
            starts.add(arrange((1 - beta) * Math.log(level) + 0.04 * s[0], s[0], -0.2 * s[0] / p, beta, 0));
        }
        return starts;
    }

    @Override
    public double[] flat(double level) {
        return arrange(Math.log(level), 0, 0, 0, 0);
    }

    @Override
    public List<VarianceModel> nested() {
        return List.of(q > 0 && p + q > 2 ? new Egarch(1, 1) : Garch.CONSTANT);
    }
}
