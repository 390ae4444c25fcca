package org.tailfit.internal.recursion;

import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Smoothness;

/** The scale on which x is the variance, and a shock's size the squared residual. */
enum VarianceScale implements Scale {
    INSTANCE;

    @Override
    public Expression of(Expression variance, Expression shape) {
        return variance;
    }

    @Override
    public Expression volatility(Expression x, Expression shape) {
        return x.sqrt();
    }

    @Override
    public Expression size(Expression shock, Expression shape) {
        return shock.square();
    }

    @Override
    public double variance(double x, double shape) {
        return x;
    }

    @Override
    public double state(double variance, double shape) {
        return variance;
    }

    @Override
    public double size(double magnitude, double shape) {
        return magnitude * magnitude;
    }

    @Override
    public boolean isVariance() {
        return true;
    }

    @Override
    public double unitFactor(double factor) {
        return factor * factor;
    }

    @Override
    public Smoothness smoothness(double shape) {
        return Smoothness.SMOOTH;
    }

    @Override
    public int cost() {
        return 0;
    }

    @Override
    public void fillVariances(ArrayKernels arrays, double shape, Block block) {}

    @Override
    public void fillShocks(ArrayKernels arrays, double shape, Block block, Shocks shocks) {
        double[] e = block.e;
        double[] size = shocks.size;
        double[] byE = shocks.byE;
        if (shocks.sided) {
            arrays.sign(e, shocks.sign, block.from, block.to);
        }
        for (int t = block.from; t < block.to; t++) {
            size[t] = e[t] * e[t];
            byE[t] = 2 * e[t];
        }
    }

    @Override
    public void chain(double shape, Block block, double[] values, double[] out) {
        System.arraycopy(values, block.from, out, block.from, block.to - block.from);
    }

    @Override
    public LongRun longRun(Coefficients coefficients) {
        return new PowerLongRun(coefficients, 2);
    }
}
