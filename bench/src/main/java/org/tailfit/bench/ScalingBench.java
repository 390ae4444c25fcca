package org.tailfit.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tailfit.Fit;
import org.tailfit.Grid;
import org.tailfit.GridPoint;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.verify.Simulated;

/** The same work on one thread and on two. The warm-up is long because the compiler must compete for the cores. */
@State(Scope.Benchmark)
@Warmup(iterations = 10, time = 1)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ScalingBench {
    private static final List<Model> GARCH_T = List.of(Engines.model("garch+t"));

    @Param({"1", "2"})
    int threads;

    private final List<Series> ragged = IntStream.range(0, 400)
            .mapToObj(i -> Series.of("", Simulated.stock(500 + i * 7919 % 9500, i)))
            .toList();
    private final Series lengthy = Series.of("", Simulated.stock(2_000_000, 1));

    private Tailfit engine() {
        return Engines.oneCore("vector").withThreads(threads);
    }

    /** 400 series of 500 to 10,000 returns. */
    @Benchmark
    public List<Fit> panel() {
        return engine().fitAll(ragged, GARCH_T).toList();
    }

    /** One series of two million returns. */
    @Benchmark
    public Fit longSeries() {
        return engine().fit(lengthy, GARCH_T.get(0));
    }

    /** 40 x 37 NLN shapes on one series. */
    @Benchmark
    public List<GridPoint> grid() {
        Grid grid = Grid.over("sigma", 0.1, 2, 40).and("rho", -0.9, 0.9, 37);
        return engine().grid(ragged.subList(5, 6), List.of(Engines.model("garch+nln")), grid)
                .toList();
    }
}
