package org.tailfit.internal.variance;

import static org.tailfit.internal.kernel.Elementary.fma;

import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.recursion.Block;
import org.tailfit.internal.recursion.LogScale;
import org.tailfit.internal.recursion.Recursion;
import org.tailfit.internal.recursion.StepFilter;
import org.tailfit.internal.recursion.StepRecursion;

/**
 * The tuned filter of a model for ln h that has one state.
 *
 * <p>The whole pass waits on the path from one x to the next, so all else is kept off that path. It runs on {@code y =
 * log2(1/sqrt(h))}, which it keeps as a whole number of octaves and a rest r of at most a half, whose power is quick to take. The
 * few steps that change the octave take a branch, and so do the few shocks whose size is not their magnitude.
 */
final class LogFilter extends StepFilter {
    private static final double TO_Y = -Elementary.LOG2_E / 2;

    /** Keeps h within the range of doubles. */
    private static final double FARTHEST_Y = 500;

    private final LogScale scale;

    private LogFilter(Recursion.Setting setting, LogScale scale) {
        super(setting);
        this.scale = scale;
    }

    /** The driver with this filter, unless the mean has both an in-mean term and lags of the residual. */
    static Recursion recursion(Recursion.Setting setting, LogScale scale) {
        return new StepRecursion(setting.echoLags() > 0 ? StepFilter.of(setting) : new LogFilter(setting, scale));
    }

    @Override
    protected void stepThrough(Block block, double[][] paths) {
        double[] path = paths[0];
        double[] e = block.e;
        double[] logH = block.x;
        double[] perRoot = block.byProduct;
        double middle = TO_Y * c.middle[0];
        double asymmetry = TO_Y * c.asymmetry[0];
        double beta = c.feedback[0];
        double premium = delta;
        double linear = scale.linearUpTo(c.shape);
        boolean inMean = setting.inMean();
        int lags = c.feedback.length;
        double octave = 0;
        double whole = 1;
        double r = TO_Y * path[block.from];
        for (int t = block.from; t < block.to; t++) {
            if (Math.abs(r) > 0.5) {
                double y = Math.max(-FARTHEST_Y, Math.min(FARTHEST_Y, octave + r));
                octave = Math.rint(y);
                whole = Elementary.exp2Whole(y);
                r = y - octave;
            }
            double fraction = Elementary.exp2Fraction(r);
            double z = fma(fraction, whole * e[t], -premium);
            logH[t] = (octave + r) * (1 / TO_Y);
            perRoot[t] = fraction * whole;
            if (lags > 1) {
                double size = Math.abs(z) > linear ? scale.size(Math.abs(z), c.shape) : Math.abs(z);
                path[t + 2] +=
                        fma(fma(c.asymmetry[1], Math.copySign(1, z), c.middle[1]), size, c.feedback[1] * logH[t]);
            }
            if (lags > 2) {
                path[t] = logH[t];
                today[0] = scale.size(Math.abs(z), c.shape);
                c.push(2, paths, t, Math.copySign(1, z), today);
            }
            double rest = fma(beta, r, fma(beta - 1, octave, TO_Y * path[t + 1]));
            if (Math.abs(z) > linear) {
                r = fma(middle + Math.copySign(1, z) * asymmetry, scale.size(Math.abs(z), c.shape), rest);
            } else if (inMean) {
                r = fma(middle, Math.abs(z), fma(asymmetry, z, rest));
            } else {
                r = fma(fraction, whole * fma(middle, Math.abs(e[t]), asymmetry * e[t]), rest);
            }
        }
        path[block.to] = (octave + r) * (1 / TO_Y);
        double[] h = block.h;
        for (int t = block.from; t < block.to; t++) {
            h[t] = 1 / (perRoot[t] * perRoot[t]);
        }
        if (inMean) {
            fillVolatilities(block);
            Loops.addScaled(-premium, block.volatility, e, block.from, block.to);
        }
    }
}
