package org.tailfit.io.internal.result;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.Bootstrap;
import org.tailfit.ForecastComparison;
import org.tailfit.Loss;
import org.tailfit.ReturnModel;
import org.tailfit.TestResult;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.text.Text;

/** Holds a series' backtests until all are in, compares them, and ends with how each model fared over the cross-section. */
public final class ComparingForecasts implements Sink<Backtest> {
    /** With more models than this, their pairs are left to the other formats. */
    private static final int MOST_PAIRED = 8;

    private static final double SIGNIFICANT = 0.05;

    private final List<ReturnModel> models;
    private final BacktestPlan plan;
    private final Bootstrap bootstrap;
    private final Sink<Compared> next;
    private final Writer summary;
    private final List<Backtest> group = new ArrayList<>();
    private final Map<Loss, Tally> tallies = new LinkedHashMap<>();
    private final List<Pair> pairs = new ArrayList<>();
    private int series;

    private record Pair(int first, int second) {}

    /** One loss's counts of series. */
    private final class Tally {
        final int[] compared = new int[models.size()];
        final int[] survived = new int[models.size()];
        final Map<Pair, int[]> wins = new HashMap<>();
        final Map<Pair, TestResult> latest = new HashMap<>();

        void add(ForecastComparison comparison) {
            for (int i = 0; i < models.size(); i++) {
                compared[i] += Double.isNaN(comparison.confidenceSetPValue(i)) ? 0 : 1;
                survived[i] += comparison.confidenceSetPValue(i) >= Compared.SIZE ? 1 : 0;
            }
            for (Pair pair : pairs) {
                TestResult test = comparison.dieboldMariano(pair.first, pair.second);
                latest.put(pair, test);
                wins.computeIfAbsent(pair, absent -> new int[2])[test.statistic() < 0 ? 0 : 1] +=
                        test.pValue() < SIGNIFICANT ? 1 : 0;
            }
        }

        String share(int model) {
            return compared[model] == 0
                    ? "-"
                    : series == 1
                            ? (survived[model] > 0 ? "yes" : "no")
                            : Text.decimals(100.0 * survived[model] / compared[model], 0) + "% of " + compared[model];
        }

        String verdict(Pair pair) {
            TestResult test = Objects.requireNonNull(latest.get(pair));
            int[] counts = Objects.requireNonNull(wins.get(pair));
            return series == 1
                    ? Text.decimals(test.statistic(), 2) + " (" + Text.decimals(test.pValue(), 3) + ")"
                    : counts[0] + " : " + counts[1];
        }
    }

    public ComparingForecasts(
            List<ReturnModel> models, BacktestPlan plan, Bootstrap bootstrap, Sink<Compared> next, Writer summary) {
        this.models = models;
        this.plan = plan;
        this.bootstrap = bootstrap;
        this.next = next;
        this.summary = summary;
        for (int i = 0; models.size() <= MOST_PAIRED && i < models.size(); i++) {
            for (int j = i + 1; j < models.size(); j++) {
                pairs.add(new Pair(i, j));
            }
        }
    }

    @Override
    public void accept(Backtest result) throws IOException {
        group.add(result);
        if (group.size() < models.size()) {
            return;
        }
        List<Compared> all = Compared.all(group, plan, bootstrap);
        group.clear();
        series++;
        all.get(0)
                .comparisons()
                .forEach((loss, comparison) ->
                        tallies.computeIfAbsent(loss, absent -> new Tally()).add(comparison));
        for (Compared each : all) {
            next.accept(each);
        }
    }

    @Override
    public void finish() throws IOException {
        next.finish();
        if (tallies.isEmpty()) {
            return;
        }
        ModelNames names = new ModelNames(models);
        IntFunction<String> label = i -> names.label(models.get(i));
        Summary out = new Summary(summary);
        out.table(
                "In the 90% confidence set",
                IntStream.range(0, models.size()).boxed().toList(), label::apply, columns(Tally::share));
        out.table(
                "Diebold-Mariano",
                pairs,
                pair -> label.apply(pair.first) + " : " + label.apply(pair.second),
                columns(Tally::verdict));
        if (!pairs.isEmpty()) {
            summary.write(
                    series == 1
                            ? "A cell has the statistic, which is negative if the first model has the lower loss, and its p-value.\n"
                            : "A cell counts the series on which the first model is better at 5%, and those on which the second is.\n");
        }
        summary.flush();
    }

    private <T> List<TableColumn<T>> columns(BiFunction<Tally, T, String> cell) {
        return tallies.entrySet().stream()
                .map(each -> TableColumn.<T>number(each.getKey().label(), 14, row -> cell.apply(each.getValue(), row)))
                .toList();
    }
}
