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
import org.tailfit.verify.Registry;
import org.tailfit.verify.SharedData;

/** How often the usual search ends below the best of many random starts, on windows that its own starts were not chosen on. */
final class SearchQuality {
    private static final int STARTS = 12;
    private static final int EVERY = 4;
    private static final double SAME = 0.01;
    /** Every law, every variance, the papers' own models and the options that give further maxima. */
    private static Map<String, Model> models() {
        Map<String, Model> models = new LinkedHashMap<>();
        Stream.of(
                        Arrays.stream(Law.values()).map(law -> Model.of(Variance.GARCH, law)),
                        Registry.everyVariance(Law.T),
                        Stream.of(
                                Model.of(Variance.GJR, Law.SKEWT),
                                Model.of(Variance.EGARCH, Law.GED),
                                Model.of(Variance.ROBUST_EGARCH, Law.NLN)))
                .flatMap(each -> each)
                .forEach(model ->
                        models.put(model.variance().label() + " " + model.law().label(), model));
        Model garch = Model.of(Variance.GARCH, Law.T);
        models.put("garch t, ARMA(1,1)", garch.withAr(1).withMa(1));
        models.put("garch t, in-mean", garch.withInMean(true));
        models.put("garch t, order 2,1", garch.withOrder(2, 1));
        models.put("garch t, targeting", garch.withTargeting(true));
        models.put(
                "robust-egarch nln, in-mean",
                Model.of(Variance.ROBUST_EGARCH, Law.NLN).withInMean(true));
        models.values().removeIf(model -> !StudiedModels.chosen(model));
        return models;
    }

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
        for (Map.Entry<String, Model> entry : models().entrySet()) {
            Model model = entry.getValue();
            List<Object> cells = new ArrayList<>(List.of(entry.getKey()));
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
                    return Registry.measured(
                            Series.of(panel.get(i).name(), Arrays.copyOfRange(values, from, from + days)));
                })
                .toList();
    }
}
