package org.tailfit.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tailfit.LogLikelihood;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.verify.Simulated;

/** One value and gradient on 5,521 simulated returns. Every call moves all parameters, so that nothing is reused. */
@State(Scope.Benchmark)
@Warmup(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class LikelihoodBench {
    @Param({"garch+normal", "garch+t", "garch+nln"})
    String model = "";

    @Param({"vector", "scalar"})
    String kernel = "";

    private DoubleSupplier evaluation = () -> 0;

    @Setup
    public void prepare() {
        Series series = Series.of("", Simulated.stock(5521, 1));
        Tailfit engine = Engines.oneCore(kernel);
        LogLikelihood likelihood = engine.logLikelihood(series, Engines.model(model));
        double[] estimates = engine.fit(series, Engines.model(model)).parameters();
        double[][] points = {
            estimates, Arrays.stream(estimates).map(x -> x * 0.999).toArray()
        };
        double[] gradient = new double[estimates.length];
        int[] turn = {0};
        evaluation = () -> likelihood.valueAndGradient(points[turn[0]++ & 1], gradient);
    }

    @Benchmark
    public double evaluate(Allocation allocation) {
        return allocation.of(evaluation);
    }
}
