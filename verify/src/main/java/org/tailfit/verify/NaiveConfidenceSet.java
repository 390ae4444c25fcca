package org.tailfit.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The model confidence set as printed: every resampled day is drawn, and every round's statistic is taken over all pairs anew. */
public final class NaiveConfidenceSet {
    private NaiveConfidenceSet() {}

    /** Each model's p-value, from a row of losses for each. */
    public static double[] pValues(double[][] losses, int replications, double meanBlock, long seed) {
        int n = losses[0].length;
        Random random = new Random(seed);
        double[] means = Arrays.stream(losses)
                .mapToDouble(row -> Arrays.stream(row).sum() / n)
                .toArray();
        double[][] errors = new double[replications][losses.length];
        for (double[] error : errors) {
            int day = 0;
            for (int t = 0; t < n; t++) {
                day = t == 0 || random.nextDouble() < 1 / meanBlock ? random.nextInt(n) : (day + 1) % n;
                for (int i = 0; i < losses.length; i++) {
                    error[i] += (losses[i][day] - means[i]) / n;
                }
            }
        }
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, losses.length).boxed().toList());
        double[] pValues = new double[losses.length];
        double highest = 0;
        while (left.size() > 1) {
            double observed = 0;
            Integer worst = left.get(0);
            double[] resampled = new double[replications];
            for (int i : left) {
                for (int j : left) {
                    double deviation = Math.sqrt(Arrays.stream(errors)
                                    .mapToDouble(e -> Math.pow(e[i] - e[j], 2))
                                    .sum()
                            / replications);
                    if (i != j) {
                        worst = (means[i] - means[j]) / deviation > observed ? Integer.valueOf(i) : worst;
                        observed = Math.max(observed, (means[i] - means[j]) / deviation);
                        Arrays.setAll(
                                resampled, b -> Math.max(resampled[b], (errors[b][i] - errors[b][j]) / deviation));
                    }
                }
            }
            double limit = observed;
            highest = Math.max(
                    highest,
                    Arrays.stream(resampled).filter(ratio -> ratio > limit).count() / (double) replications);
            pValues[worst] = highest;
            left.remove(worst);
        }
        pValues[left.get(0)] = 1;
        return pValues;
    }
}
