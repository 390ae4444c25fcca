package org.tailfit.bench;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tailfit.CecfDistance;
import org.tailfit.Law;
import org.tailfit.NormalMixture;
import org.tailfit.Series;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.NlnKernel;
import org.tailfit.verify.NaiveCecf;

/** The NLN and CECF kernels with all their derivatives, beside a vector exp alone: nanoseconds for each exp that they need. */
@State(Scope.Benchmark)
@Warmup(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(ExpBench.NODES * ExpBench.POINTS)
public class ExpBench extends Suite {
    static final int NODES = 56;
    static final int POINTS = 1000;

    private final Kernels kernels = Kernels.create(true);
    private final double[] points = Law.T.distribution(6).sample(POINTS, 1);
    private final double[] nodes =
            new Random(1).doubles(NlnKernel.NODE_SIZE * NODES).toArray();
    private final double[][] sums = new double[NlnKernel.SUMS][POINTS];

    private final NormalMixture mixture = NaiveCecf.mixture(new double[] {0.7, 0.05, -0.1, 0.8, 4});
    private final CecfDistance distance = Engines.oneCore("vector")
            .cecfDistance(Series.of("", mixture.distribution().sample(NODES * POINTS / 2, 1)), 2, 1);
    private final double[] gradient = new double[5];
    private final double[][] hessian = new double[5][5];

    @Benchmark
    public double[] exp() {
        for (int node = 0; node < NODES; node++) {
            kernels.arrays().exp(points, sums[0], 0, POINTS);
        }
        return sums[0];
    }

    /** The nodes' values do not change the work. */
    @Benchmark
    public double[][] nln() {
        kernels.nln().integrate(nodes, NODES, points, sums, 0, POINTS);
        kernels.nln().differentiate(nodes, points, sums, 0, POINTS);
        kernels.arrays().log(sums[0], sums[0], 0, POINTS);
        return sums;
    }

    /** Two components, with the gradient and the Hessian. */
    @Benchmark
    public double cecf() {
        return distance.valueAndDerivatives(mixture, gradient, hessian);
    }
}
