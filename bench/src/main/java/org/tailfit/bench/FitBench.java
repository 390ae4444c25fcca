package org.tailfit.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tailfit.Fit;
import org.tailfit.Series;

/** A whole fit with all standard errors, on one core, averaged over thirty long series. */
@State(Scope.Benchmark)
@Warmup(iterations = 4, time = 1)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@OperationsPerInvocation(30)
public class FitBench extends Suite {
    @Param({"garch+normal", "garch+t", "garch+nln", "garch+skewt", "garch+sgt", "gjr+t", "egarch+t"})
    String model = "";

    @Param({"vector"})
    String kernel = "";

    private final List<Series> panel = Engines.thirty();

    @Benchmark
    public List<Fit> fit() {
        return Engines.oneCore(kernel)
                .fitAll(panel, List.of(Engines.model(model)))
                .toList();
    }
}
