package org.tailfit.verify.study;

import java.io.PrintStream;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** How often Yang's two-step mixture test rejects series that are normal. */
final class MixtureTestSize {
    private static final int SERIES = 4000;
    private static final int LENGTH = 600;
    private static final int REPLICATIONS = 99;

    private MixtureTestSize() {}

    static void print(PrintStream out) {
        Tailfit engine = Tailfit.create().withKernel(Kernel.fastest());
        Tailfit single = engine.withThreads(1);
        List<Double> pValues = engine.map(
                        IntStream.range(0, SERIES).boxed().toList(),
                        seed -> single.mixtureTest(
                                        Series.of("", Law.NORMAL.distribution().sample(LENGTH, seed)),
                                        Model.of(Variance.CONSTANT, Law.NORMAL),
                                        REPLICATIONS,
                                        seed)
                                .pValue())
                .toList();
        Markdown.header(
                out,
                "Rejection rates of Yang's mixture test on normal series",
                "Series",
                "Length",
                "Replications",
                "At 10%, 5% and 1%");
        Markdown.row(
                out,
                SERIES,
                LENGTH,
                REPLICATIONS,
                Markdown.numbers(
                        3,
                        DoubleStream.of(0.1, 0.05, 0.01)
                                .map(level ->
                                        pValues.stream().filter(p -> p <= level).count() / (double) SERIES)
                                .toArray()));
    }
}
