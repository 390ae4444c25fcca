package org.tailfit.internal.model;

import static org.tailfit.internal.kernel.Elementary.fma;

import java.util.Arrays;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.kernel.RecursionKernels;

/**
 * The passes of any {@link VarianceModel}, with regressors and an in-mean term.
 *
 * <p>Along the filtered path the recursion is linear: x[t + i] moves by {@code carry_i[t]} for each unit of x[t], and by
 * {@code response_i[t]} for each unit of the residual. These are computed for a whole block in vectors, which leaves one
 * multiplication a lag in the serial loops.
 */
final class GeneralRecursion implements Recursion {
    private final Lags lags;
    private final GeneralFilter filter;
    private final ArrayKernels arrays;
    private final RecursionKernels recursions;
    private final double meanAbsolute;
    private final boolean logarithmic;
    private final int m;
    private final int omegaAt;
    private final int regressorsAt;

    /** The index of delta; -1 if there is none. */
    private final int deltaAt;

    private final double[] coefficients;
    private double delta;
    private double s2;

    private final double[][] carry;
    private final double[][] response;
    private final double[] root;
    private final double[] sign;
    private final double[] size;
    private final double[] magnitude;
    private final double[] slope;
    private final double[] sizeByExtra;
    private final double[] ones;
    private final double[] sums = new double[4];

    /** The derivative in x of the residual. */
    private final double[] eByX;

    private final double[] term;
    private final double[] shifted;
    private final double[] path;

    GeneralRecursion(Specification specification, double meanAbsolute, Kernels kernels, int capacity) {
        this.meanAbsolute = meanAbsolute;
        omegaAt = specification.varianceAt();
        regressorsAt = specification.varianceRegressorsAt();
        deltaAt = specification.mean().inMean() ? omegaAt - 1 : -1;
        lags = new Lags(specification.variance(), omegaAt);
        filter = new GeneralFilter(lags, deltaAt >= 0, capacity);
        arrays = kernels.arrays();
        recursions = kernels.recursions();
        logarithmic = lags.model.logarithmic();
        m = lags.count;
        coefficients = new double[specification.varianceRegressors().size()];
        carry = new double[m + 1][capacity];
        response = new double[m + 1][capacity];
        root = new double[capacity];
        sign = new double[capacity];
        size = new double[capacity];
        magnitude = new double[capacity];
        slope = new double[capacity];
        sizeByExtra = new double[capacity];
        ones = new double[logarithmic ? 0 : capacity];
        Arrays.fill(ones, 1);
        eByX = new double[capacity];
        term = new double[capacity];
        shifted = new double[capacity];
        path = new double[capacity + m];
    }

    @Override
    public void set(double[] theta, double s2) {
        this.s2 = s2;
        lags.set(theta);
        delta = deltaAt < 0 ? 0 : theta[deltaAt];
        System.arraycopy(theta, regressorsAt, coefficients, 0, coefficients.length);
    }

    @Override
    public int stateSize() {
        return m;
    }

    @Override
    public void start(double[] state) {
        lags.start(s2, meanAbsolute, state);
    }

    @Override
    public void filter(Block block, double[] in, double[] out) {
        filter.run(block, delta, coefficients, in, out);
    }

    @Override
    public void linearize(Block block) {
        int from = block.from;
        int to = block.to;
        double[] e = block.e;
        double[] h = block.h;
        for (int t = from; deltaAt >= 0 && t < to; t++) {
            root[t] = Math.sqrt(h[t]);
        }
        arrays.sign(e, sign, from, to);
        double[] perRoot = logarithmic ? block.perRoot : ones;
        for (int t = from; t < to; t++) {
            magnitude[t] = Math.abs(e[t]) * perRoot[t];
        }
        lags.model.sizes(arrays, magnitude, lags.extra, size, slope, sizeByExtra, from, to);
        double half = -delta / 2;
        for (int t = from; deltaAt >= 0 && t < to; t++) {
            eByX[t] = logarithmic ? half * root[t] : half / root[t];
        }
        for (int lag = 1; lag <= m; lag++) {
            setLag(lag, perRoot, from, to);
        }
    }

    private void setLag(int lag, double[] perRoot, int from, int to) {
        double[] passed = carry[lag];
        double[] byE = response[lag];
        double beta = lags.beta[lag];
        double middle = (lags.up(lag) + lags.down(lag)) / 2;
        double lean = (lags.up(lag) - lags.down(lag)) / 2;
        // At a fixed residual, a rise of ln h shrinks the shock by half as much.
        double shrink = logarithmic ? -0.5 : 0;
        for (int t = from; t < to; t++) {
            double weighted = (middle + lean * sign[t]) * slope[t];
            byE[t] = weighted * sign[t] * perRoot[t];
            passed[t] = beta + shrink * weighted * magnitude[t];
        }
        if (deltaAt >= 0) {
            Loops.addProduct(byE, eByX, passed, from, to);
        }
    }

    /** Sets out to a constant plus x times the weight for a rise or for a fall. */
    private void bySide(double up, double down, double[] x, double constant, double[] out, int from, int to) {
        double middle = (up + down) / 2;
        double lean = (up - down) / 2;
        for (int t = from; t < to; t++) {
            out[t] = constant + (middle + lean * sign[t]) * x[t];
        }
    }

    /** Sets {@link #term} to what a parameter pushes, at each observation, into the x that is {@code lag} steps later. */
    private void setPush(Block block, int parameter, int lag) {
        int from = block.from;
        int to = block.to;
        if (parameter == deltaAt) {
            Loops.multiply(-1, response[lag], root, term, from, to);
        } else if (parameter == lags.extraAt()) {
            bySide(lags.up(lag), lags.down(lag), sizeByExtra, 0, term, from, to);
        } else if (!lags.isBeta(parameter)) {
            double up = lags.weightSlope(parameter, VarianceModel.UP);
            double down = lags.weightSlope(parameter, VarianceModel.DOWN);
            bySide(up, down, size, -lags.model.centering() * (up + down) / 2, term, from, to);
        } else {
            System.arraycopy(logarithmic ? block.logH : block.h, from, term, from, to - from);
        }
    }

    private boolean pushesAt(int parameter, int lag) {
        return parameter == deltaAt || parameter == lags.extraAt() || lags.lagOf(parameter) == lag;
    }

    @Override
    public void adjoint(Block block, double[] byE, double[] byH, double[] in, double[] out, double[] gradient) {
        int from = block.from;
        int to = block.to;
        linearize(block);
        if (logarithmic) {
            Loops.multiply(1, byH, block.h, path, from, to);
        } else {
            System.arraycopy(byH, from, path, from, to - from);
        }
        Arrays.fill(gradient, deltaAt < 0 ? omegaAt : deltaAt, regressorsAt, 0);
        if (deltaAt >= 0) {
            Loops.addProduct(byE, eByX, path, from, to);
            gradient[deltaAt] = -arrays.dot(byE, root, from, to);
        }
        System.arraycopy(in, 0, path, to, m);
        runBackward(from, to);
        System.arraycopy(path, from, out, 0, m);

        gradient[omegaAt] = arrays.sum(path, from, to);
        for (int j = 0; j < coefficients.length; j++) {
            gradient[regressorsAt + j] = arrays.dot(path, block.varianceX[j], from, to);
        }
        for (int lag = 1; lag <= m; lag++) {
            addLag(block, lag, byE, gradient);
        }
    }

    private void addLag(Block block, int lag, double[] byE, double[] gradient) {
        int from = block.from;
        int to = block.to;
        recursions.sidedLagAdjoint(
                path, lag, response[lag], size, sign, logarithmic ? block.logH : block.h, byE, from, to, sums);
        for (int parameter = Math.max(0, omegaAt - 1); parameter < regressorsAt; parameter++) {
            if (parameter == deltaAt || parameter == lags.extraAt()) {
                setPush(block, parameter, lag);
                System.arraycopy(path, from + lag, shifted, from, to - from);
                gradient[parameter] += arrays.dot(shifted, term, from, to);
            } else if (lags.lagOf(parameter) == lag && lags.isBeta(parameter)) {
                gradient[parameter] += sums[3];
            } else if (lags.lagOf(parameter) == lag) {
                double up = lags.weightSlope(parameter, VarianceModel.UP);
                double down = lags.weightSlope(parameter, VarianceModel.DOWN);
                gradient[parameter] +=
                        (up + down) / 2 * (sums[1] - lags.model.centering() * sums[0]) + (up - down) / 2 * sums[2];
            }
        }
    }

    private void runBackward(int from, int to) {
        double[] first = carry[1];
        double next = path[to];
        int t = to - 1;
        // Two steps for each wait.
        for (; m == 1 && t > from; t -= 2) {
            double later = path[t];
            path[t] = fma(first[t], next, later);
            next = fma(first[t - 1] * first[t], next, fma(first[t - 1], later, path[t - 1]));
            path[t - 1] = next;
        }
        for (; t >= from; t--) {
            double sum = path[t];
            for (int lag = 2; lag <= m; lag++) {
                sum = fma(carry[lag][t], path[t + lag], sum);
            }
            next = fma(first[t], next, sum);
            path[t] = next;
        }
    }

    @Override
    public double finishAdjoint(double[] state, double[] gradient) {
        double byS2 = 0;
        for (int t = 0; t < m; t++) {
            byS2 += state[t] * lags.startSlope(t, -1, 1, s2, meanAbsolute);
            for (int parameter = omegaAt; parameter < regressorsAt; parameter++) {
                gradient[parameter] += state[t] * lags.startSlope(t, parameter, 0, s2, meanAbsolute);
            }
        }
        return byS2;
    }

    @Override
    public void startSensitivity(int parameter, double ds2, double[] state, int at) {
        for (int t = 0; t < m; t++) {
            state[at + t] = lags.startSlope(t, parameter, ds2, s2, meanAbsolute);
        }
    }

    @Override
    public void meanSensitivity(Block block, double[] de, double[] dh, double[] in, double[] out, int at) {
        Arrays.fill(path, 0);
        for (int lag = 1; lag <= m; lag++) {
            Loops.multiply(1, response[lag], de, term, block.from, block.to);
            addTermLater(lag, block);
        }
        runForward(block, de, dh, in, out, at);
    }

    @Override
    public boolean ownSensitivity(
            Block block, int parameter, double[] de, double[] dh, double[] in, double[] out, int at) {
        Arrays.fill(path, 0);
        if (parameter == omegaAt) {
            Arrays.fill(path, block.from, block.to, 1);
        } else if (parameter >= regressorsAt) {
            System.arraycopy(
                    block.varianceX[parameter - regressorsAt], block.from, path, block.from, block.to - block.from);
        }
        for (int lag = 1; lag <= m; lag++) {
            if (pushesAt(parameter, lag)) {
                setPush(block, parameter, lag);
                addTermLater(lag, block);
            }
        }
        if (deltaAt >= 0) {
            Arrays.fill(de, 0);
            Loops.addScaled(parameter == deltaAt ? -1 : 0, root, de, block.from, block.to);
        }
        runForward(block, de, dh, in, out, at);
        return deltaAt >= 0;
    }

    private void addTermLater(int lag, Block block) {
        for (int t = block.from; t < block.to; t++) {
            path[t + lag] += term[t];
        }
    }

    private void runForward(Block block, double[] de, double[] dh, double[] in, double[] out, int at) {
        for (int i = 0; i < m; i++) {
            path[block.from + i] += in[at + i];
        }
        double[] first = carry[1];
        double pushed = 0;
        int t = block.from;
        for (; m == 1 && t < block.to - 1; t += 2) {
            double both = first[t] * first[t + 1];
            double dx = path[t] + pushed;
            dh[t] = dx;
            dh[t + 1] = fma(first[t], dx, path[t + 1]);
            pushed = fma(both, pushed, fma(both, path[t], first[t + 1] * path[t + 1]));
        }
        for (; t < block.to; t++) {
            double dx = path[t] + pushed;
            pushed = first[t] * dx;
            dh[t] = dx;
            for (int lag = 2; lag <= m; lag++) {
                path[t + lag] = fma(carry[lag][t], dx, path[t + lag]);
            }
        }
        path[block.to] += pushed;
        System.arraycopy(path, block.to, out, at, m);
        if (deltaAt >= 0) {
            Loops.addProduct(eByX, dh, de, block.from, block.to);
        }
        if (logarithmic) {
            Loops.multiply(1, dh, block.h, dh, block.from, block.to);
        }
    }
}
