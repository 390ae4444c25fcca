package org.tailfit.internal.likelihood;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.law.ExpectedInformation;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.model.Block;
import org.tailfit.internal.model.Recursion;
import org.tailfit.internal.model.Specification;

/**
 * One thread's scratch space, and the three passes of the likelihood over one block. A state is the recursion's, followed
 * by one number for the residual at the block's edge if the shape varies.
 */
final class BlockPasses {
    final Recursion recursion;

    /** Per-observation scores, a row for each parameter; filled by {@link #scores}. */
    final double[][] scores;

    private final LawPass law;
    private final @Nullable ShapePasses shapes;
    private final ArrayKernels arrays;
    private final boolean intercept;
    private final int shapeAt;
    private final double softening;
    private final double[] byE;
    private final double[] byH;
    private final double[] de;

    /** The mean's linear parameters. */
    private final double[] linear;

    private double @Nullable [][] standIns;

    BlockPasses(Specification specification, Sample sample, Kernels kernels, int capacity) {
        intercept = specification.mean().intercept();
        shapeAt = specification.shapeAt();
        softening = 2.0 / sample.size();
        linear = new double[specification.mean().linearCount()];
        recursion = Recursion.of(specification, sample, kernels, capacity);
        shapes = specification.shape().varies() ? new ShapePasses(specification, kernels, capacity) : null;
        law = shapes == null ? specification.family().pass(kernels, capacity, sample.size()) : shapes.law;
        arrays = kernels.arrays();
        byE = new double[capacity];
        byH = new double[capacity];
        de = new double[capacity];
        double[][] ofShape = shapes == null ? law.byShape : shapes.scores;
        scores = new double[shapeAt + ofShape.length][];
        Arrays.setAll(scores, j -> j < shapeAt ? new double[capacity] : ofShape[j - shapeAt]);
    }

    int stateSize() {
        return recursion.stateSize() + (shapes == null ? 0 : 1);
    }

    void set(double[] theta, double s2) {
        System.arraycopy(theta, 0, linear, 0, linear.length);
        recursion.set(theta, s2);
        law.setShape(theta, shapeAt);
        if (shapes != null) {
            shapes.set(theta);
        }
    }

    void filter(Block block, double[] in, double[] out) {
        double[] y = block.y;
        double[] e = block.e;
        double mu = intercept ? linear[0] : 0;
        for (int t = block.from; t < block.to; t++) {
            e[t] = y[t] - mu;
        }
        for (int j = 0; j < block.meanX.length; j++) {
            Loops.addScaled(-linear[firstColumn() + j], block.meanX[j], e, block.from, block.to);
        }
        recursion.filter(block, in, out);
        if (shapes != null) {
            block.before = in[recursion.stateSize()];
            out[recursion.stateSize()] = e[block.to - 1];
        }
    }

    private int firstColumn() {
        return intercept ? 1 : 0;
    }

    /** Writes the block's share of the gradient to {@code share}, followed by its share of the log-likelihood and of the quadrature's work. */
    void gradient(Block block, double[] in, double[] out, double[] share) {
        long workBefore = law.quadratureWork();
        if (shapes == null) {
            share[scores.length] = law.sums(block.e, block.h, byE, byH, block.from, block.to, share, shapeAt);
        } else {
            share[scores.length] = shapes.evaluate(block, byE, byH);
            for (int j = shapeAt; j < scores.length; j++) {
                share[j] = arrays.sum(scores[j], block.from, block.to);
            }
            for (int t = block.from + 1; t < block.to; t++) {
                byE[t - 1] += shapes.byPrevious[t];
            }
            byE[block.to - 1] += in[recursion.stateSize()];
            out[recursion.stateSize()] = shapes.byPrevious[block.from];
        }
        share[scores.length + 1] = (double) (law.quadratureWork() - workBefore);
        recursion.adjoint(block, byE, byH, in, out, share);
        if (intercept) {
            share[0] = -arrays.sum(byE, block.from, block.to);
        }
        for (int j = 0; j < block.meanX.length; j++) {
            share[firstColumn() + j] = -arrays.dot(byE, block.meanX[j], block.from, block.to);
        }
    }

    /** Says whether {@link #scores} is to use the stand-ins of {@link ExpectedInformation} in place of the law's own. */
    void expect(boolean expected) {
        standIns = null;
        if (expected) {
            double[][] rows = new double[2 + law.byShape.length][];
            Arrays.setAll(rows, j -> j < 2 ? new double[byE.length] : law.byShape[j - 2]);
            ExpectedInformation.fill(law, rows);
            standIns = rows;
        }
    }

    /** Fills {@link #scores}. The state holds one sensitivity's for each parameter of the mean and the variance. */
    void scores(Block block, double[] in, double[] out) {
        if (standIns != null) {
            double[] ofE = standIns[0];
            double[] ofH = standIns[1];
            double[] h = block.h;
            for (int t = block.from; t < block.to; t++) {
                double perH = 1 / h[t];
                byE[t] = ofE[t] * Math.sqrt(perH);
                byH[t] = ofH[t] * perH;
            }
        } else if (shapes == null) {
            law.scores(block.e, block.h, byE, byH, block.from, block.to, softening);
        } else {
            shapes.evaluate(block, byE, byH);
        }
        recursion.linearize(block);
        for (int j = 0; j < shapeAt; j++) {
            int at = j * stateSize();
            double[] score = scores[j];
            boolean movesResiduals = j < linear.length;
            if (movesResiduals) {
                Arrays.fill(de, j < firstColumn() ? -1 : 0);
                if (j >= firstColumn()) {
                    Loops.addScaled(-1, block.meanX[j - firstColumn()], de, block.from, block.to);
                }
                recursion.meanSensitivity(block, de, score, in, out, at);
            } else {
                movesResiduals = recursion.ownSensitivity(block, j, de, score, in, out, at);
            }
            Loops.multiply(1, score, byH, score, block.from, block.to);
            if (movesResiduals) {
                Loops.addProduct(de, byE, score, block.from, block.to);
            }
            if (movesResiduals && shapes != null) {
                de[block.from - 1] = in[at + recursion.stateSize()];
                out[at + recursion.stateSize()] = de[block.to - 1];
                for (int t = block.from; t < block.to; t++) {
                    score[t] += shapes.byPrevious[t] * de[t - 1];
                }
            }
        }
    }

    /** Writes the lower triangle of the block's sum of outer products of scores, row by row. */
    void outerProduct(Block block, double[] in, double[] out, double[] share) {
        scores(block, in, out);
        int at = 0;
        for (int i = 0; i < scores.length; i++) {
            for (int j = 0; j <= i; j++) {
                share[at++] = arrays.dot(scores[i], scores[j], block.from, block.to);
            }
        }
    }

    /** The block's log-likelihood under a law that has no parameters. */
    double value(LawPass other, Block block) {
        return other.sums(block.e, block.h, byE, byH, block.from, block.to, linear, 0);
    }

    /** The log density at z, for a shape that does not vary. */
    double logDensity(double z) {
        byE[0] = z;
        law.terms(byE, 0, 1);
        return law.value[0];
    }
}
