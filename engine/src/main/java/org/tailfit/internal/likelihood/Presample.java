package org.tailfit.internal.likelihood;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.BlockSums;
import org.tailfit.internal.batch.ParallelScan;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.RealizedMeasure;
import org.tailfit.internal.data.SeriesChecks;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.recursion.Block;
import org.tailfit.internal.recursion.Shocks;
import org.tailfit.internal.recursion.Step;

/**
 * The statistics that stand for the time before the sample, as {@link Step} lists them, and their derivatives in the parameters.
 *
 * <p>They are those of the residuals at the current parameters, or, with an in-mean term, of the least-squares residuals. The mean
 * square usually has a closed form. Lags of the residual, or a variance that starts from its shocks' mean sizes, need a pass over the data.
 */
public final class Presample {
    /** The mean absolute value of normal data, for a series that has none of its own. */
    private static final double USUAL_MEAN_ABSOLUTE = 0.8;

    private static final double LEAST_SQUARE = 1e-100;

    public final double[] values = new double[Step.STATISTICS];

    /** A row for each parameter that enters the filter. */
    public final double[][] rates;

    /** Whether {@link #set} leaves the residuals in the blocks. */
    final boolean filtersMean;

    private final Specification specification;
    private final Sample sample;
    private final double[] squareSlopes;
    private final Worker[] workers;
    private final @Nullable ParallelScan scan;

    /** For each block, the sums of the statistics, and then those of their derivatives in each parameter. */
    private final double[][] shares;

    private final double[] totals;

    /** The mean's parameters and the scale's at the last pass, which depends on no others. */
    private final double[] measuredAt;

    Presample(Specification specification, Sample sample, Resources resources) {
        this.specification = specification;
        this.sample = sample;
        MeanModel mean = specification.mean();
        rates = new double[specification.filtering().size()][Step.STATISTICS];
        squareSlopes = new double[mean.inMean() ? 0 : specification.meanSlice().size()];
        measuredAt = new double[specification.meanSlice().size() + 1];
        Arrays.fill(measuredAt, Double.NaN);
        boolean averages = specification.step().averagesSizes();
        filtersMean = !mean.inMean() && (averages || mean.residualLags() > 0);
        Block[] blocks = sample.blocks;
        Worker[] each = new Worker[filtersMean || averages ? resources.workersFor(blocks.length) : 0];
        Arrays.setAll(each, w -> new Worker(resources.kernelsOfWorker(), blocks[0].to));
        workers = each;
        totals = new double[each.length == 0 ? 0 : (1 + rates.length) * Step.STATISTICS];
        double[][] share = new double[each.length == 0 ? 0 : blocks.length][totals.length];
        shares = share;
        scan = each.length == 0
                ? null
                : new ParallelScan(
                        blocks.length,
                        mean.residualLags() * (1 + squareSlopes.length),
                        each.length,
                        resources.pool(),
                        (w, b, in, out) -> each[w].measure(blocks[b], in, out, share[b]));
    }

    /** The statistics, in the user's units, that a fit of these data uses at these parameters. */
    public static double[] of(Specification specification, double[] parameters, Observations data, Resources resources)
            throws UnusableSeriesException {
        SeriesChecks.requireLength(
                Math.max(0, data.values.length - specification.mean().conditioned()), 0);
        if (!specification.variance().dynamic()) {
            return Step.anyPresample();
        }
        try {
            Design design = new Design(specification, data);
            Sample sample = new Sample(specification, design, data.values, resources);
            Presample presample = new Presample(specification, sample, resources);
            presample.set(
                    new Units(specification, sample, design).toStandardized(parameters, new double[parameters.length]));
            return presample.inUserUnits(parameters);
        } catch (UnusableSeriesException unfit) {
            // Known parameters can still filter what could not be fitted, such as a stretch of unchanged prices.
            double square = Math.max(
                    LEAST_SQUARE, Arrays.stream(data.values).map(y -> y * y).sum() / data.values.length);
            if (!Double.isFinite(square)) {
                throw unfit;
            }
            double half = size(specification, parameters, Math.sqrt(square)) / 2;
            RealizedMeasure measure = specification.measureIn(data);
            return withMeasure(
                    new double[] {square, USUAL_MEAN_ABSOLUTE, half, half},
                    measure == null ? null : measure.require(0));
        }
    }

    /** The statistics as last set, in the user's units. */
    double[] inUserUnits(double[] parameters) {
        if (!specification.variance().dynamic()) {
            return Step.anyPresample();
        }
        double unit = size(specification, parameters, sample.scale());
        double[] statistics = {
            values[Step.MEAN_SQUARE] * sample.scale() * sample.scale(),
            values[Step.MEAN_ABSOLUTE],
            values[Step.MEAN_RISE] * unit,
            values[Step.MEAN_FALL] * unit
        };
        return withMeasure(statistics, sample.measure);
    }

    private static double[] withMeasure(double[] statistics, @Nullable RealizedMeasure measure) {
        if (measure != null) {
            statistics[Step.MEAN_MEASURE] = measure.mean;
        }
        return statistics;
    }

    private static double size(Specification specification, double[] parameters, double magnitude) {
        return specification
                .step()
                .scale()
                .size(magnitude, specification.variancePart().scaleShape(parameters));
    }

    /** Computes the statistics and their derivatives at standardized parameters. */
    void set(double[] theta) {
        int means = specification.meanSlice().size();
        double shape = specification.variancePart().scaleShape(theta);
        if (scan != null && !(shape == measuredAt[means] && Arrays.equals(theta, 0, means, measuredAt, 0, means))) {
            System.arraycopy(theta, 0, measuredAt, 0, means);
            measuredAt[means] = shape;
            for (Worker worker : workers) {
                worker.mean.set(theta);
            }
            scan.run();
            BlockSums.add(shares, totals);
            for (int i = 0; i < totals.length; i++) {
                (i < values.length ? values : rates[i / values.length - 1])[i % values.length] =
                        totals[i] / sample.size();
            }
        }
        values[Step.MEAN_ABSOLUTE] = sample.meanAbsolute();
        if (!filtersMean) {
            values[Step.MEAN_SQUARE] = specification.mean().inMean() ? 1 : sample.meanSquare(theta, squareSlopes);
            for (int j = 0; j < squareSlopes.length; j++) {
                rates[j][Step.MEAN_SQUARE] = squareSlopes[j];
            }
        }
    }

    /** One thread's scratch space. A state is the mean's, and then that of its sensitivity to each of its parameters. */
    private final class Worker {
        private final Step step = specification.step();
        private final ArrayKernels arrays;
        private final MeanPasses mean;
        private final double[] de;

        Worker(Kernels kernels, int capacity) {
            arrays = kernels.arrays();
            mean = new MeanPasses(specification, kernels, capacity);
            de = kernels.row(capacity);
        }

        void measure(Block block, double[] in, double[] out, double[] share) {
            if (filtersMean) {
                mean.filter(block, in, out, 0);
            } else {
                System.arraycopy(block.y, 0, block.e, 0, block.to);
            }
            share[Step.MEAN_SQUARE] = arrays.dot(block.e, block.e, block.from, block.to);
            Shocks shocks = block.shocks;
            if (shocks != null) {
                step.scale()
                        .fillShocks(arrays, measuredAt[specification.meanSlice().size()], block, shocks);
                sumBySide(shocks.size, shocks, block, share, 0);
                if (step.shapeAt() >= 0) {
                    sumBySide(
                            shocks.byShape,
                            shocks,
                            block,
                            share,
                            (1 + specification.variancePart().own.from() + step.shapeAt()) * Step.STATISTICS);
                }
            }
            for (int j = 0; j < squareSlopes.length; j++) {
                int at = (1 + j) * Step.STATISTICS;
                mean.sensitivity(block, j, de, in, out, (1 + j) * mean.stateSize());
                share[at + Step.MEAN_SQUARE] = 2 * arrays.dot(block.e, de, block.from, block.to);
                if (shocks != null) {
                    Loops.multiply(1, de, shocks.byE, de, block.from, block.to);
                    sumBySide(de, shocks, block, share, at);
                }
            }
        }

        private void sumBySide(double[] row, Shocks shocks, Block block, double[] share, int at) {
            double all = arrays.sum(row, block.from, block.to);
            double signed = arrays.dot(row, shocks.sign, block.from, block.to);
            share[at + Step.MEAN_RISE] = (all + signed) / 2;
            share[at + Step.MEAN_FALL] = (all - signed) / 2;
        }
    }
}
