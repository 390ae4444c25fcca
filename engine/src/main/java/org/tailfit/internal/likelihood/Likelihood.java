package org.tailfit.internal.likelihood;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.BlockSums;
import org.tailfit.internal.batch.ParallelScan;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.SampleSpan;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.law.SurrogateLaw;
import org.tailfit.internal.model.LastState;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.Slice;
import org.tailfit.internal.recursion.Block;
import org.tailfit.internal.recursion.Recursion;
import org.tailfit.internal.recursion.Step;
import org.tailfit.internal.variance.FirstOrder;

/**
 * The log-likelihood of one model on one standardized series. It belongs to one caller at a time, and an evaluation
 * allocates nothing.
 *
 * <p>A forward sweep filters the residuals and variances. A backward sweep applies the law and the adjoint of the
 * filter, which gives the gradient at a cost that does not grow with the number of parameters. Each block's share is
 * kept apart and the shares are added in order, so threads cannot change the sum.
 */
public final class Likelihood {
    /** The work of an evaluation besides its observations, the optimizer's step included: at least, and for each pair of parameters. */
    private static final int OVERHEAD = 1500;

    private static final int OVERHEAD_A_PAIR = 20;

    /** The work for one observation under a shape that varies, and for one of its scores. */
    private static final int VARYING_SHAPE_COST = 55;

    private static final int SCORE_COST = 4;

    /** The work for one observation and one lag of the residual in the mean. */
    private static final int RESIDUAL_LAG_COST = 8;

    /** A filter is unstable if a change to its start grows by this factor. */
    private static final double MOST_GROWTH = 2;

    /** Quadrature is several times as fast in vectors. After this much of it, compiling them is repaid. */
    private static final long WORTH_VECTORS = 10_000_000;

    private final Specification specification;
    private final Resources resources;
    private final Sample sample;
    private final Units units;
    private final int count;

    /** The parameters that enter the filter. */
    private final Slice filtering;

    private final BlockPasses[] workers;
    private final double[][] shares;
    private final ParallelScan filter;
    private final ParallelScan backward;
    private final ParallelScan sensitivities;

    /** What the outer product under way uses in place of the law's scores, if anything. */
    private double @Nullable [][] standIns;

    private final double[] filtered;
    private final double[] totals;

    private final Presample presample;
    private final double[] byPresample = new double[Step.STATISTICS];

    private final double[] triangle;

    /** The last answer of {@link #unstable}, and its parameters. */
    private double[] judged = {};

    private boolean unstable;

    /** The work of one evaluation: the part that is always the same, and the latest quadrature's. */
    private final long steadyWork;

    private long latestQuadratureWork;
    private long quadratureWork;
    private long work;

    /** Prepares the likelihood of a non-empty series; the values are copied. */
    public Likelihood(Specification specification, Observations data, Resources resources)
            throws UnusableSeriesException {
        this.specification = specification;
        this.resources = resources;

        Design design = new Design(specification, data);
        sample = new Sample(specification, design, data.values, resources);
        units = new Units(specification, sample, design);

        count = specification.parameters().size();
        filtering = specification.filtering();
        totals = new double[count + 2];

        triangle = new double[count * (count + 1) / 2];
        filtered = new double[count];

        Block[] blocks = sample.blocks;
        int threads = resources.workersFor(blocks.length);
        BlockPasses[] passes = new BlockPasses[threads];
        workers = passes;
        presample = new Presample(specification, sample, resources);
        Arrays.setAll(passes, w -> new BlockPasses(specification, sample, resources.kernelsOfWorker(), blocks[0].to));
        Arrays.fill(filtered, Double.NaN);
        int lawCost = specification.shape().varies()
                ? VARYING_SHAPE_COST
                : specification.family().cost();
        int meanCost = specification.mean().ar()
                + specification.regressors().size()
                + RESIDUAL_LAG_COST * specification.mean().residualLags();
        steadyWork = OVERHEAD
                + (long) OVERHEAD_A_PAIR * count * count
                + (long) sample.size() * (passes[0].recursion.cost() + meanCost + lawCost);
        double[][] share = new double[blocks.length][Math.max(totals.length, triangle.length)];
        shares = share;

        int last = blocks.length - 1;
        int state = passes[0].stateSize();
        ForkJoinPool pool = resources.pool();
        filter = new ParallelScan(
                blocks.length,
                state,
                threads,
                pool,
                (w, b, in, out) -> passes[w].filter(blocks[b], !presample.filtersMean, in, out));
        backward = new ParallelScan(
                blocks.length,
                state,
                threads,
                pool,
                (w, b, in, out) -> passes[w].gradient(blocks[last - b], in, out, share[last - b]));
        sensitivities = new ParallelScan(
                blocks.length,
                state * filtering.size(),
                threads,
                pool,
                (w, b, in, out) -> passes[w].outerProduct(blocks[b], standIns, in, out, share[b]));
    }

    /**
     * The work of all evaluations and outer products so far. A unit is about a nanosecond of the scalar kernels, but it is
     * counted from the model and the parameters, never measured.
     */
    public long work() {
        return work;
    }

    public Specification specification() {
        return specification;
    }

    public Sample sample() {
        return sample;
    }

    /** Kernels for the caller's thread. */
    public Kernels kernels() {
        return resources.kernelsOfWorker();
    }

    public Units units() {
        return units;
    }

    /** A stand-in for this likelihood, on the same standardized data, whose typical variance is {@code level}. */
    public SurrogateLikelihood surrogate(FirstOrder variance, SurrogateLaw law, double level) {
        return new SurrogateLikelihood(sample, specification.mean().intercept(), variance, law, level, resources);
    }

    /** The statistics of the time before the sample at theta, which last until the next call to this likelihood. */
    public Presample presampleAt(double[] theta) {
        presample.set(theta);
        Arrays.fill(filtered, Double.NaN);
        return presample;
    }

    /** A log-likelihood of the standardized data, as one of the user's. */
    public double toUser(double logLikelihood) {
        return logLikelihood - sample.size() * Math.log(sample.scale());
    }

    /** Returns the log-likelihood and fills its gradient; minus infinity where either is not finite. */
    public double evaluate(double[] theta, double[] gradient) {
        if (quadratureWork > WORTH_VECTORS) {
            resources.kernels().reconsider();
        }

        filter(theta);
        backward.run();
        BlockSums.add(shares, totals);
        latestQuadratureWork = (long) totals[count + 1];
        quadratureWork += latestQuadratureWork;
        work += steadyWork + latestQuadratureWork;
        System.arraycopy(totals, 0, gradient, 0, count);
        double value = totals[count];
        workers[0].recursion.finishAdjoint(backward.lastState(), gradient, byPresample);
        for (int j = 0; j < presample.rates.length; j++) {
            for (int k = 0; k < byPresample.length; k++) {
                gradient[j] += byPresample[k] * presample.rates[j][k];
            }
        }
        double check = value;
        for (double slope : gradient) {
            check += slope;
        }
        return Double.isFinite(check) ? value : Double.NEGATIVE_INFINITY;
    }

    /** Fills a square matrix with the sum of outer products of the observations' scores. */
    public void outerProduct(double[] theta, double[][] matrix) {
        outerProduct(theta, false, matrix);
    }

    /** Fills a square matrix with about the value that this sum would have if the model were true; with the sum itself if the shape varies. */
    public void information(double[] theta, double[][] matrix) {
        outerProduct(theta, !specification.shape().varies(), matrix);
    }

    private void outerProduct(double[] theta, boolean expected, double[][] matrix) {

        filter(theta);
        standIns = expected ? workers[0].standIns() : null;
        startSensitivities(theta, true, sensitivities.firstState());
        work += steadyWork + latestQuadratureWork + (long) sample.size() * count * (SCORE_COST + count / 4);
        sensitivities.run();
        BlockSums.add(shares, triangle);
        int at = 0;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++, at++) {
                matrix[i][j] = triangle[at];
                matrix[j][i] = matrix[i][j];
            }
        }
    }

    /** With {@code rounded} slopes, the mean sizes before the sample do not move with the mean, since one residual on a cusp would rule their slope. */
    private void startSensitivities(double[] theta, boolean rounded, double[] state) {
        Arrays.fill(state, 0);
        boolean cusps = rounded && specification.variancePart().steepAtZero(theta);
        for (int j = 0; j < filtering.size(); j++) {
            double[] rates = presample.rates[j];
            if (cusps && specification.meanSlice().contains(j)) {
                rates = rates.clone();
                rates[Step.MEAN_RISE] = 0;
                rates[Step.MEAN_FALL] = 0;
            }
            workers[0].recursion.startSensitivity(j, rates, state, j * workers[0].stateSize());
        }
    }

    /** Every observation's scores, a row for each parameter; {@code rounded} at a cusp as in the outer product, or exact. */
    public double[][] scores(double[] theta, boolean rounded) {
        filter(theta);

        double[][] scores = new double[count][sample.size()];
        double[] state = new double[workers[0].stateSize() * filtering.size()];
        startSensitivities(theta, rounded, state);
        int start = 0;
        for (Block block : sample.blocks) {
            double[] next = new double[state.length];
            double[][] rows = workers[0].scores(block, null, rounded, state, next);
            for (int j = 0; j < count; j++) {
                System.arraycopy(rows[j], block.from, scores[j], start, block.to - block.from);
            }
            state = next;
            start += block.to - block.from;
        }
        return scores;
    }

    /** The log-likelihood without its gradient, for a shape that does not vary. */
    public double value(double[] theta) {
        filter(theta);

        work += steadyWork + latestQuadratureWork;
        double sum = 0;
        for (Block block : sample.blocks) {
            sum += workers[0].value(block);
        }
        return sum;
    }

    /** A realized measure's part of the log-likelihood, which has no units; 0 if there is no measure. */
    public double ofMeasure(double[] theta) {
        if (sample.measure == null) {
            return 0;
        }
        filter(theta);
        return Arrays.stream(sample.blocks).mapToDouble(workers[0]::ofMeasure).sum();
    }

    /** The log-likelihood with the same residuals and variances under another law, which has no parameters. */
    public double valueUnder(Family law, double[] theta) {
        filter(theta);
        LawPass pass = law.pass(resources.kernelsOfWorker(), sample.blocks[0].to);
        double sum = 0;
        for (Block block : sample.blocks) {
            sum += workers[0].value(pass, block);
        }
        return sum;
    }

    /** The log-likelihood with the same residuals and law, but a constant variance. */
    public double valueAtVariance(double variance, double[] theta) {
        filter(theta);
        double sum = 0;
        for (Block block : sample.blocks) {
            sum += workers[0].valueAtVariance(variance, block);
        }
        return sum;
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

    /** Whether a small change to the variance before the sample has grown, not faded, by the end of it. */
    public boolean unstable(double[] theta) {
        if (!specification.step().feedsOnItself()) {
            return false;
        }
        if (Arrays.equals(theta, judged)) {
            return unstable;
        }
        filter(theta);
        Recursion recursion = workers[0].recursion;
        double[] change = new double[recursion.stateSize()];
        double[] next = new double[change.length];
        change[0] = 1;
        // With several betas, a change to one lag alone would swell for a while even in a stable filter.
        double[] betas = change.length > 1
                ? specification.variancePart().coefficients(theta).betas()
                : change;
        for (int lag = 1; lag < betas.length; lag++) {
            change[lag] = Arrays.stream(betas, lag, betas.length).sum();
        }
        double growth = 1;
        for (Block block : sample.blocks) {
            growth = recursion.carry(block, change, next);
            System.arraycopy(next, 0, change, 0, change.length);
        }
        judged = theta.clone();
        unstable = !(Math.abs(growth) < MOST_GROWTH);
        return unstable;
    }

    /** The standard deviation of sqrt(h) at theta, over its mean. */
    public double volatilitySpread(double[] theta) {
        filter(theta);
        double roots = 0;
        double squares = 0;
        for (Block block : sample.blocks) {
            for (int t = block.from; t < block.to; t++) {
                roots += Math.sqrt(block.h[t]);
                squares += block.h[t];
            }
        }
        return Math.sqrt(Math.max(0, squares * sample.size() / (roots * roots) - 1));
    }

    /** The observations whose log-likelihood at theta lies above a level, with those values by index. */
    public Map<Integer, Double> termsAbove(double[] theta, double level) {
        filter(theta);
        Map<Integer, Double> above = new HashMap<>();
        double leastSafe = Math.exp(2 * (workers[0].peak() - level));
        int start = 0;
        for (Block block : sample.blocks) {
            if (block.hasVarianceBelow(leastSafe)) {
                double[] terms = workers[0].terms(block);
                for (int t = block.from; t < block.to; t++) {
                    if (terms[t] > level) {
                        above.put(start + t - block.from, terms[t]);
                    }
                }
            }
            start += block.to - block.from;
        }
        return above;
    }

    /** The last so many residuals at theta. */
    public double[] residuals(double[] theta, int count) {
        filter(theta);
        return sample.latest(count, block -> block.e);
    }

    /** The last so many variances at theta. */
    public double[] variances(double[] theta, int count) {
        filter(theta);
        return sample.latest(count, block -> block.h);
    }

    /** What a fit with these estimates, which are theta when standardized, keeps for other data. The data are those of this likelihood, and all is in the user's units. */
    public FilterState stateAt(double[] theta, double[] estimates, Observations data) throws UnusableSeriesException {
        double[] residuals = residuals(theta, LastState.residualCount(specification, sample.size()));
        double[] variances = variances(theta, LastState.varianceCount(specification, sample.size()));
        Arrays.setAll(residuals, t -> residuals[t] * sample.scale());
        Arrays.setAll(variances, t -> variances[t] * sample.scale() * sample.scale());
        // A filter that is given the estimates must start from the same bits.
        double[] startUp =
                presampleAt(units.toStandardized(estimates, new double[count])).inUserUnits(estimates);
        // A tuned recursion may never compute the further states.
        double[] components = specification.step().states() == 1
                ? new double[0]
                : Trajectory.of(specification, estimates, data, startUp).end.components();
        int length = data.values.length;
        return new FilterState(
                SampleSpan.of(data),
                startUp,
                new LastState(
                        Arrays.copyOfRange(
                                data.values, length - specification.mean().ar(), length),
                        residuals,
                        variances,
                        components,
                        sample.measure == null
                                ? new double[0]
                                : Arrays.stream(sample.measure.logs, length - residuals.length, length)
                                        .map(Math::exp)
                                        .map(x -> x > 0 ? x : 0)
                                        .toArray()));
    }

    private void filter(double[] theta) {
        resources.checkCancelled();
        if (Arrays.equals(theta, filtered)) {
            return;
        }

        boolean moved = !filtering.same(theta, filtered);
        if (moved) {
            presample.set(theta);
        }
        for (BlockPasses worker : workers) {
            worker.set(theta, presample.values);
        }
        if (moved) {
            workers[0].recursion.start(filter.firstState());
            filter.run();
        }
        System.arraycopy(theta, 0, filtered, 0, count);
    }
}
