package org.tailfit.verify.study;

import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.BaselZone;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.TestResult;
import org.tailfit.Variance;
import org.tailfit.verify.Simulated;

/** How often each test of a backtest rejects at 5%, on series simulated from GARCH-t. */
public final class ForecastTestRates {
    private static final Model GARCH_T = Model.of(Variance.GARCH, Law.T);
    private static final double[] TRUTH = {0.05, 0.04, 0.08, 0.9, 5};

    private ForecastTestRates() {}

    /** The true model with nothing left to estimate. */
    public static Model known() {
        Model model = GARCH_T;
        for (int i = 0; i < TRUTH.length; i++) {
            model = model.withFixed(GARCH_T.parameterNames().get(i), TRUTH[i]);
        }
        return model;
    }

    /** The rates by test, for 2,000 forecasts from a window that expands from 2,000 and is refitted every 100 steps. */
    public static Map<String, Double> of(Model model, int replications) {
        return of(model, plan -> plan, replications);
    }

    private static Map<String, Double> of(Model model, UnaryOperator<BacktestPlan> method, int replications) {
        List<Series> panel = IntStream.range(0, replications)
                .mapToObj(seed -> Series.of("", Simulated.path(GARCH_T, TRUTH, 4000, seed)))
                .toList();
        BacktestPlan plan = method.apply(BacktestPlan.expanding(2000).withRefitEvery(100));
        Map<String, Double> rates = new LinkedHashMap<>();
        BiConsumer<String, TestResult> count = (level, test) ->
                rates.merge(test.name() + level, test.pValue() < 0.05 ? 1.0 / replications : 0, Double::sum);
        for (Backtest result : Tailfit.create().backtest(panel, List.of(model), plan)) {
            count.accept("", result.berkowitz());
            plan.levels().forEach(level -> result.tests(level).forEach(test -> count.accept(" " + level, test)));
            rates.merge(
                    "not green 0.01",
                    result.baselZone(0.01).orElseThrow() == BaselZone.GREEN ? 0 : 1.0 / replications,
                    Double::sum);
        }
        return rates;
    }

    static void print(PrintStream out) {
        Model normal = Model.of(Variance.GARCH, Law.NORMAL);
        List<Map<String, Double>> columns = List.of(
                of(known(), 1000),
                of(known(), BacktestPlan::shortPosition, 1000),
                of(GARCH_T, 1000),
                of(normal, 1000),
                of(normal, BacktestPlan::historical, 1000),
                of(normal, plan -> plan.withParetoTail(0.1), 1000),
                of(Model.of(Variance.CONSTANT, Law.T), 1000));
        Markdown.header(
                out,
                "Rejection rates at 5% on 1,000 GARCH-t series",
                "Test and level",
                "True parameters",
                "The same, short",
                "GARCH-t",
                "GARCH-normal",
                "The same, historical",
                "The same, GPD",
                "Constant t");
        for (String test : columns.get(0).keySet()) {
            Markdown.row(
                    out,
                    Stream.concat(
                                    Stream.of(test),
                                    columns.stream()
                                            .map(rates -> Markdown.numbers(3, rates.getOrDefault(test, Double.NaN))))
                            .toArray());
        }
    }
}
