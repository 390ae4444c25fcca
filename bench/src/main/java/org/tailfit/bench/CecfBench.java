package org.tailfit.bench;

import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tailfit.CecfDistance;
import org.tailfit.NormalMixture;
import org.tailfit.Series;
import org.tailfit.verify.NaiveCecf;

/** The two-component distance. The engine's times include the gradient and the Hessian. */
@State(Scope.Benchmark)
@Warmup(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class CecfBench extends Suite {
    private static final NormalMixture MIXTURE = NaiveCecf.mixture(new double[] {0.7, 0.05, -0.1, 0.8, 4});

    @Param({"10000", "100000", "1000000", "10000000"})
    int size;

    private double[] r = {};
    private DoubleSupplier evaluation = () -> 0;

    @Setup
    public void prepare() {
        r = MIXTURE.distribution().sample(size, 1);
        CecfDistance distance = Engines.oneCore("vector").cecfDistance(Series.of("", r), 2, 1);
        double[] gradient = new double[5];
        double[][] hessian = new double[5][5];
        evaluation = () -> distance.valueAndDerivatives(MIXTURE, gradient, hessian);
    }

    @Benchmark
    public double vector(Allocation allocation) {
        return allocation.of(evaluation);
    }

    /** The value alone, as a plain loop. */
    @Benchmark
    public double naive() {
        return NaiveCecf.withoutDoubleSum(r, MIXTURE, 1);
    }
}
