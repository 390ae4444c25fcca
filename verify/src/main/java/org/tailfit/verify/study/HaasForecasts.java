package org.tailfit.verify.study;

import java.io.PrintStream;
import java.util.List;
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
                "At 10%",
                "At 5%",
                "At 1%",
                "Failed refits");
        for (Law law : List.of(Law.NORMAL, Law.LAPLACE, Law.GED, Law.GLAM, Law.GLAS, Law.T, Law.HYPERBOLIC)) {
            List<Backtest> results = Tailfit.create()
                    .backtest(
                            stocks,
                            List.of(Model.of(Variance.GARCH, law)),
                            BacktestPlan.expanding(1000).withRefitEvery(10))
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
                    share.apply(0.1),
                    share.apply(0.05),
                    share.apply(0.01),
                    results.stream().mapToInt(Backtest::failedRefits).sum());
        }
    }
}
