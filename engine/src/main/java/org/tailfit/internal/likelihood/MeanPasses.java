package org.tailfit.internal.likelihood;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.recursion.Block;
import org.tailfit.internal.recursion.LinearRecursion;

/**
 * One thread's passes of a {@link MeanModel} over blocks, at fixed variances.
 *
 * <p>Each parameter multiplies a row: ones, a column, past residuals or the volatilities. Lags of the residual also pass every
 * change of one residual on to later ones, by a linear recursion. A state is that recursion's, and lies at index {@code at}.
 */
final class MeanPasses {
    private final MeanModel mean;
    private final ArrayKernels arrays;
    private final double[] theta;
    private final @Nullable LinearRecursion memory;

    MeanPasses(Specification specification, Kernels kernels, int capacity) {
        mean = specification.mean();
        arrays = kernels.arrays();
        theta = new double[specification.meanSlice().size()];
        int lags = mean.residualLags();
        memory = lags == 0
                ? null
                : new LinearRecursion(
                        1,
                        lags,
                        IntStream.rangeClosed(1, lags)
                                .mapToObj(lag -> new LinearRecursion.Edge(0, 0, lag))
                                .toList(),
                        true,
                        kernels,
                        capacity);
    }

    int stateSize() {
        return mean.residualLags();
    }

    void set(double[] all) {
        System.arraycopy(all, 0, theta, 0, theta.length);
        for (int j = 0; memory != null && j < mean.residualLags(); j++) {
            memory.setWeight(j, -theta[mean.residualLagsAt() + j]);
        }
    }

    /** Fills the block's e, but for the in-mean term. */
    void filter(Block block, double[] in, double[] out, int at) {
        double[] y = block.y;
        double mu = mean.intercept() ? theta[0] : 0;
        double[] rest = block.e;
        if (memory == null) {
            for (int t = block.from; t < block.to; t++) {
                rest[t] = y[t] - mu;
            }
        } else {
            rest = memory.begin(0, -mu, block, in, at);
            Loops.addScaled(1, y, rest, block.from, block.to);
        }
        for (int j = 0; j < block.meanX.length; j++) {
            Loops.addScaled(-theta[mean.columnAt(j)], block.meanX[j], rest, block.from, block.to);
        }
        if (memory != null) {
            memory.forward(block, block.e, out, at);
        }
    }

    /** Writes the block's share of the mean's gradient, from the derivatives in the residuals. */
    void adjoint(Block block, double[] byE, double[] in, double[] out, int at, double[] gradient) {
        double[] total = byE;
        if (memory != null) {
            memory.backward(block, byE, in, out, at);
            total = memory.paths[0];
        }
        if (mean.intercept()) {
            gradient[0] = -arrays.sum(total, block.from, block.to);
        }
        for (int j = 0; j < block.meanX.length; j++) {
            gradient[mean.columnAt(j)] = -arrays.dot(total, block.meanX[j], block.from, block.to);
        }
        for (int j = 0; j < mean.residualLags(); j++) {
            gradient[mean.residualLagsAt() + j] = -arrays.laggedDot(total, j + 1, block.e, block.from, block.to);
        }
        if (mean.inMean()) {
            gradient[mean.deltaAt()] = -arrays.dot(total, block.volatility, block.from, block.to);
        }
    }

    /** Fills de, the residuals' derivatives in one of the mean's parameters. */
    void sensitivity(Block block, int parameter, double[] de, double[] in, double[] out, int at) {
        double constant = parameter == 0 && mean.intercept() ? -1 : 0;
        double[] direct = memory == null ? de : memory.begin(0, constant, block, in, at);
        Arrays.fill(de, constant);
        for (int j = 0; j < block.meanX.length; j++) {
            if (parameter == mean.columnAt(j)) {
                Loops.addScaled(-1, block.meanX[j], direct, block.from, block.to);
            }
        }
        if (parameter == mean.deltaAt()) {
            Loops.addScaled(-1, block.volatility, direct, block.from, block.to);
        }
        if (memory != null) {
            int lag = parameter - mean.residualLagsAt() + 1;
            for (int t = block.from; lag >= 1 && lag <= mean.residualLags() && t < block.to; t++) {
                direct[t + lag] -= block.e[t];
            }
            memory.forward(block, de, out, at);
        }
    }
}
