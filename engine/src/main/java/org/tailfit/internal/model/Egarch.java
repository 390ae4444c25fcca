package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Parameter.Coordinate;

/**
 * Nelson's {@code ln h[t] = omega + sum (alpha_i (|z| - sqrt(2/pi)) + gamma_i z) + sum beta_j ln h[t-j]}. Before the
 * sample the shock terms are 0.
 */
public record Egarch(int p, int q) implements VarianceModel {
    private static final double MEAN_ABSOLUTE_NORMAL = Math.sqrt(2 / Math.PI);

    /** The sums of alphas and of betas to start from. */
    static final double[][] STARTS = {{0.12, 0.985}, {0.25, 0.8}, {0.03, 0.995}, {0.3, 0.1}, {0.1, -0.7}};

    /** The memories of a second component to start from, with two betas or more. */
    private static final double[] SECOND_ROOTS = {0.8, 0.95, -0.8};

    /** {@code relative} says whether each gamma is a share of its alpha. */
    static List<Parameter> parameters(int p, int q, boolean relative) {
        List<Parameter> all = new ArrayList<>(List.of(Parameter.free("omega")));
        for (int i = 1; i <= p; i++) {
            all.add(Parameter.free("alpha" + i));
        }
        for (int i = 1; i <= p; i++) {
            all.add(new Parameter(
                    "gamma" + i,
                    Domain.REAL,
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    relative ? Coordinate.PRODUCT : Coordinate.PLAIN,
                    relative ? p : 0));
        }
        // Among stationary recursions, beta j comes as near as it likes to the binomial coefficient of q and j.
        double reach = 1;
        for (int j = 1; j <= q; j++) {
            reach = j == q ? 1 : reach * (q + 1 - j) / j;
            all.add(new Parameter(
                    "beta" + j,
                    Domain.open(-reach, reach),
                    -Garch.MOST_BETA,
                    Garch.MOST_BETA,
                    q > 1 ? Coordinate.PARTIAL : Coordinate.PLAIN,
                    0));
        }
        return all;
    }

    /**
     * Starts near the maxima at which ln h has a slow and a fast component. Each is a start of order (1,1) with both sides of its
     * equation multiplied by {@code 1 - root L}, which leaves its path as it was.
     */
    static List<double[]> twoComponentStarts(VarianceModel model, double[] usual, boolean relative) {
        List<double[]> starts = new ArrayList<>();
        int p = model.p();
        int beta = model.firstBeta();
        for (double root : model.q() > 1 ? SECOND_ROOTS : new double[0]) {
            double[] start = usual.clone();
            start[0] *= 1 - root;
            for (int first = 1; first < (relative ? 1 + p : beta); first += p) {
                Arrays.fill(start, first, first + p, 0);
                start[first] = p * usual[first];
                start[first + Math.min(1, p - 1)] -= root * p * usual[first];
            }
            start[beta] += root;
            start[beta + 1] = -root * usual[beta];
            starts.add(start);
        }
        return starts;
    }

    @Override
    public List<Parameter> parameters() {
        return parameters(p, q, false);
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
        starts.addAll(twoComponentStarts(this, starts.get(0), false));
        return starts;
    }

    @Override
    public double[] flat(double level) {
        return arrange(Math.log(level), 0, 0, 0, 0);
    }

    @Override
    public List<VarianceModel> nested() {
        return higherOrder() ? lowerOrders(Egarch::new) : List.of(Garch.CONSTANT);
    }
}
