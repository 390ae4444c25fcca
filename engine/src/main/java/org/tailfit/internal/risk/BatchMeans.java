package org.tailfit.internal.risk;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.model.LaneStepper;

/** The means of one simulated quantity in batches of consecutive paths, whose spread measures an estimate's error. Threads can add different blocks. */
final class BatchMeans {
    static final int BATCHES = 50;

    private final int paths;

    /** A batch's share of a block stands at the sum of their numbers, which no other such pair has. */
    private final double[] shares;

    BatchMeans(int paths) {
        this.paths = paths;
        shares = new double[SimulatedPaths.blocks(paths) + BATCHES];
    }

    private int start(int batch) {
        return (int) (((long) batch * paths + BATCHES - 1) / BATCHES);
    }

    /** Takes a block's row, times a second one if that is given. */
    void add(int block, double[] row, double @Nullable [] factors, ArrayKernels arrays) {
        int first = block * LaneStepper.WIDTH;
        int width = Math.min(LaneStepper.WIDTH, paths - first);
        for (int batch = (int) ((long) first * BATCHES / paths), from = 0; from < width; batch++) {
            int to = Math.min(width, start(batch + 1) - first);
            shares[block + batch] = factors == null ? arrays.sum(row, from, to) : arrays.dot(row, factors, from, to);
            from = to;
        }
    }

    /** By batch. Their sizes differ by at most 1. */
    double[] means() {
        double[] means = new double[BATCHES];
        for (int batch = 0; batch < BATCHES; batch++) {
            for (int block = start(batch) / LaneStepper.WIDTH;
                    block <= (start(batch + 1) - 1) / LaneStepper.WIDTH;
                    block++) {
                means[batch] += shares[block + batch];
            }
            means[batch] /= start(batch + 1) - start(batch);
        }
        return means;
    }

    /** The mean of estimates by batch, and its standard error. */
    static PredictiveSummary.Figure figure(double[] estimates) {
        double mean = Arrays.stream(estimates).sum() / BATCHES;
        double squares = Arrays.stream(estimates)
                .map(each -> (each - mean) * (each - mean))
                .sum();
        return new PredictiveSummary.Figure(mean, Math.sqrt(squares / (BATCHES * (BATCHES - 1))));
    }
}
