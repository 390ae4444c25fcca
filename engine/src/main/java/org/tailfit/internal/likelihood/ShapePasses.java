package org.tailfit.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.law.VaryingLawPass;
import org.tailfit.internal.model.ShapeModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.recursion.Block;

/** One thread's evaluation of a law whose shape follows a {@link ShapeModel}. */
final class ShapePasses {
    final VaryingLawPass law;

    /** The derivative of each observation's term in the residual before it. */
    final double[] byPrevious;

    /** The scores of the shape's parameters, a row for each. */
    final double[][] scores;

    private final ShapeModel model;
    private final ArrayKernels arrays;
    private final int first;
    private final double[] coefficients;

    /** For each of the law's parameters: its range, null if it is constant, and the place of its first coefficient. */
    private final ShapeModel.@Nullable Range[] ranges;

    private final int[] places;
    private final double[] previous;
    private final double[][] linkByE;
    private final double[][] shapeByLink;
    private final double[] unused;

    ShapePasses(Specification specification, Kernels kernels, int capacity) {
        model = specification.shape();
        arrays = kernels.arrays();
        first = specification.lawPart().slice().from();
        law = specification.family().varyingPass(kernels, capacity);
        int count = 0;
        List<Parameter> parameters = specification.family().parameters();
        ranges = new ShapeModel.Range[parameters.size()];
        places = new int[ranges.length];
        unused = new double[law.byShape.length];
        for (int j = 0; j < parameters.size(); j++) {
            ranges[j] = model.varying().get(parameters.get(j).name());
            places[j] = count;
            count += ranges[j] == null ? 1 : model.terms();
        }
        coefficients = new double[count];
        scores = kernels.rows(count, capacity);
        byPrevious = kernels.row(capacity);
        previous = kernels.row(capacity);
        linkByE = kernels.rows(ranges.length, capacity);
        shapeByLink = kernels.rows(ranges.length, capacity);
    }

    void set(double[] theta) {
        System.arraycopy(theta, first, coefficients, 0, coefficients.length);
    }

    /** Returns the block's log-likelihood, and fills its derivatives. */
    double evaluate(Block block, double[] byE, double[] byH) {
        setShapes(block);
        double value = law.sums(block.e, block.h, byE, byH, block.from, block.to, unused, 0);
        Arrays.fill(byPrevious, 0);
        for (int j = 0; j < ranges.length; j++) {
            chain(j, block);
        }
        return value;
    }

    /** Gives the law its shape at each of the block's observations. */
    void setShapes(Block block) {
        previous[block.from] = block.before;
        System.arraycopy(block.e, block.from, previous, block.from + 1, block.to - block.from - 1);
        for (int j = 0; j < ranges.length; j++) {
            setShapes(j, law.shapes[j], block);
        }
    }

    private void setShapes(int j, double[] shapes, Block block) {
        int from = block.from;
        int to = block.to;
        int at = places[j];
        ShapeModel.Range range = ranges[j];
        if (range == null) {
            Arrays.fill(shapes, coefficients[at]);
            return;
        }
        // The link is level + (rate + curve e) e, where the regressors move the level and, by interaction, the rate.
        double[] rate = linkByE[j];
        Arrays.fill(shapes, coefficients[at]);
        Arrays.fill(rate, coefficients[at + 1]);
        int regressors = block.shapeX.length;
        for (int k = 0; k < regressors; k++) {
            Loops.addScaled(coefficients[at + 3 + k], block.shapeX[k], shapes, from, to);
            if (model.interactions()) {
                Loops.addScaled(coefficients[at + 3 + regressors + k], block.shapeX[k], rate, from, to);
            }
        }
        double curve = coefficients[at + 2];
        for (int t = from; t < to; t++) {
            shapes[t] = -(shapes[t] + (rate[t] + curve * previous[t]) * previous[t]);
            rate[t] += 2 * curve * previous[t];
        }
        arrays.exp(shapes, shapes, from, to);
        double lower = range.lower();
        double width = range.upper() - lower;
        double[] byLink = shapeByLink[j];
        for (int t = from; t < to; t++) {
            double share = 1 / (1 + shapes[t]);
            byLink[t] = width * share * (1 - share);
            shapes[t] = lower + width * share;
        }
    }

    private void chain(int j, Block block) {
        int from = block.from;
        int to = block.to;
        int at = places[j];
        if (ranges[j] == null) {
            System.arraycopy(law.byShape[j], from, scores[at], from, to - from);
            return;
        }
        Loops.multiply(1, law.byShape[j], shapeByLink[j], scores[at], from, to);
        Loops.multiply(1, scores[at], previous, scores[at + 1], from, to);
        Loops.multiply(1, scores[at + 1], previous, scores[at + 2], from, to);
        for (int k = 3; k < model.terms(); k++) {
            Loops.multiply(
                    1,
                    scores[at + (k - 3) / block.shapeX.length],
                    block.shapeX[(k - 3) % block.shapeX.length],
                    scores[at + k],
                    from,
                    to);
        }
        Loops.addProduct(scores[at], linkByE[j], byPrevious, from, to);
    }
}
