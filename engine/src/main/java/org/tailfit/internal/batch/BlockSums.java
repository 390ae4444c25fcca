package org.tailfit.internal.batch;

import java.util.Arrays;
import org.tailfit.internal.kernel.Kernels;

/** Sums over independent blocks, on several threads if there are many. The shares are added in block order. */
public final class BlockSums {
    /** Writes one block's share of each sum. */
    public interface Shares {
        void write(Kernels kernels, int block, double[] share);
    }

    private final double[][] shares;
    private final double[] totals;
    private final ParallelScan scan;
    private Shares current = (kernels, block, share) -> {};

    public BlockSums(int blocks, int sums, Resources resources) {
        double[][] each = new double[blocks][sums];
        shares = each;
        totals = new double[sums];
        Kernels[] kernels = new Kernels[resources.workersFor(blocks)];
        Arrays.setAll(kernels, worker -> resources.kernelsOfWorker());
        scan = new ParallelScan(
                blocks, 0, kernels.length, resources.pool(), (w, b, in, out) -> current.write(kernels[w], b, each[b]));
    }

    /** Returns the sums, in an array that the next call overwrites. */
    public double[] of(Shares writer) {
        current = writer;
        scan.run();
        add(shares, totals);
        return totals;
    }

    /** Adds up each column, with compensation, so that a line search can tell small gains on very long series. */
    public static void add(double[][] shares, double[] totals) {
        for (int j = 0; j < totals.length; j++) {
            double total = 0;
            double lost = 0;
            for (double[] share : shares) {
                double term = share[j] - lost;
                double sum = total + term;
                lost = (sum - total) - term;
                total = sum;
            }
            totals[j] = total;
        }
    }
}
