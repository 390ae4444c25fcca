package org.tailfit.internal.model;

import java.util.Arrays;
import org.tailfit.internal.distribution.LawPass;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;

/** One thread's scratch space, and the three passes of the likelihood over one block. */
final class BlockPasses {
    final Recursion recursion;
    private final LawPass law;
    private final ArrayKernels arrays;
    private final int varianceAt;
    private final int shapeAt;
    private final double[] byE;
    private final double[] byH;
    private final double[] minusOne;

    /** Per-observation scores, a row for each parameter. */
    private final double[][] scores;

    private double mu;

    BlockPasses(Specification specification, Kernels kernels, int capacity) {
        varianceAt = specification.varianceAt();
        shapeAt = specification.shapeAt();
        recursion = specification.variance().recursion(kernels, varianceAt, capacity);
        law = specification.family().pass(kernels, capacity);
        arrays = kernels.arrays();
        byE = new double[capacity];
        byH = new double[capacity];
        minusOne = new double[capacity];
        Arrays.fill(minusOne, -1);
        scores = new double[shapeAt + law.byShape.length][];
        Arrays.setAll(scores, j -> j < shapeAt ? new double[capacity] : law.byShape[j - shapeAt]);
    }

    void set(double[] theta, double mu, double s2) {
        this.mu = mu;
        recursion.set(theta, s2);
        law.setShape(theta, shapeAt);
    }

    void filter(Block block, double[] in, double[] out) {
        double[] y = block.y;
        double[] e = block.e;
        double mean = mu;
        for (int t = block.from; t < block.to; t++) {
            e[t] = y[t] - mean;
        }
        recursion.filter(block, in, out);
    }

    /** Writes the block's share of the gradient to {@code share}, followed by its share of the log-likelihood. */
    void gradient(Block block, double[] in, double[] out, double[] share) {
        share[scores.length] = law.sums(block.e, block.h, byE, byH, block.from, block.to, share, shapeAt);
        recursion.adjoint(block, byE, byH, in, out, share);
        if (varianceAt > 0) {
            share[0] = -arrays.sum(byE, block.from, block.to);
        }
    }

    /** Writes the lower triangle of the block's sum of outer products of scores, row by row. */
    void outerProduct(Block block, double[] in, double[] out, double[] share) {
        law.scores(block.e, block.h, byE, byH, block.from, block.to);
        for (int j = 0; j < shapeAt; j++) {
            int at = j * recursion.stateSize();
            if (j < varianceAt) {
                recursion.meanSensitivity(block, minusOne, scores[j], in, out, at);
                chainMean(scores[j], minusOne, block.from, block.to);
            } else {
                recursion.ownSensitivity(block, j - varianceAt, scores[j], in, out, at);
                chainVariance(scores[j], block.from, block.to);
            }
        }
        int at = 0;
        for (int i = 0; i < scores.length; i++) {
            for (int j = 0; j <= i; j++) {
                share[at++] = arrays.dot(scores[i], scores[j], block.from, block.to);
            }
        }
    }

    double logDensity(double z) {
        byE[0] = z;
        law.terms(byE, 0, 1);
        return law.value[0];
    }

    private void chainVariance(double[] dh, int from, int to) {
        for (int t = from; t < to; t++) {
            dh[t] *= byH[t];
        }
    }

    private void chainMean(double[] dh, double[] de, int from, int to) {
        for (int t = from; t < to; t++) {
            dh[t] = dh[t] * byH[t] + de[t] * byE[t];
        }
    }
}
