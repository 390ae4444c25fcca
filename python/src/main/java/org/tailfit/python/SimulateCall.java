package org.tailfit.python;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tailfit.io.internal.options.AnyModelOptions;
import org.tailfit.io.internal.options.SimulationOptions;
import org.tailfit.io.internal.result.FitRecords;
import picocli.CommandLine.Mixin;

/** {@code tailfit.simulate}. */
final class SimulateCall extends Call {
    @Mixin
    SimulationOptions options = new SimulationOptions();

    @Mixin
    AnyModelOptions model = new AnyModelOptions();

    @Override
    Results<?> run(Task task) throws IOException {
        Saved fits = task.saved();
        SimulationOptions.Plan plan = options.plan(
                model,
                fits == null ? null : fits.name(),
                name -> Objects.requireNonNull(fits).read(FitRecords::read),
                task.opener(),
                task::note);
        List<double[]> values = task.collect(run.engine()
                .map(
                        IntStream.range(0, plan.names().size()).boxed().toList(),
                        column -> draw(plan.columns().get(column).apply(run.seed), plan.length())));
        IntUnaryOperator lengths = column -> length(values.get(column));
        plan.requireSurvivor(lengths);
        plan.breakdowns(lengths).ifPresent(task::note);
        Columns panel = Columns.ofRows(plan.names(), values.toArray(double[][]::new));
        plan.regressors().forEach((name, column) -> {
            if (!plan.names().contains(name)) {
                panel.add(name, column);
            }
        });
        return Results.ofParts("simulate").withPart("panel", () -> panel);
    }

    private static double[] draw(PrimitiveIterator.OfDouble series, int length) {
        double[] values = new double[length];
        Arrays.setAll(values, t -> series.nextDouble());
        return values;
    }

    /** A series that has broken off is NaN from there to its end. */
    private static int length(double[] values) {
        int length = values.length;
        while (length > 0 && Double.isNaN(values[length - 1])) {
            length--;
        }
        return length;
    }
}
