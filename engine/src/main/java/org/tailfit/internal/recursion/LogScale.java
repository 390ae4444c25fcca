package org.tailfit.internal.recursion;

import java.util.Arrays;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Smoothness;

/**
 * The scale on which x is ln h, and a shock is the standardized residual. Its size is its magnitude, unless a subclass says
 * otherwise. A block's by-product is 1/sqrt(h). A coefficient that the model gives to a lag of x must be a parameter itself.
 */
public class LogScale implements Scale {
    @Override
    public final Expression of(Expression variance, Expression shape) {
        return variance.log();
    }

    @Override
    public final Expression volatility(Expression x, Expression shape) {
        return x.exp(x.tape().constant(0.5));
    }

    @Override
    public Expression size(Expression shock, Expression shape) {
        return shock.abs();
    }

    @Override
    public final double variance(double x, double shape) {
        return Math.exp(x);
    }

    @Override
    public final double state(double variance, double shape) {
        return Math.log(variance);
    }

    @Override
    public double size(double magnitude, double shape) {
        return magnitude;
    }

    /** The magnitude up to which the size is the magnitude itself. */
    public double linearUpTo(double shape) {
        return Double.POSITIVE_INFINITY;
    }

    /** Fills the sizes, their derivatives in the shape, and those in the magnitude. */
    protected void fillSizes(
            ArrayKernels arrays, double shape, double[] magnitude, Shocks shocks, double[] slope, int from, int to) {
        System.arraycopy(magnitude, from, shocks.size, from, to - from);
        Arrays.fill(slope, from, to, 1);
    }

    @Override
    public final boolean isLog() {
        return true;
    }

    @Override
    public final double unitShift(double factor) {
        return 2 * Math.log(factor);
    }

    @Override
    public Smoothness smoothness(double shape) {
        return Smoothness.KINKED;
    }

    @Override
    public int cost() {
        return 0;
    }

    @Override
    public final void fillVariances(ArrayKernels arrays, double shape, Block block) {
        Loops.affine(0, -0.5, block.x, block.byProduct, block.from, block.to);
        arrays.exp(block.byProduct, block.byProduct, block.from, block.to);
        fillFromByProduct(block);
    }

    static void fillFromByProduct(Block block) {
        Loops.multiply(1, block.byProduct, block.byProduct, block.h, block.from, block.to);
        Loops.divide(1, block.h, block.h, block.from, block.to);
    }

    @Override
    public final void fillShocks(ArrayKernels arrays, double shape, Block block, Shocks shocks) {
        double[] e = block.e;
        double[] perRoot = block.byProduct;
        double[] sign = shocks.sign;
        // These two rows hold the magnitudes and the slopes in them, until the last loop.
        double[] byX = shocks.byX;
        double[] byE = shocks.byE;
        arrays.sign(e, sign, block.from, block.to);
        for (int t = block.from; t < block.to; t++) {
            byX[t] = Math.abs(e[t]) * perRoot[t];
        }
        fillSizes(arrays, shape, byX, shocks, byE, block.from, block.to);
        for (int t = block.from; t < block.to; t++) {
            // At a fixed residual, a rise of ln h shrinks the shock by half as much.
            byX[t] *= -0.5 * byE[t];
            byE[t] *= sign[t] * perRoot[t];
        }
    }

    @Override
    public final void chain(double shape, Block block, double[] values, double[] out) {
        Loops.multiply(1, values, block.h, out, block.from, block.to);
    }

    @Override
    public final LongRun longRun(Coefficients coefficients) {
        return new LogLongRun(coefficients);
    }
}
