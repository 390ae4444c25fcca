package org.tailfit.internal.model;

import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import org.tailfit.internal.kernel.Kernels;

/**
 * The log-likelihood of one model on one standardized series. It belongs to one caller at a time, and an evaluation
 * allocates nothing.
 *
 * <p>A forward sweep filters the residuals and variances. A backward sweep applies the law and the adjoint of the
 * filter, which gives the gradient at a cost that does not grow with the number of parameters. Each block's share is
 * kept apart and the shares are added in order, so threads cannot change the sum.
 */
public final class Likelihood {
    private final Specification specification;
    private final Resources resources;
    private final Sample sample;
    private final Units units;
    private final int count;
    private final BlockPasses[] workers;
    private final double[][] shares;
    private final Sweep filter;
    private final Sweep backward;
    private final Sweep sensitivities;
    private final double[] filtered;
    private final double[] totals;
    private final double[] triangle;

    /** Prepares the likelihood of a non-empty series; the values are copied. */
    public Likelihood(Specification specification, double[] values, Resources resources)
            throws UnusableSeriesException {
        this.specification = specification;
        this.resources = resources;

        sample = new Sample(
                values, specification.hasMean(), specification.variance().lags(), resources);
        units = specification.units(sample);
        count = specification.parameters().size();
        totals = new double[count + 1];
        triangle = new double[count * (count + 1) / 2];
        filtered = new double[count];
        Arrays.fill(filtered, Double.NaN);

        Block[] blocks = sample.blocks;
        int threads = resources.workersFor(blocks.length);
        BlockPasses[] passes = new BlockPasses[threads];
        Arrays.setAll(passes, w -> new BlockPasses(specification, Kernels.create(resources.vector()), blocks[0].to));
        workers = passes;
        double[][] share = new double[blocks.length][Math.max(totals.length, triangle.length)];
        shares = share;

        int last = blocks.length - 1;
        int state = passes[0].recursion.stateSize();
        ForkJoinPool pool = resources.pool();
        filter =
                new Sweep(blocks.length, state, threads, pool, (w, b, in, out) -> passes[w].filter(blocks[b], in, out));
        backward = new Sweep(
                blocks.length,
                state,
                threads,
                pool,
                (w, b, in, out) -> passes[w].gradient(blocks[last - b], in, out, share[last - b]));
        sensitivities = new Sweep(
                blocks.length,
                state * specification.shapeAt(),
                threads,
                pool,
                (w, b, in, out) -> passes[w].outerProduct(blocks[b], in, out, share[b]));
    }

    public Specification specification() {
        return specification;
    }

    public Sample sample() {
        return sample;
    }

    public Units units() {
        return units;
    }

    /** A log-likelihood of the standardized data, as one of the user's. */
    public double toUser(double logLikelihood) {
        return logLikelihood - sample.size() * Math.log(sample.scale());
    }

    /** Returns the log-likelihood and fills its gradient; minus infinity where either is not finite. */
    public double evaluate(double[] theta, double[] gradient) {
        filter(theta);
        backward.run();

        BlockSums.add(shares, totals);
        System.arraycopy(totals, 0, gradient, 0, count);
        double value = totals[count];
        double byS2 = workers[0].recursion.finishAdjoint(backward.lastState(), gradient);
        if (specification.hasMean()) {
            gradient[0] += byS2 * sample.meanSquareSlope(theta[0]);
        }
        double check = value;
        for (double slope : gradient) {
            check += slope;
        }
        return Double.isFinite(check) ? value : Double.NEGATIVE_INFINITY;
    }

    /** Fills a square matrix with the sum of outer products of the observations' scores. */
    public void outerProduct(double[] theta, double[][] matrix) {
        filter(theta);
        if (specification.hasMean()) {
            workers[0].recursion.startSensitivity(sample.meanSquareSlope(theta[0]), sensitivities.firstState(), 0);
        }
        sensitivities.run();
        BlockSums.add(shares, triangle);
        int at = 0;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++, at++) {
                matrix[i][j] = triangle[at];
                matrix[j][i] = triangle[at];
            }
        }
    }

    /** The law's log density at the standardized residual of greatest size. */
    public double logDensityOfLargestShock(double[] theta) {
        filter(theta);
        double[] largest = new double[sample.blocks.length];
        new BlockSums(largest.length, 0, resources)
                .of((kernels, b, share) -> largest[b] = sample.blocks[b].largestShock());
        double z = 0;
        for (double each : largest) {
            z = Math.abs(each) > Math.abs(z) ? each : z;
        }
        return workers[0].logDensity(z);
    }

    /** How many of the conditional variances at theta lie below a level. */
    public int variancesBelow(double[] theta, double level) {
        filter(theta);
        int below = 0;
        for (Block block : sample.blocks) {
            for (int t = block.from; t < block.to; t++) {
                below += block.h[t] < level ? 1 : 0;
            }
        }
        return below;
    }

    private void filter(double[] theta) {
        resources.checkCancelled();
        if (Arrays.equals(theta, filtered)) {
            return;
        }
        double mu = specification.hasMean() ? theta[0] : 0;
        for (BlockPasses worker : workers) {
            worker.set(theta, mu, sample.meanSquareAbout(mu));
        }
        workers[0].recursion.start(filter.firstState());
        filter.run();
        System.arraycopy(theta, 0, filtered, 0, count);
    }
}
