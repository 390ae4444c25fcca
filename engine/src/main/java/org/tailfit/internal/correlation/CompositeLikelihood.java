package org.tailfit.internal.correlation;

import static org.tailfit.internal.kernel.CorrelationKernels.LANES;
import static org.tailfit.internal.kernel.CorrelationKernels.SERIES;

import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.batch.BlockSums;
import org.tailfit.internal.batch.Parallel;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.kernel.CorrelationKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.LawKernels;

/**
 * The likelihood of each pair of neighbouring series, over the days on which both have a residual. Eight pairs share a vector, and the
 * groups of eight are shared among the threads.
 */
final class CompositeLikelihood implements CorrelationLikelihood {
    private static final int DAYS_A_BLOCK = LawKernels.LONGEST / LANES;

    /** Fewer days of a group than this do not repay waking a thread. */
    private static final int DAYS_A_WORKER = 16_000;

    /** The data of eight pairs, as the kernel takes them. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    private record Group(double[] z, double[] present, double[] targets) {}

    private final int days;
    private final int pairs;
    private final Resources resources;
    private final List<Group> groups;
    private final Worker[] workers;

    CompositeLikelihood(Residuals residuals, double[][] target, Resources resources) {
        this.resources = resources;
        days = residuals.days();
        pairs = residuals.series() - 1;
        groups = Parallel.map((pairs + LANES - 1) / LANES, resources, group -> group(residuals, target, group * LANES));
        workers = new Worker
                [Parallel.workers(
                        (int) Math.min(groups.size(), (long) groups.size() * days / DAYS_A_WORKER), resources)];
        Arrays.setAll(workers, worker -> new Worker(resources.kernelsOfWorker()));
    }

    private static Group group(Residuals residuals, double[][] target, int first) {
        int days = residuals.days();
        int count = Math.min(SERIES, residuals.series() - first);
        double[] z = new double[days * SERIES];
        for (int t = 0; t < days; t++) {
            System.arraycopy(residuals.byDay[t], first, z, t * SERIES, count);
        }
        boolean gaps = Arrays.stream(residuals.present, first, first + count).anyMatch(own -> own.cardinality() < days);
        double[] present = new double[gaps ? days * LANES : LANES];
        double[] targets = new double[LANES];
        for (int lane = 0; lane < count - 1; lane++) {
            int i = first + lane;
            targets[lane] = target[i][i + 1];
            for (int t = 0; t < present.length / LANES; t++) {
                present[t * LANES + lane] = residuals.has(t, i) && residuals.has(t, i + 1) ? 1 : 0;
            }
        }
        return new Group(z, present, targets);
    }

    @Override
    public int parts() {
        return pairs;
    }

    @Override
    public double[] evaluate(double a, double b) {
        double[][] shares = new double[groups.size()][SUMS];
        Parallel.forEach(
                groups.size(),
                workers.length,
                resources,
                (worker, group) -> workers[worker].add(groups.get(group), a, b, shares[group]));
        double[] sums = new double[SUMS];
        BlockSums.add(shares, sums);
        return sums;
    }

    /** One thread's scratch space. */
    private final class Worker {
        private final Kernels kernels;
        private final double[] state = new double[CorrelationKernels.STATE];
        private final double[][] rows = new double[CorrelationKernels.ROWS][DAYS_A_BLOCK * LANES];

        Worker(Kernels kernels) {
            this.kernels = kernels;
        }

        void add(Group group, double a, double b, double[] sums) {
            Arrays.fill(state, 0);
            System.arraycopy(group.targets, 0, state, CorrelationKernels.TARGET, LANES);
            for (int from = 0; from < days; from += DAYS_A_BLOCK) {
                int to = Math.min(days, from + DAYS_A_BLOCK);
                int length = (to - from) * LANES;
                kernels.correlations().pairs(a, b, group.z, group.present, from, to, state, rows);
                sums[VALUE] -= (kernels.laws().sumOfLogs(rows[CorrelationKernels.DETERMINANT], 0, length)
                                + kernels.arrays().sum(rows[CorrelationKernels.EXCESS], 0, length))
                        / 2;
                CorrelationLikelihood.addScores(
                        kernels.arrays(),
                        a,
                        rows[CorrelationKernels.ALONG_S],
                        rows[CorrelationKernels.ALONG_D],
                        length,
                        sums);
            }
        }
    }
}
