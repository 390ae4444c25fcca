package org.tailfit.verify.study;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.tailfit.Fit;
import org.tailfit.ForecastPlan;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Risk;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.verify.ManyStarts;
import org.tailfit.verify.Registry;
import org.tailfit.verify.SharedData;

/** Every model on real series with splits, bad ticks, stale prices and pegs, and on short windows of them. */
final class DirtyData {
    private static final int[] WINDOWS = {15, 30, 60, 125, 250, 500};

    private DirtyData() {}

    static void print(PrintStream out) {
        Map<String, List<Series>> panels = new LinkedHashMap<>();
        for (String name : List.of("us452", "ftse98", "currencies")) {
            panels.put(name, SharedData.panel(name + "_prices.csv"));
        }
        panels.put(
                "windows",
                windows(panels.values().stream().flatMap(List::stream).toList()));
        panels.replaceAll(
                (name, panel) -> panel.stream().map(Registry::measured).toList());
        List<String> columns = new ArrayList<>(List.of("Variance", "Law"));
        panels.forEach((name, panel) -> columns.add(name + " (" + panel.size() + ")"));
        columns.add("Absurd");
        Markdown.header(out, "Share of fits that succeed on dirty data", columns.toArray(String[]::new));
        List<Model> models = Stream.concat(StudiedModels.plain(), StudiedModels.restricted())
                .filter(StudiedModels::chosen)
                .toList();
        // A few pegged currencies take far longer than the rest, so the models share the threads, not the series.
        Tailfit.create()
                .map(models, model -> row(model, panels.values()))
                .forEach(cells -> Markdown.row(out, cells.toArray()));
    }

    private static List<Object> row(Model model, Collection<List<Series>> panels) {
        Tailfit engine = Tailfit.create()
                .withThreads(1)
                .withKernel(Kernel.vectorObstacle().isPresent() ? Kernel.SCALAR : Kernel.VECTOR);
        List<Object> cells = new ArrayList<>(
                List.of(StudiedModels.variance(model), model.law().label()));
        int absurd = 0;
        for (List<Series> panel : panels) {
            double successes = 0;
            for (Series series : panel) {
                Fit fit = engine.fit(series, model);
                successes += fit.status().isSuccess() ? 1 : 0;
                if (absurd(engine, series, fit)) {
                    absurd++;
                    System.err.println("absurd: " + fit);
                }
            }
            cells.add(Markdown.numbers(3, successes / panel.size()));
        }
        cells.add(absurd);
        return cells;
    }

    static void printSearch(PrintStream out) {
        Tailfit engine = Tailfit.create();
        double[] gaps = engine
                .fitAll(
                        SharedData.panel("us452_prices.csv"),
                        List.of(Model.of(Variance.GARCH, Law.T)),
                        (series, fit) -> ManyStarts.highest(engine, series, 50, 1) - fit.logLikelihood())
                .toList()
                .stream()
                .mapToDouble(gap -> gap)
                .toArray();
        Markdown.header(
                out,
                "GARCH-t on us452 against the best of 50 starts",
                "Series",
                "Ours within 0.01, or higher",
                "Ours higher by 0.01",
                "Largest shortfall");
        Markdown.row(
                out,
                gaps.length,
                Arrays.stream(gaps).filter(gap -> gap <= 0.01).count(),
                Arrays.stream(gaps).filter(gap -> gap < -0.01).count(),
                Markdown.numbers(4, Arrays.stream(gaps).max().orElseThrow()));
    }

    /** One window of every fourth series, with the lengths in turn. */
    private static List<Series> windows(List<Series> all) {
        SplittableRandom random = new SplittableRandom(1);
        List<Series> windows = new ArrayList<>();
        for (int i = 0; i < all.size(); i += 4) {
            double[] values = all.get(i).values();
            int length = Math.min(values.length, WINDOWS[windows.size() % WINDOWS.length]);
            int from = random.nextInt(values.length - length + 1);
            windows.add(Series.of(
                    all.get(i).name() + "@" + from + "+" + length, Arrays.copyOfRange(values, from, from + length)));
        }
        return windows;
    }

    /**
     * A success with a number that is not finite, or whose next 1% value at risk lies further from the forecast mean than
     * ten times the data's range or nearer than a thousandth of their mean absolute value.
     */
    private static boolean absurd(Tailfit engine, Series series, Fit fit) {
        if (!fit.status().isSuccess()) {
            return false;
        }
        DoubleSummaryStatistics data = Arrays.stream(series.values()).summaryStatistics();
        double typical = Arrays.stream(series.values()).map(Math::abs).average().orElseThrow();
        Risk risk = engine.forecast(
                        series,
                        fit.model().at(fit.parameters()),
                        ForecastPlan.of(1).withLevels(0.01))
                .step(1);
        double reach = risk.mean() - risk.valueAtRisk(0.01);
        return !(Double.isFinite(
                        fit.logLikelihood() + Arrays.stream(fit.parameters()).sum())
                && risk.mean() >= data.getMin()
                && risk.mean() <= data.getMax()
                && reach < 10 * (data.getMax() - data.getMin())
                && reach > 1e-3 * typical);
    }
}
