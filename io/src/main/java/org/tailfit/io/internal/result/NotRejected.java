package org.tailfit.io.internal.result;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.ReturnModel;
import org.tailfit.TestResult;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.text.Text;

/** Passes backtests on, and ends with the share of series in which each model passed each test, as in Haas's Table 5. */
public final class NotRejected implements Sink<Backtest> {
    private final BacktestPlan plan;
    private final ModelNames names;
    private final Sink<Backtest> next;
    private final Writer summary;
    private final Map<String, List<Double>> pValues = new LinkedHashMap<>();

    private int incomplete;

    public NotRejected(List<ReturnModel> models, BacktestPlan plan, Sink<Backtest> next, Writer summary) {
        this.plan = plan;
        names = new ModelNames(models);
        this.next = next;
        this.summary = summary;
    }

    @Override
    public void accept(Backtest result) throws IOException {
        incomplete += result.lostDays() > 0 && result.forecasts() > 0 ? 1 : 0;
        count(result, result.berkowitz(), "");
        for (double level : plan.levels()) {
            result.tests(level).forEach(test -> count(result, test, " " + Text.plain(level)));
        }
        next.accept(result);
    }

    private void count(Backtest result, TestResult test, String level) {
        if (!Double.isNaN(test.pValue())) {
            pValues.computeIfAbsent(names.label(result.model()) + ": " + test.name() + level, key -> new ArrayList<>())
                    .add(test.pValue());
        }
    }

    @Override
    public void finish() throws IOException {
        next.finish();
        List<TableColumn<Map.Entry<String, List<Double>>>> columns = new ArrayList<>();
        columns.add(TableColumn.number(
                "series", 6, row -> String.valueOf(row.getValue().size())));
        for (int percent : new int[] {10, 5, 1}) {
            columns.add(TableColumn.number(
                    "at " + percent + "%",
                    6,
                    row -> Text.decimals(
                                    100.0
                                            * (double) row.getValue().stream()
                                                    .filter(p -> p >= percent / 100.0)
                                                    .count()
                                            / row.getValue().size(),
                                    0)
                            + "%"));
        }
        new Summary(summary)
                .table(
                        "Not rejected",
                        pValues.entrySet().stream()
                                .filter(row -> row.getValue().size() > 1)
                                .toList(),
                        Map.Entry::getKey,
                        columns);
        if (incomplete > 0 && pValues.values().stream().anyMatch(values -> values.size() > 1)) {
            summary.write("These shares include " + Text.count(incomplete, "backtest")
                    + " with days that have no forecast.\n");
        }
        summary.flush();
    }
}
