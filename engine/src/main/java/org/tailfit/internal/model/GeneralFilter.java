package org.tailfit.internal.model;

import static org.tailfit.internal.kernel.Elementary.fma;

import java.util.Arrays;
import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.kernel.Loops;

/**
 * The forward pass of any {@link VarianceModel}, with regressors and an in-mean term. Its state is what earlier
 * observations have pushed into the next values of x.
 */
final class GeneralFilter {
    private static final double TO_Y = -Elementary.LOG2_E / 2;

    /** Keeps h within the range of doubles. */
    private static final double FARTHEST_Y = 500;

    private final Lags lags;
    private final boolean logarithmic;
    private final boolean inMean;

    private final double[] drive;

    GeneralFilter(Lags lags, boolean inMean, int capacity) {
        this.lags = lags;
        this.inMean = inMean;

        logarithmic = lags.model.logarithmic();

        drive = new double[capacity + lags.count];
    }

    void run(Block block, double delta, double[] coefficients, double[] in, double[] out) {
        int from = block.from;
        int to = block.to;
        Arrays.fill(drive, from, to, lags.omega);
        Arrays.fill(drive, to, to + lags.count, 0);
        for (int j = 0; j < coefficients.length; j++) {
            Loops.addScaled(coefficients[j], block.varianceX[j], drive, from, to);
        }
        for (int i = 0; i < lags.count; i++) {
            drive[from + i] += in[i];
        }
        double pushed = logarithmic ? stepLogs(block, delta) : stepVariances(block.e, delta, block.h, from, to);
        drive[to] += pushed;
        System.arraycopy(drive, to, out, 0, lags.count);
        if (inMean) {
            double[] e = block.e;
            double[] h = block.h;
            for (int t = from; t < to; t++) {
                e[t] -= delta * Math.sqrt(h[t]);
            }
        }
    }

    /**
     * The whole pass waits on the path from one x to the next, so all else is kept off it: it runs on {@code y = log2(1/sqrt(h))},
     * and the few shocks whose size is not linear take a branch. Returns the first lag's last push.
     */
    private double stepLogs(Block block, double delta) {
        double[] r = block.e;
        double[] logs = block.logH;
        double[] perRoot = block.perRoot;
        double middle = TO_Y * (lags.up(1) + lags.down(1)) / 2;
        double lean = TO_Y * (lags.up(1) - lags.down(1)) / 2;
        double offset = lags.offsets[1];
        double beta = lags.beta[1];
        double linear = lags.model.linearUpTo(lags.extra);
        boolean further = lags.count > 1;
        double y = TO_Y * drive[block.from];
        for (int t = block.from; t < block.to; t++) {
            if (Math.abs(y) > FARTHEST_Y) {
                y = Math.copySign(FARTHEST_Y, y);
            }
            double fraction = Elementary.exp2Fraction(y - Math.rint(y));
            double whole = Elementary.exp2Whole(y);
            double z = fma(fraction, whole * r[t], -delta);
            logs[t] = y * (1 / TO_Y);
            perRoot[t] = fraction * whole;
            if (further) {
                pushFurther(t, z, logs[t]);
            }
            double rest = fma(beta, y, TO_Y * (drive[t + 1] + offset));
            if (Math.abs(z) > linear) {
                y = fma(middle + Math.copySign(1, z) * lean, lags.size(Math.abs(z)), rest);
            } else if (inMean) {
                y = fma(middle, Math.abs(z), fma(lean, z, rest));
            } else {
                y = fma(fraction, whole * fma(middle, Math.abs(r[t]), lean * r[t]), rest);
            }
        }
        double[] h = block.h;
        for (int t = block.from; t < block.to; t++) {
            h[t] = 1 / (perRoot[t] * perRoot[t]);
        }
        return y * (1 / TO_Y) - drive[block.to];
    }

    private double stepVariances(double[] r, double delta, double[] h, int from, int to) {
        double middle = (lags.up(1) + lags.down(1)) / 2;
        double lean = (lags.up(1) - lags.down(1)) / 2;
        double beta = lags.beta[1];
        double pushed = 0;
        for (int t = from; t < to; t++) {
            double variance = drive[t] + pushed;
            double e = inMean ? r[t] - delta * Math.sqrt(variance) : r[t];
            pushed = fma(
                    beta, variance, fma(lean, Math.copySign(1, e), middle) * lags.model.size(Math.abs(e), lags.extra));
            h[t] = variance > 0 ? variance : Double.NaN;
            pushFurther(t, e, variance);
        }
        return pushed;
    }

    private void pushFurther(int t, double a, double value) {
        for (int lag = 2; lag <= lags.count; lag++) {
            drive[t + lag] += lags.push(lag, a, value);
        }
    }
}
