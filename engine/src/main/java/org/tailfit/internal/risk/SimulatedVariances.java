package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.model.LaneStepper;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.recursion.Coefficients;

/**
 * The variances of future returns where they have no closed form, from simulated paths.
 *
 * <p>The sample variance of the simulated returns would rest on the few largest shocks. The mean of the conditional variances h is far less
 * noisy, and a control variate takes the large shocks out of that too. Such a shock z multiplies h by about {@code G(z) = (beta + alpha(z)
 * |z|^power)^(2/power)}, whose mean is known. So along a path, {@code M' = E[G] M + h' - G(z) h} has the mean of h', and much lighter tails.
 * Errors come from the spread among batches of paths.
 */
final class SimulatedVariances {
    /** An estimate's error can be measured if what is averaged has a second moment. Without a moment of this order, it is no estimate at all. */
    private static final double LEAST_MOMENT = 1.25;

    /** Whether the shocks' tails let a simulation give these variances, and their errors. */
    final boolean reachable;

    final boolean measurable;
    private final ForecastMoments moments;
    private final MeanModel mean;

    /** Whether G is the first term's factor. Otherwise it is a multiple of the square, which has the same mean under every shape. */
    private final boolean byFirstTerm;

    private final double meanGrowth;

    /** By block and path: M less h at the step to come. It is empty if every expected h is known. */
    private final double[][] controls;

    /** By step, until that has been closed: M and the squared residuals. */
    private final @Nullable BatchMeans[] expected;

    private final @Nullable BatchMeans[] squares;
    private final int paths;

    /** By batch and step: what the residual's variance adds to that of the returns, and the sum of that up to the step. */
    private final double[][] ofResiduals;

    private final double[][] running;

    SimulatedVariances(Dynamics dynamics, ForecastMoments moments, int paths) {
        this.moments = moments;
        this.paths = paths;
        Specification specification = dynamics.specification;
        mean = specification.mean();
        Coefficients c = specification.variancePart().coefficients(dynamics.theta);
        int horizon = moments.expectedVariances.length;
        boolean known = Arrays.stream(moments.expectedVariances).noneMatch(Double::isNaN);
        boolean uncontrolled = known || c.scale.isLog() || c.step.formulas().general;
        byFirstTerm = !uncontrolled && !specification.shape().varies();
        meanGrowth = byFirstTerm
                ? moments.law.meanOfQuadratic(z -> c.scale.variance(
                        Math.max(0, c.feedback[0] + c.firstWeight(z) * c.scale.size(Math.abs(z), c.shape)), c.shape))
                : uncontrolled ? 0 : c.scale.variance(c.middle[0], c.shape);
        // What is left of a large shock grows as |z| to this power.
        double left = c.scale.isLog() || !Double.isNaN(moments.expectedVariances[horizon - 1])
                ? 0
                : byFirstTerm && (c.step.lags() == 1 || horizon == 2)
                        ? Math.max(0, 2 - (c.scale.shapeIsExponent() ? c.shape : 2))
                        : 2;
        reachable = hasMoment(LEAST_MOMENT * left);
        measurable = hasMoment(2 * left);
        controls = new double[known ? 0 : SimulatedPaths.blocks(paths)][];
        expected = new BatchMeans[horizon];
        squares = new BatchMeans[horizon];
        ofResiduals = new double[BatchMeans.BATCHES][horizon];
        running = new double[BatchMeans.BATCHES][horizon];
    }

    private boolean hasMoment(double order) {
        return order <= 2 || Arrays.stream(moments.law.absoluteMoments(order)).allMatch(Double::isFinite);
    }

    /** Takes the step, from 0, that a block has just made. The first block must come first. */
    void add(int block, int step, SimulatedPaths.Walker walker, LaneStepper.Paths moved) {
        ArrayKernels arrays = walker.kernels.paths();
        int count = Math.min(LaneStepper.WIDTH, paths - block * LaneStepper.WIDTH);
        if (block == 0) {
            expected[step] = new BatchMeans(paths);
            squares[step] = new BatchMeans(paths);
        }
        if (mean.inMean()) {
            Objects.requireNonNull(squares[step]).add(block, moved.residuals, moved.residuals, arrays);
        }
        if (controls.length == 0) {
            return;
        }
        double[] control = step == 0 ? new double[count] : controls[block];
        controls[block] = control;
        Loops.addProduct(walker.lanes.volatilities, walker.lanes.volatilities, control, 0, count);
        Objects.requireNonNull(expected[step]).add(block, control, null, arrays);
        if (step + 1 < expected.length) {
            double[] roots = byFirstTerm ? walker.lanes.volatilitiesOfFirstTerm(moved, walker.work) : moved.residuals;
            Loops.multiply(byFirstTerm ? -1 : -meanGrowth, roots, roots, walker.work, 0, count);
            Loops.add(walker.work, meanGrowth, control, control, 0, count);
        }
    }

    /** To be called for each step in turn, once all blocks have made it. */
    void close(int step) {
        double exact = moments.expectedVariances[step];
        double[] simulated = Objects.requireNonNull(expected[step]).means();
        double[] drawn = Objects.requireNonNull(squares[step]).means();
        for (int batch = 0; batch < BatchMeans.BATCHES; batch++) {
            // With an in-mean term the returns' own spread counts, and the residuals' part in it gives way to its
            // expectation.
            ofResiduals[batch][step] = (Double.isNaN(exact) ? simulated[batch] : exact) - drawn[batch];
            running[batch][step] = ofResiduals[batch][step] + (step == 0 ? 0 : running[batch][step - 1]);
        }
        expected[step] = null;
        squares[step] = null;
    }

    /** The variance of a closed step's return or sum, which has this simulated law. */
    PredictiveSummary.Figure variance(int kind, int step, SimulatedLaw law) {
        double[] estimates = mean.inMean() ? law.variances() : new double[BatchMeans.BATCHES];
        for (int batch = 0; batch < estimates.length; batch++) {
            estimates[batch] += mean.historySize() > 0
                    ? moments.spread(kind, step, ofResiduals[batch])
                    : (kind == 0 ? ofResiduals : running)[batch][step];
        }
        PredictiveSummary.Figure figure = BatchMeans.figure(estimates);
        return new PredictiveSummary.Figure(
                reachable && figure.value() > 0 ? figure.value() : Double.NaN,
                measurable ? figure.error() : Double.NaN);
    }
}
