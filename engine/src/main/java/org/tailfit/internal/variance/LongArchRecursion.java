package org.tailfit.internal.variance;

import java.util.Arrays;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Fourier;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.recursion.Block;
import org.tailfit.internal.recursion.Recursion;
import org.tailfit.internal.recursion.Step;

/**
 * The tuned passes of {@code h[t] = c + sum w_i e[t-i]^2} over so many lags that the sums are taken by the Fourier transform. A forward
 * state is what has been pushed into the next variances, and a backward state is their adjoints.
 *
 * <p>With an in-mean term each residual waits for its variance, so the sums within a block are taken one observation at a time, and only
 * those that reach into other blocks by the transform. If the mean has lags of the residual too, they echo that term, and a state ends
 * with its latest effects or their adjoints.
 */
final class LongArchRecursion implements Recursion {
    private static final int OPEN_COST = 80;
    private static final int CLOSED_COST = 350;

    /** Gives the intercept at index 0 and then the weights by lag, and a row of their derivatives for each parameter. */
    interface Weights {
        void fill(double[] theta, int at, double[] weights, double[][] slopes);
    }

    private final Setting setting;
    private final Weights source;
    private final ArrayKernels arrays;
    private final Fourier fourier;

    /** The model's lags, and those of them that reach from one observation of this series to another. */
    private final int lags;

    private final int reach;

    private final double[] weights;
    private final double[] reversed;
    private final double[][] slopes;
    private final double[] theta;
    private double s2;

    private final Fourier.Spectrum ofWeights;
    private final Fourier.Spectrum ofSquares;
    private final Fourier.Spectrum ofOther;

    /** Rows by the block's places, of which the first two run on for a state past its end; and one by lag. */
    private final double[] path;

    private final double[] sums;
    private final double[] squares;
    private final double[] byLag;

    /** What the in-mean term adds to each residual, with room for its lags on both sides of the block. */
    private final double[] echo;

    LongArchRecursion(Setting setting, Weights source) {
        this.setting = setting;
        this.source = source;
        Kernels kernels = setting.kernels();
        arrays = kernels.arrays();
        lags = setting.step().lags();
        reach = Math.min(lags, setting.observations());
        fourier = new Fourier(kernels, setting.capacity() - lags + reach + 1);
        weights = kernels.row(lags + 1);
        reversed = kernels.row(setting.inMean() ? lags + 1 : 0);
        slopes = kernels.rows(setting.step().parameters(), lags + 1);
        theta = new double[setting.at() + slopes.length + setting.regressors()];
        Arrays.fill(theta, Double.NaN);
        ofWeights = fourier.new Spectrum();
        ofSquares = fourier.new Spectrum();
        ofOther = fourier.new Spectrum();
        path = kernels.row(setting.capacity() + reach);
        sums = kernels.row(setting.capacity() + reach);
        squares = kernels.row(setting.capacity());
        byLag = kernels.row(lags + 1);
        echo = kernels.row(setting.inMean() ? setting.capacity() + setting.echoLags() : 0);
    }

    @Override
    public int cost() {
        return setting.inMean() ? CLOSED_COST : OPEN_COST;
    }

    @Override
    public void set(double[] all, double[] presample) {
        int at = setting.at();
        boolean moved = !Arrays.equals(all, at, at + slopes.length, theta, at, at + slopes.length);
        System.arraycopy(all, 0, theta, 0, theta.length);
        s2 = presample[Step.MEAN_SQUARE];
        if (moved) {
            source.fill(theta, at, weights, slopes);
            fourier.transform(weights, 1, reach + 1, ofWeights);
            for (int lag = 1; setting.inMean() && lag <= lags; lag++) {
                reversed[lags - lag] = weights[lag];
            }
        }
    }

    private double delta() {
        return theta[setting.deltaAt()];
    }

    @Override
    public int stateSize() {
        return reach + setting.echoLags();
    }

    @Override
    public void start(double[] state) {
        Arrays.fill(state, 0, stateSize(), 0);
        addTails(s2, weights, state, 0);
    }

    /** Adds to a state a multiple of the weights that reach each of its values from before the sample. */
    private void addTails(double factor, double[] row, double[] state, int at) {
        double tail = arrays.sum(row, reach + 1, lags + 1);
        for (int lag = reach; lag >= 1; lag--) {
            tail += row[lag];
            state[at + lag - 1] += factor * tail;
        }
    }

    @Override
    public void filter(Block block, double[] in, double[] out) {
        double[] e = block.e;
        begin(block, weights[0], in, 0);
        for (int j = 0; j < setting.regressors(); j++) {
            Loops.addScaled(theta[setting.at() + slopes.length + j], block.varianceX[j], path, block.from, block.to);
        }
        for (int t = block.from; setting.inMean() && t < block.to; t++) {
            path[t] += fromEarlier(block, t);
            block.volatility[t] = Math.sqrt(path[t]);
            e[t] += echoed(-delta() * block.volatility[t], t, -1);
            squares[t] = e[t] * e[t];
        }
        Loops.multiply(1, e, e, squares, block.from, block.to);
        finish(block, block.h, out, 0);
        block.rejectNegativeVariances();
    }

    /** Begins the path with a constant along the block, and what the state at index {@code at} has pushed. */
    private void begin(Block block, double constant, double[] in, int at) {
        System.arraycopy(in, at, path, block.from, reach);
        copyEcho(in, at + reach, echo, block.from - setting.echoLags());
        Arrays.fill(path, block.from + reach, block.to + reach, 0);
        for (int t = block.from; t < block.to; t++) {
            path[t] += constant;
        }
    }

    /** Enters and returns an effect on one residual, with the echoes of those before it, or for the direction 1 of those after. */
    private double echoed(double direct, int t, int direction) {
        double sum = direct;
        for (int j = 0; j < setting.echoLags(); j++) {
            sum -= theta[setting.residualLagsAt() + j] * echo[t + direction * (j + 1)];
        }
        echo[t] = sum;
        return sum;
    }

    private void copyEcho(double[] source, int from, double[] target, int to) {
        if (setting.echoLags() > 0) {
            System.arraycopy(source, from, target, to, setting.echoLags());
        }
    }

    /** What the block's earlier {@link #squares} push into one observation. */
    private double fromEarlier(Block block, int t) {
        return arrays.laggedDot(reversed, lags - t, squares, Math.max(block.from, t - lags), t);
    }

    /** Adds to the path what {@link #squares} push and has not been added, and gives out the block's part and the next state. */
    private void finish(Block block, double[] result, double[] out, int at) {
        fourier.transform(squares, block.from, block.to, ofOther);
        push(ofOther, ofWeights, setting.inMean() ? block.to : block.from + 1, block);
        save(block, result, out, at);
    }

    private void push(Fourier.Spectrum sizes, Fourier.Spectrum byLags, int first, Block block) {
        fourier.convolve(sizes, byLags, sums, block.from + 1, block.to - block.from + reach - 1);
        Loops.addScaled(1, sums, path, first, block.to + reach);
    }

    private void save(Block block, double[] result, double[] out, int at) {
        System.arraycopy(path, block.from, result, block.from, block.to - block.from);
        System.arraycopy(path, block.to, out, at, reach);
        copyEcho(echo, block.to - setting.echoLags(), out, at + reach);
    }

    private void transformSquares(Block block) {
        Loops.multiply(1, block.e, block.e, squares, block.from, block.to);
        fourier.transform(squares, block.from, block.to, ofSquares);
    }

    @Override
    public void adjoint(Block block, double[] byE, double[] byH, double[] in, double[] out, double[] gradient) {
        int from = block.from;
        int to = block.to;
        System.arraycopy(in, 0, path, to, reach);
        copyEcho(in, reach, echo, to);
        System.arraycopy(byH, from, path, from, to - from);
        if (setting.inMean()) {
            Arrays.fill(path, from, to, 0);
        }
        fourier.transform(path, from + 1, to + reach, ofOther);
        fourier.correlate(ofOther, ofWeights, sums, from, to - from);
        if (setting.inMean()) {
            for (int t = to - 1; t >= from; t--) {
                sums[t] += arrays.laggedDot(weights, -t, path, t + 1, Math.min(to, t + 1 + lags));
                path[t] =
                        byH[t] - echoed(byE[t] + 2 * block.e[t] * sums[t], t, 1) * delta() / (2 * block.volatility[t]);
            }
            fourier.transform(path, from + 1, to + reach, ofOther);
        }
        Loops.multiply(2, block.e, sums, sums, from, to);
        Loops.addScaled(1, sums, byE, from, to);
        System.arraycopy(path, from, out, 0, reach);
        copyEcho(echo, from, out, reach);

        transformSquares(block);
        byLag[0] = arrays.sum(path, from, to);
        fourier.correlate(ofOther, ofSquares, byLag, 1, reach);
        for (int j = 0; j < slopes.length; j++) {
            gradient[setting.at() + j] = arrays.dot(byLag, slopes[j], 0, reach + 1);
        }
        for (int j = 0; j < setting.regressors(); j++) {
            gradient[setting.at() + slopes.length + j] = arrays.dot(path, block.varianceX[j], from, to);
        }
    }

    @Override
    public void finishAdjoint(double[] state, double[] gradient, double[] byPresample) {
        // The first `lag` variances read a lag from before the sample.
        double reached = 0;
        for (int lag = 1; lag <= lags; lag++) {
            reached += lag <= reach ? state[lag - 1] : 0;
            byLag[lag] = reached;
        }
        for (int j = 0; j < slopes.length; j++) {
            gradient[setting.at() + j] += s2 * arrays.dot(byLag, slopes[j], 1, lags + 1);
        }
        byPresample[Step.MEAN_SQUARE] = arrays.dot(byLag, weights, 1, lags + 1);
    }

    @Override
    public void startSensitivity(int parameter, double[] presampleRates, double[] state, int at) {
        int own = parameter - setting.at();
        Arrays.fill(state, at, at + stateSize(), 0);
        addTails(presampleRates[Step.MEAN_SQUARE], weights, state, at);
        if (own >= 0 && own < slopes.length) {
            addTails(s2, slopes[own], state, at);
        }
    }

    @Override
    public Sensitivities sensitivities(Block block, double softening) {
        transformSquares(block);
        return (parameter, de, dh, in, out, at) -> {
            int own = parameter - setting.at();
            begin(block, own >= 0 && own < slopes.length ? slopes[own][0] : 0, in, at);
            if (own >= slopes.length) {
                Loops.addScaled(1, block.varianceX[own - slopes.length], path, block.from, block.to);
            } else if (own >= 0) {
                fourier.transform(slopes[own], 1, reach + 1, ofOther);
                push(ofSquares, ofOther, block.from + 1, block);
            }
            for (int t = block.from; setting.inMean() && t < block.to; t++) {
                path[t] += fromEarlier(block, t);
                de[t] += echoed(-path[t] * delta() / (2 * block.volatility[t]), t, -1);
                squares[t] = 2 * block.e[t] * de[t];
            }
            if (own < 0 || setting.inMean()) {
                Loops.multiply(2, block.e, de, squares, block.from, block.to);
                finish(block, dh, out, at);
            } else {
                save(block, dh, out, at);
            }
        };
    }
}
