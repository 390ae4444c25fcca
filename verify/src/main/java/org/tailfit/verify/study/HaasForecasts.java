package org.tailfit.verify.study;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.verify.SharedData;

/** The out-of-sample study of Haas, Mittnik and Paolella, their Table 5. */
final class HaasForecasts {
    private HaasForecasts() {}

    static void print(PrintStream out) {
        List<Series> stocks = SharedData.panel("dax20_prices.csv").stream()
                .filter(series -> !series.name().equals("DAX"))
                .toList();
        Markdown.header(
                out,
                "Haas, Mittnik and Paolella, Table 5: stocks whose density forecasts Berkowitz's test does not reject",
                "GARCH law",
                "At 10%, 5% and 1%",
                "Paper",
                "Failed refits");
        Map<Law, String> paper = Map.of(
                Law.LAPLACE, "20% 24% 48%", Law.GED, "56% 68% 80%", Law.GLAM, "72% 88% 96%", Law.GLAS, "68% 68% 88%");
        for (Law law : List.of(Law.NORMAL, Law.LAPLACE, Law.GED, Law.GLAM, Law.GLAS, Law.T)) {
            // As in the paper: the last 610 returns are forecast, each from a fresh fit to 610 before it.
            List<Series> recent = stocks.stream()
                    .map(s -> Series.of(s.name(), Arrays.copyOfRange(s.values(), s.size() - 1220, s.size())))
                    .toList();
            List<Backtest> results = Tailfit.create()
                    .backtest(recent, List.of(Model.of(Variance.GARCH, law)), BacktestPlan.rolling(610))
                    .toList();
            DoubleFunction<String> share = size -> 100
                            * results.stream()
                                    .filter(result -> result.berkowitz().pValue() >= size)
                                    .count()
                            / results.size()
                    + "%";
            Markdown.row(
                    out,
                    law.label(),
                    share.apply(0.1) + " " + share.apply(0.05) + " " + share.apply(0.01),
                    paper.getOrDefault(law, ""),
                    results.stream().mapToInt(Backtest::failedRefits).sum());
        }
    }
}
