package org.tailfit.io.internal.result;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.tailfit.ForecastPlan;
import org.tailfit.ReturnModel;
import org.tailfit.Scenarios;
import org.tailfit.Tailfit;
import org.tailfit.io.internal.output.CsvSink;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Sink;

/** Writes each forecast's simulated paths as CSV, a row for each path and step. */
public final class ScenarioSink implements Sink<Forecasted> {
    /** The most values that are drawn at a time. */
    private static final int MOST_HELD = 1 << 19;

    private record Row(Forecasted of, int path, int step, double value, double variance) {}

    private final Tailfit engine;
    private final ForecastPlan plan;
    private final CsvSink<Row> csv;

    public ScenarioSink(Tailfit engine, List<ReturnModel> models, ForecastPlan plan, Writer writer) {
        this.engine = engine;
        this.plan = plan;
        List<Field<Row>> fields = new ArrayList<>(List.of(
                new Field<>("series", row -> row.of.series().name()),
                new Field<>("path", Row::path),
                new Field<>("step", Row::step),
                new Field<>("return", Row::value),
                new Field<>("variance", Row::variance)));
        if (models.size() > 1) {
            ModelNames names = new ModelNames(models);
            IdentityHashMap<ReturnModel, String> keys = new IdentityHashMap<>();
            fields.add(new Field<>("model", row -> keys.computeIfAbsent(row.of.model(), names::key)));
        }
        csv = new CsvSink<>(fields, writer);
    }

    @Override
    public void accept(Forecasted result) throws IOException {
        Scenarios all = result.scenarios(engine, plan).orElse(null);
        int height = MOST_HELD / plan.horizon();
        for (int from = 0; all != null && from < all.size(); from += height) {
            Scenarios some = all.range(from, Math.min(all.size(), from + height));
            double[][] returns = some.returns();
            double[][] variances = some.variances();
            for (int path = 0; path < returns.length; path++) {
                for (int step = 0; step < plan.horizon(); step++) {
                    csv.accept(new Row(result, from + path + 1, step + 1, returns[path][step], variances[path][step]));
                }
            }
        }
    }
}
