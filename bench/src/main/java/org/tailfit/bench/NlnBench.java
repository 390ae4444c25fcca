package org.tailfit.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tailfit.Distribution;
import org.tailfit.Law;
import org.tailfit.verify.NaiveNln;

/** The NLN density, per point, on draws from the law itself. The engine's times include laying its nodes. */
@State(Scope.Benchmark)
@Warmup(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(NlnBench.POINTS)
public class NlnBench extends Suite {
    static final int POINTS = 4096;
    private static final double ACCURACY = 1e-10;

    @Param({"0.83/-0.05", "1.09/-0.5", "2/-0.8"})
    String shape = "";

    private Distribution vector = Law.NORMAL.distribution();
    private Distribution scalar = vector;
    private NaiveNln naive = new NaiveNln(0, 0);
    private double[] z = {};
    private double reach;
    private double tolerance;

    /** Gives Romberg's method the loosest tolerance and the narrowest window that reach the same accuracy. */
    @Setup
    public void prepare() {
        double[] values =
                Stream.of(shape.split("/", -1)).mapToDouble(Double::parseDouble).toArray();
        vector = Engines.oneCore("vector").distribution(Law.NLN, values);
        scalar = Engines.oneCore("scalar").distribution(Law.NLN, values);
        naive = new NaiveNln(values[0], values[1]);
        z = scalar.sample(POINTS, 1);
        double[] exact = scalar.logDensity(z);
        for (int digits = 4; digits <= 13; digits++) {
            for (int end = 7; end <= 12; end++) {
                tolerance = Math.pow(10, -digits);
                reach = end;
                if (IntStream.range(0, POINTS)
                        .allMatch(i -> Math.abs(naive.logDensity(z[i], reach, tolerance) - exact[i]) <= ACCURACY)) {
                    return;
                }
            }
        }
        throw new IllegalStateException("Romberg's method and the engine disagree at " + shape);
    }

    @Benchmark
    public double[] vector() {
        return vector.logDensity(z);
    }

    @Benchmark
    public double[] scalar() {
        return scalar.logDensity(z);
    }

    @Benchmark
    public double[] romberg() {
        return Arrays.stream(z).map(x -> naive.logDensity(x, reach, tolerance)).toArray();
    }
}
