package org.tailfit.bench;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.verify.NaiveLaws;
import org.tailfit.verify.Simulated;

/** Each law's pass over 4,096 residuals and variances, per observation. The engine's time includes the gradient. */
@State(Scope.Benchmark)
@Warmup(iterations = 2, time = 1)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(LawBench.POINTS)
public class LawBench extends Suite {
    static final int POINTS = 4096;
    static final List<String> LAWS =
            List.of("normal", "t", "skewt", "laplace", "ged", "sged", "sgt", "glam", "glas", "hyperbolic");

    @Param({"normal", "t", "skewt", "laplace", "ged", "sged", "sgt", "glam", "glas", "hyperbolic"})
    String law = "";

    private final double[] y = Simulated.stock(POINTS, 1);
    private final double[] h = new double[POINTS];
    private DoubleSupplier engine = () -> 0;
    private DoubleUnaryOperator naive = z -> 0;

    @Setup
    public void prepare() {
        Model model = Engines.model("constant+" + law);
        engine = Engines.evaluation(Engines.oneCore("vector"), Series.of("", y), model);
        double[] estimates = Engines.oneCore("scalar").fit(y, model).parameters();
        naive = NaiveLaws.logDensity(law, Arrays.copyOfRange(estimates, 2, estimates.length));
        Arrays.fill(h, estimates[1]);
    }

    @Benchmark
    public double vector(Allocation allocation) {
        return allocation.of(engine);
    }

    /** The value alone, as a plain loop. */
    @Benchmark
    public double naive() {
        double sum = 0;
        for (int t = 0; t < POINTS; t++) {
            sum += naive.applyAsDouble(y[t] / Math.sqrt(h[t])) - Math.log(h[t]) / 2;
        }
        return sum;
    }
}
