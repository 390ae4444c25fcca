package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Parameter;

/**
 * Yang's {@code ln h[t] = omega + sum alpha_i (|tau(z)| + gamma_i tau(z)) + sum beta_j ln h[t-j]}, where tau is z up to
 * {@code b = 1/d^2} and grows as a logarithm beyond. Before the sample tau is 0, and |tau| is the least-squares residuals'
 * mean absolute value over their standard deviation.
 */
public record RobustEgarch(int p, int q) implements VarianceModel {
    private static final double USUAL_D = 0.55;

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = Egarch.parameters(p, q, true);
        all.add(Parameter.bounded("d", Domain.atLeast(0), 0.05, 5));
        return all;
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
        out[UP] = alpha * (1 + gamma);
        out[DOWN] = alpha * (1 - gamma);
        out[BY_ALPHA + UP] = 1 + gamma;
        out[BY_ALPHA + DOWN] = 1 - gamma;
        out[BY_GAMMA + UP] = alpha;
        out[BY_GAMMA + DOWN] = -alpha;
    }

    @Override
    public double size(double magnitude, double d) {
        double b = linearUpTo(d);
        return magnitude > b ? b + Elementary.log(magnitude + (1 - b)) : magnitude;
    }

    @Override
    public double linearUpTo(double d) {
        return 1 / (d * d);
    }

    @Override
    public void sizes(
            ArrayKernels arrays,
            double[] magnitude,
            double d,
            double[] size,
            double[] slope,
            double[] byExtra,
            int from,
            int to) {
        double b = linearUpTo(d);
        for (int t = from; t < to; t++) {
            double past = magnitude[t] - b;
            slope[t] = 1 + 0.5 * (past + Math.abs(past));
        }
        arrays.log(slope, size, from, to);
        double perD = 2 * b / d;
        for (int t = from; t < to; t++) {
            size[t] += magnitude[t] - (slope[t] - 1);
            slope[t] = 1 / slope[t];
            byExtra[t] = (slope[t] - 1) * perD;
        }
    }

    @Override
    public double presampleSize(double s2, double meanAbsolute) {
        return meanAbsolute;
    }

    @Override
    public List<double[]> starts(double level) {
        List<double[]> starts = new ArrayList<>();
        for (double[] s : Egarch.STARTS) {
            starts.add(start(level, s[0], s[1], USUAL_D));
        }
        starts.addAll(Egarch.twoComponentStarts(this, starts.get(0), true));
        return starts;
    }

    @Override
    public double[] extraStarts() {
        return new double[] {0.4, 0.9};
    }

    private double[] start(double level, double alpha, double beta, double d) {
        double[] start = arrange(
                (q == 0 ? 1 : 1 - beta) * Math.log(level) - 0.75 * alpha, alpha, alpha == 0 ? 0 : -0.35, beta, 0);
        start[start.length - 1] = d;
        return start;
    }

    @Override
    public double[] flat(double level) {
        return start(level, 0, 0, USUAL_D);
    }

    @Override
    public List<VarianceModel> nested() {
        return higherOrder() ? lowerOrders(RobustEgarch::new) : List.of(Garch.CONSTANT);
    }
}
