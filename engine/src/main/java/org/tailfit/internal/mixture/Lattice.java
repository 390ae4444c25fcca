package org.tailfit.internal.mixture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.kernel.GaussianKernel;

/**
 * The data smoothed by a normal kernel of variance c, on a lattice of step about {@code sqrt(c)/2}.
 *
 * <p>The trapezoid rule on that lattice integrates the smoothed data times any normal density of variance c or more to
 * 1e-17. Two things follow. The integral of its square is the mean over all pairs of {@code N(r_i - r_j; 2c)}, the
 * distance's parameter-free term, in linear time. And at any b of at least c, the few nodes can stand in for the data.
 *
 * <p>They can also stand in for the data in making a lattice of variance 2c or more.
 *
 * <p>Only nodes near the data are kept. Each value is near about 36 of them, however far apart the values lie.
 */
final class Lattice {
    /** In standard deviations: a value's kernel is below 3e-18 of its peak past this. */
    private static final double REACH = 9;

    /** Takes each node with its mass: the smoothed density times the step. */
    private interface Visitor {
        void accept(double node, double mass);
    }

    private final Points source;
    private final double[] sorted;
    private final double variance;

    /** What this lattice adds to the source's own smoothing. */
    private final double added;

    private final double step;
    private final double reach;
    private final GaussianKernel kernel;

    /** The source's places must rise, and its smoothing be at most half the variance. */
    Lattice(Points source, double variance, Resources resources) {
        this.source = source;
        this.variance = variance;
        sorted = source.places;
        added = variance - source.smoothing;
        kernel = resources.kernelsOfWorker().gaussian();
        // Four significant bits make every multiple of the step an exact number.
        step = Double.longBitsToDouble(Double.doubleToLongBits(Math.sqrt(variance) / 2) & -(1L << 49));
        reach = REACH * Math.sqrt(added);
    }

    double pairMean() {
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        visit((node, mass) -> squares.accept(mass * mass));
        return squares.getSum() / step;
    }

    /** The nodes, or the source itself if those are fewer. */
    Points points() {
        double covered = 2 * reach;
        for (int i = 1; i < sorted.length; i++) {
            covered += Math.min(2 * reach, sorted[i] - sorted[i - 1]);
        }
        if (covered / step > sorted.length) {
            return source;
        }
        DoubleStream.Builder nodes = DoubleStream.builder();
        DoubleStream.Builder masses = DoubleStream.builder();
        visit((node, mass) -> {
            nodes.add(node);
            masses.add(mass);
        });
        double[] places = nodes.build().toArray();
        // Nodes without mass fill the last vector, which is quicker than a scalar rest.
        int length = (places.length + 7) & -8;
        double[] padded = Arrays.copyOf(places, length);
        Arrays.fill(padded, places.length, length, places[places.length - 1]);
        return new Points(padded, Arrays.copyOf(masses.build().toArray(), length), variance);
    }

    private void visit(Visitor visitor) {
        double[] shifted = new double[sorted.length];
        int from = 0;
        while (from < sorted.length) {
            // Clusters that cannot reach each other get their own origins, so that far ones keep their digits.
            int to = from + 1;
            for (; to < sorted.length && sorted[to] - sorted[to - 1] < 2 * reach; to++) {
                shifted[to] = sorted[to] - sorted[from];
            }
            visitCluster(shifted, from, to, visitor);
            from = to;
        }
    }

    private void visitCluster(double[] x, int from, int to, Visitor visitor) {
        double factor = 1 / Math.sqrt(2 * added);
        double perHeight = step * factor / Math.sqrt(Math.PI) * source.unit;
        double[] moments = new double[GaussianKernel.MOMENTS];
        int first = from;
        int end = from;
        for (int j = -(int) (reach / step); j * step <= x[to - 1] + reach; j++) {
            double node = j * step;
            while (first < to && x[first] < node - reach) {
                first++;
            }
            while (end < to && x[end] <= node + reach) {
                end++;
            }
            DoubleSummaryStatistics height = new DoubleSummaryStatistics();
            for (int i = first; i < end; i += Points.BLOCK) {
                int last = Math.min(end, i + Points.BLOCK);
                kernel.moments(x, source.massesOf(i, last), node, factor, i, last, moments, 0);
                height.accept(moments[0]);
            }
            visitor.accept(sorted[from] + node, height.getSum() * perHeight);
        }
    }
}
