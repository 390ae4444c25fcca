package org.tailfit.internal.diagnostics;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.tailfit.internal.shared.Watch;

/**
 * Hansen, Lunde and Nason's model confidence set, by their range statistic. The model that some other beats by the largest t ratio is
 * dropped, round after round, and the stationary bootstrap gives the null law of that ratio.
 */
public final class ConfidenceSet {
    private ConfidenceSet() {}

    /** Each model's p-value, from a row of losses for each. A model is in the set at every level up to its p-value. */
    public static double[] pValues(
            double[][] losses, int replications, double meanBlock, UniformRandomProvider random) {
        int models = losses.length;
        double[] means = Arrays.stream(losses)
                .mapToDouble(row -> Arrays.stream(row).sum() / row.length)
                .toArray();
        double[][] errors = resampledErrors(losses, means, replications, meanBlock, random);
        double[][] perDeviation = new double[models][models];
        for (int i = 0; i < models; i++) {
            for (int j = 0; j < i; j++) {
                Watch.check();
                double squares = 0;
                for (int b = 0; b < replications; b++) {
                    squares += (errors[i][b] - errors[j][b]) * (errors[i][b] - errors[j][b]);
                }
                // Two models with the same losses are never told apart.
                perDeviation[i][j] = 1 / Math.max(1e-150, Math.sqrt(squares / replications));
                perDeviation[j][i] = perDeviation[i][j];
            }
        }
        int[] order = new int[models];
        double[] ratios = eliminate(means, perDeviation, order);

        // From the last round back, each adds one model's pairs to the largest resampled ratio.
        double[] largest = new double[replications];
        double[] ofRound = new double[models];
        for (int round = models - 1; round >= 0; round--) {
            Watch.check();
            int i = order[round];
            for (int later = round + 1; later < models; later++) {
                int j = order[later];
                for (int b = 0; b < replications; b++) {
                    largest[b] = Math.max(largest[b], Math.abs(errors[i][b] - errors[j][b]) * perDeviation[i][j]);
                }
            }
            double observed = ratios[round];
            ofRound[round] =
                    Arrays.stream(largest).filter(ratio -> ratio >= observed).count() / (double) replications;
        }
        double[] pValues = new double[models];
        for (int round = 0; round < models; round++) {
            pValues[order[round]] = Math.max(ofRound[round], round == 0 ? 0 : pValues[order[round - 1]]);
        }
        return pValues;
    }

    /** Fills the order in which the models are dropped, and returns the t ratio of each round. */
    private static double[] eliminate(double[] means, double[][] perDeviation, int[] order) {
        boolean[] dropped = new boolean[means.length];
        double[] ratios = new double[means.length];
        Arrays.fill(ratios, Double.NEGATIVE_INFINITY);
        for (int round = 0; round < means.length; round++) {
            for (int i = 0; i < means.length; i++) {
                for (int j = 0; !dropped[i] && j < means.length; j++) {
                    double ratio = (means[i] - means[j]) * perDeviation[i][j];
                    if (!dropped[j] && ratio > ratios[round]) {
                        ratios[round] = ratio;
                        order[round] = i;
                    }
                }
            }
            dropped[order[round]] = true;
        }
        return ratios;
    }

    /** For each model and replication, the resampled mean less the sample's. Running sums give a whole block's share at once. */
    private static double[][] resampledErrors(
            double[][] losses, double[] means, int replications, double meanBlock, UniformRandomProvider random) {
        int n = losses[0].length;
        double[][] sums = new double[losses.length][2 * n + 1];
        for (int i = 0; i < losses.length; i++) {
            for (int t = 0; t < 2 * n; t++) {
                sums[i][t + 1] = sums[i][t] + (losses[i][t < n ? t : t - n] - means[i]) / n;
            }
        }
        ZigguratSampler.Exponential lengths = ZigguratSampler.Exponential.of(random);
        double perRate = -1 / Math.log1p(-1 / meanBlock);
        double[][] errors = new double[losses.length][replications];
        for (int b = 0; b < replications; b++) {
            Watch.check();
            for (int left = n; left > 0; ) {
                int start = random.nextInt(n);
                int length = (int) Math.min(left, 1 + perRate * lengths.sample());
                for (int i = 0; i < losses.length; i++) {
                    errors[i][b] += sums[i][start + length] - sums[i][start];
                }
                left -= length;
            }
        }
        return errors;
    }
}
