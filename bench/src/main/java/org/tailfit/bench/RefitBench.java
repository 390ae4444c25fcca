package org.tailfit.bench;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tailfit.BacktestPlan;
import org.tailfit.Fit;
import org.tailfit.Kernel;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;

/** Daily GARCH-t refits on a 1,000-day window over thirty long series, against cold fits of all the same windows, on all cores. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@OutputTimeUnit(TimeUnit.SECONDS)
public class RefitBench {
    private static final int WINDOW = 1000;
    private static final List<Model> MODEL = List.of(Engines.model("garch+t"));
    private static final Tailfit ENGINE = Tailfit.create().withKernel(Kernel.VECTOR);

    /** A refit's time, its forecast and the tests included, over a cold fit's. */
    public double cost;

    /** How many refits end more than 0.01 below the cold fit, and above it. */
    public long lower;

    public long higher;

    private final List<Series> panel =
            Engines.thirty().stream().filter(series -> series.size() > WINDOW).toList();

    @Setup
    public void warmUp() {
        if (panel.isEmpty()) {
            throw new IllegalStateException(
                    "RefitBench needs series of over " + WINDOW + " values; leave it out with -e RefitBench");
        }
        ENGINE.backtest(panel.subList(0, Math.min(4, panel.size())), MODEL, BacktestPlan.rolling(WINDOW))
                .toList();
        ENGINE.fitAll(windows(panel.get(0)), MODEL).toList();
    }

    private static List<Series> windows(Series series) {
        double[] y = series.values();
        return IntStream.range(0, y.length - WINDOW)
                .mapToObj(t -> Series.of("", Arrays.copyOfRange(y, t, t + WINDOW)))
                .toList();
    }

    @Benchmark
    public void daily() {
        long warm = 0;
        long cold = 0;
        for (Series series : panel) {
            List<Series> windows = windows(series);
            long start = System.nanoTime();
            double[] refits = ENGINE.backtest(List.of(series), MODEL, BacktestPlan.rolling(WINDOW))
                    .toList()
                    .get(0)
                    .windowLogLikelihoods();
            warm += System.nanoTime() - start;
            start = System.nanoTime();
            List<Fit> fits = ENGINE.fitAll(windows, MODEL).toList();
            cold += System.nanoTime() - start;
            for (int t = 0; t < refits.length; t++) {
                lower += refits[t] > fits.get(t).logLikelihood() - 0.01 ? 0 : 1;
                higher += refits[t] > fits.get(t).logLikelihood() + 0.01 ? 1 : 0;
            }
        }
        cost = (double) warm / cold;
    }
}
