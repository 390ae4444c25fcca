package org.tailfit.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.tailfit.Grid;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.verify.Simulated;

/** Two threads against one: see {@link Speedups}. The warm-up is long because the compiler competes for the cores. */
@State(Scope.Benchmark)
@Warmup(iterations = 8, time = 1)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ScalingBench extends Suite {
    private static final List<Model> GARCH_T = List.of(Engines.model("garch+t"));

    private final List<Series> ragged = IntStream.range(0, 400)
            .mapToObj(i -> Series.of("", Simulated.stock(500 + i * 7919 % 9500, i)))
            .toList();
    private final Series lengthy = Series.of("", Simulated.stock(2_000_000, 1));

    /** 400 series of 500 to 10,000 returns. */
    @Benchmark
    public void panel(Speedups speedups, Blackhole sink) {
        speedups.of(engine -> sink.consume(engine.fitAll(ragged, GARCH_T).toList()));
    }

    /** One series of two million returns. */
    @Benchmark
    public void longSeries(Speedups speedups, Blackhole sink) {
        speedups.of(engine -> sink.consume(engine.fit(lengthy, GARCH_T.get(0))));
    }

    /** 40 x 37 NLN shapes on one series. */
    @Benchmark
    public void grid(Speedups speedups, Blackhole sink) {
        Grid grid = Grid.over("sigma", 0.1, 2, 40).and("rho", -0.9, 0.9, 37);
        speedups.of(engine -> sink.consume(engine.grid(ragged.subList(5, 6), List.of(Engines.model("garch+nln")), grid)
                .toList()));
    }
}
