package org.tailfit.internal.mixture;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tailfit.internal.batch.BlockSums;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.kernel.Kernels;

/** A mixture's log-likelihood, with the sums that an EM step needs and, if asked, the analytic Hessian. */
final class MixtureLikelihood extends MixtureObjective {
    private final Resources resources;
    private final BlockSums sums;
    private final int parameters;

    private final Map<Kernels, Responsibilities> scratch = new ConcurrentHashMap<>();
    private double[] totals = {};

    MixtureLikelihood(MixtureSample sample, int count, Resources resources) {
        super(sample, count, 1, new double[3 * count], new double[3 * count][3 * count]);
        this.resources = resources;
        parameters = 3 * count;

        sums = new BlockSums(
                (sample.size - 1) / Responsibilities.BLOCK + 1,
                1 + 5 * count + parameters * (parameters + 1) / 2,
                resources);
    }

    double value(Components mixture) {
        return pass(mixture, 0);
    }

    /** Replaces the mixture by its EM update, and returns the log-likelihood before it. */
    double step(Components mixture) {
        double value = pass(mixture, 1);
        for (int k = 0; k < count; k++) {
            int at = 1 + 5 * k;
            double shift = totals[at + 1] / totals[at];
            double variance = mixture.variance(k) * (totals[at + 2] / totals[at] - shift * shift);
            mixture.set(
                    k,
                    mixture.weight(k) * totals[at] / sample.size,
                    mixture.mean(k) + shift * Math.sqrt(mixture.variance(k)),
                    Math.max(variance, sample.leastVariance));
        }
        return value;
    }

    /** Depth 0 gives the value, 1 the sums of {@code r d^p} for p up to 2, and 2 the rest that the Hessian needs. */
    private double pass(Components mixture, int depth) {
        resources.checkCancelled();
        totals = sums.of((kernels, block, share) -> {
            Responsibilities work = scratch.computeIfAbsent(kernels, own -> new Responsibilities(own.arrays(), count));
            int from = block * Responsibilities.BLOCK;
            share[0] = work.compute(mixture, sample.y, from, Math.min(Responsibilities.BLOCK, sample.size - from));
            if (depth > 0) {
                work.writeSums(share, 1, depth > 1);
            }
        });
        return totals[0];
    }

    /**
     * With r a component's density over the mixture's and d the standardized gap, the p-th derivative of that density in
     * its mean, over the mixture's, is {@code r He_p(d)/sd^p}. The Hessian is the sum of second derivatives less that of
     * the scores' outer products.
     */
    @Override
    double evaluateCurrent() {
        double value = pass(current, 2);
        double[] factors = new double[parameters];
        for (int i = 0; i < parameters; i++) {
            int kind = i / count;
            factors[i] =
                    Hermite.factor(kind, current.weight(i % count)) / Math.pow(current.variance(i % count), kind / 2.0);
        }
        int at = 1 + 5 * count;
        for (int i = 0; i < parameters; i++) {
            for (int j = 0; j <= i; j++) {
                hessian[i][j] = -factors[i] * factors[j] * totals[at++];
                hessian[j][i] = hessian[i][j];
            }
        }
        double[] derivatives = new double[5];
        for (int k = 0; k < count; k++) {
            int s = 1 + 5 * k;
            double v = current.variance(k);
            derivatives[0] = totals[s];
            derivatives[1] = totals[s + 1] / Math.sqrt(v);
            derivatives[2] = (totals[s + 2] - totals[s]) / v;
            derivatives[3] = (totals[s + 3] - 3 * totals[s + 1]) / (v * Math.sqrt(v));
            derivatives[4] = (totals[s + 4] - 6 * totals[s + 2] + 3 * totals[s]) / (v * v);
            Hermite.addComponent(current, k, derivatives, 1, gradient, hessian);
        }
        return value;
    }
}
