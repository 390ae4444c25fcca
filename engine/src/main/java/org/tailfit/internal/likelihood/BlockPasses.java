package org.tailfit.internal.likelihood;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.law.ExpectedInformation;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.recursion.Block;
import org.tailfit.internal.recursion.Recursion;

/**
 * One thread's scratch space, and the three passes of the likelihood over one block. A state is the variance's, then the mean's,
 * and then one number for the residual at the block's edge if the shape varies.
 */
final class BlockPasses {
    /** The steps of a grid from z = -1 to 1, and the most by which a broad peak's log density falls in one. */
    private static final int GRID = 32;

    private static final double BROAD = 0.15;

    final Recursion recursion;

    private final MeanPasses mean;
    private final LawPass law;
    private final @Nullable ShapePasses shapes;
    private final ArrayKernels arrays;
    private final boolean inMean;
    private final int varianceAt;
    private final int shapeAt;
    private final int filtering;
    private final double softening;

    /** The places in a state of the mean's part and of the edge's residual. */
    private final int meanState;

    private final int edgeState;

    /** Per-observation scores, a row for each parameter. */
    private final double[][] scores;

    private final double[] byE;
    private final double[] byH;
    private final double[] de;

    /** What a parameter of the law adds to its score through the variances. */
    private final double[] indirect;

    BlockPasses(Specification specification, Sample sample, Kernels kernels, int capacity) {
        MeanModel model = specification.mean();
        inMean = model.inMean();
        varianceAt = specification.variancePart().own.from();
        shapeAt = specification.lawPart().slice().from();
        filtering = specification.filtering().size();
        softening = 2.0 / sample.size();
        mean = new MeanPasses(specification, kernels, capacity);
        recursion = specification
                .variance()
                .recursion(new Recursion.Setting(
                        specification.step(),
                        varianceAt,
                        specification.varianceRegressors().size(),
                        shapeAt,
                        model.deltaAt(),
                        model.residualLagsAt(),
                        model.residualLags(),
                        kernels,
                        capacity,
                        sample.size()));
        meanState = recursion.stateSize();
        edgeState = meanState + mean.stateSize();
        shapes = specification.shape().varies() ? new ShapePasses(specification, kernels, capacity) : null;
        law = shapes == null ? specification.family().pass(kernels, capacity, sample.size()) : shapes.law;
        arrays = kernels.arrays();
        byE = kernels.row(capacity);
        byH = kernels.row(capacity);
        de = kernels.row(capacity);
        indirect = kernels.row(filtering > shapeAt ? capacity : 0);
        double[][] ofShape = shapes == null ? law.byShape : shapes.scores;
        scores = new double[shapeAt + ofShape.length][];
        Arrays.setAll(scores, j -> j < shapeAt ? kernels.row(capacity) : ofShape[j - shapeAt]);
    }

    int stateSize() {
        return edgeState + (shapes == null ? 0 : 1);
    }

    void set(double[] theta, double[] presample) {
        mean.set(theta);
        recursion.set(theta, presample);
        law.setShape(theta, shapeAt);
        if (shapes != null) {
            shapes.set(theta);
        }
    }

    /** {@code withMean} is false if the block's residuals are there already. */
    void filter(Block block, boolean withMean, double[] in, double[] out) {
        if (withMean) {
            mean.filter(block, in, out, meanState);
        }
        recursion.filter(block, in, out);
        if (shapes != null) {
            block.before = in[edgeState];
            out[edgeState] = block.e[block.to - 1];
        }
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
            byE[block.to - 1] += in[edgeState];
            out[edgeState] = shapes.byPrevious[block.from];
        }
        share[scores.length] += recursion.measureTerms(block, byE, byH);
        share[scores.length + 1] = (double) (law.quadratureWork() - workBefore);
        recursion.adjoint(block, byE, byH, in, out, share);
        mean.adjoint(block, byE, in, out, meanState, share);
    }

    /** The stand-ins of {@link ExpectedInformation} for the law's scores at its present shape. */
    double[][] standIns() {
        return ExpectedInformation.period(law);
    }

    /**
     * The block's scores, a row for each parameter, which last until the next pass. The state holds one sensitivity's for each
     * parameter that enters the filter.
     *
     * @param standIns what to use in place of the law's own scores, if anything
     * @param rounded whether slopes are rounded off near a cusp
     */
    double[][] scores(Block block, double @Nullable [][] standIns, boolean rounded, double[] in, double[] out) {
        if (standIns != null) {
            for (int j = 0; j < standIns.length; j++) {
                ExpectedInformation.repeat(standIns[j], j == 0 ? byE : j == 1 ? byH : law.byShape[j - 2]);
            }
            double[] h = block.h;
            for (int t = block.from; t < block.to; t++) {
                double perH = 1 / h[t];
                byE[t] *= Math.sqrt(perH);
                byH[t] *= perH;
            }

        } else if (shapes == null) {
            law.scores(block.e, block.h, byE, byH, block.from, block.to, rounded ? softening : 0);
        } else {
            shapes.evaluate(block, byE, byH);
        }
        recursion.measureTerms(block, byE, byH);
        Recursion.Sensitivities sensitivities = recursion.sensitivities(block, rounded ? softening : 0);
        for (int j = 0; j < filtering; j++) {
            int at = j * stateSize();
            double[] score = j < shapeAt ? scores[j] : indirect;
            if (j < varianceAt) {
                mean.sensitivity(block, j, de, in, out, at + meanState);
            } else if (inMean) {
                Arrays.fill(de, 0);
            }
            sensitivities.run(j, de, score, in, out, at);
            Loops.multiply(1, score, byH, score, block.from, block.to);
            recursion.addMeasureScores(block, j, score);
            boolean movesResiduals = j < varianceAt || inMean;
            if (movesResiduals) {
                Loops.addProduct(de, byE, score, block.from, block.to);
            }
            if (j >= shapeAt) {
                Loops.addScaled(1, indirect, scores[j], block.from, block.to);
            }
            if (movesResiduals && shapes != null) {
                de[block.from - 1] = in[at + edgeState];
                out[at + edgeState] = de[block.to - 1];
                for (int t = block.from; t < block.to; t++) {
                    score[t] += shapes.byPrevious[t] * de[t - 1];
                }
            }
        }
        return scores;
    }

    /** Writes the lower triangle of the block's sum of outer products of {@link #scores}, row by row. */
    void outerProduct(Block block, double @Nullable [][] standIns, double[] in, double[] out, double[] share) {
        double[][] rows = scores(block, standIns, true, in, out);
        int at = 0;
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                share[at++] = arrays.dot(rows[i], rows[j], block.from, block.to);
            }
        }
    }

    double value(Block block) {
        return value(law, block);
    }

    /** The block's log-likelihood under a law whose shape has been set, and does not vary. */
    double value(LawPass other, Block block) {
        return other.sums(block.e, block.h, byE, byH, block.from, block.to, de, 0) + ofMeasure(block);
    }

    /** A realized measure's part of the block's log-likelihood. */
    double ofMeasure(Block block) {
        return recursion.measureTerms(block, byE, byH);
    }

    /** The block's log-likelihood at a constant variance, for a shape that does not vary. A measure's part stays as it is. */
    double valueAtVariance(double variance, Block block) {
        double[] h = scores[varianceAt];
        Arrays.fill(h, variance);
        return law.sums(block.e, h, byE, byH, block.from, block.to, de, 0) + ofMeasure(block);
    }

    /** The log density of each of the block's returns, in a row that lasts until the next pass. */
    double[] terms(Block block) {
        if (shapes != null) {
            shapes.setShapes(block);
        }
        law.kernels.laws().standardize(block.e, block.h, byE, byH, block.from, block.to);
        law.terms(byE, block.from, block.to);
        arrays.log(block.h, de, block.from, block.to);
        Loops.addScaled(-0.5, de, law.value, block.from, block.to);
        return law.value;
    }

    /** A bound on the log density, from a grid around its one mode. It is infinite if the shape varies, or the peak is too narrow for that grid. */
    double peak() {
        if (shapes != null) {
            return Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i <= GRID; i++) {
            byE[i] = 2.0 * i / GRID - 1;
        }
        law.terms(byE, 0, GRID + 1);
        int top = 1;
        for (int i = 2; i < GRID; i++) {
            top = law.value[i] > law.value[top] ? i : top;
        }
        double[] value = law.value;
        boolean broad = value[top] >= Math.max(value[0], value[GRID])
                && value[top] - Math.min(value[top - 1], value[top + 1]) < BROAD;
        return broad ? value[top] + BROAD : Double.POSITIVE_INFINITY;
    }

    /** The log density at z, for a shape that does not vary. */
    double logDensity(double z) {
        byE[0] = z;
        law.terms(byE, 0, 1);
        return law.value[0];
    }
}
