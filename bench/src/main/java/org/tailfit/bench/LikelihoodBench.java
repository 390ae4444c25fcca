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
import org.tailfit.Series;
import org.tailfit.verify.Simulated;

/** One value and gradient on 5,521 simulated returns.  */
@State(Scope.Benchmark)
@Warmup(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class LikelihoodBench extends Suite {
    @Param({"garch+normal", "garch+t", "garch+nln", "gjr+t", "egarch+t"})
    String model = "";

    @Param({"vector"})
    String kernel = "";

    private DoubleSupplier evaluation = () -> 0;

    @Setup
    public void prepare() {
        evaluation = Engines.evaluation(
                Engines.oneCore(kernel), Series.of("", Simulated.stock(5521, 1)), Engines.model(model));
    }

    @Benchmark
    public double evaluate(Allocation allocation) {
        return allocation.of(evaluation);
    }
}
