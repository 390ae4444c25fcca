package org.tailfit.internal.model;

import static org.tailfit.internal.kernel.Elementary.fma;

import java.util.Arrays;
import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.kernel.Kernels;

/**
 * The forward pass of any {@link VarianceModel}, with regressors and an in-mean term. Its state is what earlier
 * observations have pushed into the next values of x.
 */
final class GeneralFilter {
    private final Lags lags;
    private final Kernels kernels;
    private final boolean logarithmic;
    private final boolean inMean;
    private final double[] x;
    private final double[] drive;

    GeneralFilter(Lags lags, boolean inMean, Kernels kernels, int capacity) {
        this.lags = lags;
        this.inMean = inMean;
        this.kernels = kernels;
        logarithmic = lags.model.logarithmic();
        x = new double[capacity];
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
        double pushed =
                logarithmic ? stepLogs(block.e, delta, from, to) : stepVariances(block.e, delta, block.h, from, to);
        drive[to] += pushed;
        if (logarithmic) {
            kernels.arrays().exp(x, block.h, from, to);
        }
        System.arraycopy(drive, to, out, 0, lags.count);
        if (inMean) {
            double[] e = block.e;
            double[] h = block.h;
            for (int t = from; t < to; t++) {
                e[t] -= delta * Math.sqrt(h[t]);
            }
        }
    }

    /** The first lag's push stays in a register, since the whole pass waits on it. Returns the last one. */
    private double stepLogs(double[] r, double delta, int from, int to) {
        double middle = (lags.up(1) + lags.down(1)) / 2;
        double lean = (lags.up(1) - lags.down(1)) / 2;
        double offset = lags.offsets[1];
        double beta = lags.beta[1];
        double pushed = 0;
        for (int t = from; t < to; t++) {
            double log = drive[t] + pushed;
            double z = fma(r[t], Elementary.exp(-0.5 * log), -delta);
            // The sign of z is that of r unless delta is in the way, and knowing it early shortens the wait.
            double weight = fma(lean, Math.copySign(1, inMean ? z : r[t]), middle);
            pushed = fma(weight, lags.model.size(Math.abs(z), lags.extra), fma(beta, log, offset));
            x[t] = log;
            pushFurther(t, z, log);
        }
        return pushed;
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
