package org.tailfit.verify.study;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.verify.RandomStarts;
import org.tailfit.verify.SharedData;

/** How often the usual search ends below the best of many random starts, on windows that its own starts were not chosen on. */
final class SearchQuality {
    private static final int STARTS = 12;
    private static final int EVERY = 4;
    private static final double SAME = 0.01;
    private static final List<Model> MODELS = List.of(
            Model.of(Variance.GARCH, Law.T),
            Model.of(Variance.GJR, Law.T),
            Model.of(Variance.EGARCH, Law.T),
            Model.of(Variance.GARCH, Law.NLN),
            Model.of(Variance.ROBUST_EGARCH, Law.NLN),
            Model.of(Variance.GARCH, Law.NIG),
            Model.of(Variance.GARCH, Law.JSU),
            Model.of(Variance.IGARCH, Law.T),
            Model.of(Variance.EWMA, Law.T),
            Model.of(Variance.CGARCH, Law.T),
            Model.of(Variance.FIGARCH, Law.T));

    private SearchQuality() {}

    static void print(PrintStream out) {
        List<Series> clean = SharedData.panel("us460_prices.csv");
        Map<String, List<Series>> panels = new LinkedHashMap<>();
        for (int days : new int[] {250, 500, 1000}) {
            panels.put("us460, " + days + " days", windows(clean, days));
        }
        panels.put("us452, 750 days", windows(SharedData.panel("us452_prices.csv"), 750));
        Markdown.header(
                out,
                "Fits over " + SAME + " below the best of " + STARTS
                        + " random starts, and failures where one succeeded",
                Stream.concat(
                                Stream.of("Model"),
                                panels.entrySet().stream()
                                        .map(each -> each.getKey() + " ("
                                                + each.getValue().size() + ")"))
                        .toArray(String[]::new));
        Tailfit engine = Tailfit.create();
        for (Model model : MODELS.stream().filter(StudiedModels::chosen).toList()) {
            List<Object> cells = new ArrayList<>(
                    List.of(model.variance().label() + " " + model.law().label()));
            for (List<Series> panel : panels.values()) {
                List<Double> gaps = engine.fitAll(
                                panel,
                                List.of(model),
                                (series, fit) -> RandomStarts.highest(engine, series, model, STARTS)
                                        - (fit.status().isSuccess() ? fit.logLikelihood() : Double.NEGATIVE_INFINITY))
                        .toList();
                cells.add(gaps.stream()
                                .filter(gap -> gap > SAME && Double.isFinite(gap))
                                .count() + ", "
                        + gaps.stream()
                                .filter(gap -> gap == Double.POSITIVE_INFINITY)
                                .count());
            }
            Markdown.row(out, cells.toArray());
        }
    }

    /** A window of every so many series, each at another place. */
    private static List<Series> windows(List<Series> panel, int days) {
        return IntStream.iterate(0, i -> i < panel.size(), i -> i + EVERY)
                .mapToObj(i -> {
                    double[] values = panel.get(i).values();
                    int from = i * 7919 % (values.length - days);
                    return Series.of(panel.get(i).name(), Arrays.copyOfRange(values, from, from + days));
                })
                .toList();
    }
}
