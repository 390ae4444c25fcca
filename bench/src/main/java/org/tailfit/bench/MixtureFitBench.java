package org.tailfit.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tailfit.MixtureFit;
import org.tailfit.MixtureModel;
import org.tailfit.Series;

/** A whole iterated two-component fit, on one core, averaged over thirty long series. */
@State(Scope.Benchmark)
@Warmup(iterations = 5, time = 1)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@OperationsPerInvocation(30)
public class MixtureFitBench extends Suite {
    private final List<Series> panel = Engines.thirty();

    @Benchmark
    public List<MixtureFit> cecf() {
        return Engines.oneCore("vector")
                .fitMixtures(panel, List.of(MixtureModel.cecf(2)))
                .toList();
    }
}
