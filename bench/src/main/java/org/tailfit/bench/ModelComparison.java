package org.tailfit.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailfit.Law;

/** Whole fits of our models beside each other, on every panel. They are timed turn about, because a machine's speed drifts. */
record ModelComparison(DataOptions data, Verdicts verdicts) {
    private static final String BASE = "garch+t";
    private static final int TURNS = 3;
    private static final int MOST_SERIES = 40;
    private static final List<String> MODELS = Stream.concat(
                    Arrays.stream(Law.values()).map(law -> "garch+" + law.label()),
                    Stream.of(
                            "gjr+t",
                            "gjr+skewt",
                            "gjr+ged",
                            "egarch+t",
                            "egarch+skewt",
                            "egarch+ged",
                            "robust-egarch+t",
                            "robust-egarch+nln",
                            "robust-egarch+nln+in-mean",
                            "aparch+t",
                            "igarch+t",
                            "ewma+t",
                            "cgarch+t",
                            "figarch+t",
                            "nagarch+t",
                            "score-egarch+t",
                            "realized+t",
                            "garch+t+ar",
                            "garch+t+arma",
                            "garch+t+in-mean",
                            "garch+t+order21",
                            "garch+t+targeting",
                            "cecf2",
                            "cecf3"))
            .toList();

    void measure() {
        List<Panel> panels =
                data.all().stream().map(panel -> panel.sample(MOST_SERIES)).toList();
        Map<String, List<FitTimes>> times = new LinkedHashMap<>();
        MODELS.forEach(model -> times.put(
                model, panels.stream().map(panel -> new FitTimes(panel, model)).toList()));
        for (int turn = 0; turn < TURNS; turn++) {
            times.values().forEach(row -> row.forEach(cell -> cell.run(0.15)));
        }
        System.out.printf(
                "%n| Milliseconds a fit | %s |%n|%s%n",
                panels.stream().map(Panel::name).collect(Collectors.joining(" | ")), "---|".repeat(panels.size() + 1));
        times.forEach((model, row) -> System.out.println(row.stream()
                .map(cell -> String.format(Locale.ROOT, "%.3g", cell.mean()))
                .collect(Collectors.joining(" | ", "| " + model + " | ", " |"))));
        List<FitTimes> base = Objects.requireNonNull(times.get(BASE));
        for (int p = 0; p < panels.size(); p++) {
            String on = " on " + panels.get(p).name();
            boolean lengthy = panels.get(p).name().equals(data.lengthy().name());
            boolean whole = panels.get(p).name().equals(data.whole().name());
            if (whole) {
                verdicts.atMost(
                        "cgarch+t over " + BASE + on,
                        6,
                        Objects.requireNonNull(times.get("cgarch+t")).get(p).mean()
                                / base.get(p).mean());
            }
            for (Law law : Law.values()) {
                double ratio = Objects.requireNonNull(times.get("garch+" + law.label()))
                                .get(p)
                                .mean()
                        / base.get(p).mean();
                if (law == Law.NLN) {
                    verdicts.atMost(
                            "garch+nln over " + BASE + on,
                            panels.get(p).series().get(0).size() < 1000 ? 6 : 4,
                            ratio);
                } else if ((lengthy && law != Law.T) || (whole && (law == Law.NIG || law == Law.JSU))) {
                    verdicts.atMost("garch+" + law.label() + " over " + BASE + on, 3, ratio);
                }
            }
            for (String variance : List.of("garch", "gjr", "egarch")) {
                for (String law : List.of("+skewt", "+ged")) {
                    verdicts.atMost(
                            variance + law + " over " + variance + "+t" + on,
                            2,
                            Objects.requireNonNull(times.get(variance + law))
                                            .get(p)
                                            .mean()
                                    / Objects.requireNonNull(times.get(variance + "+t"))
                                            .get(p)
                                            .mean());
                }
            }
            for (String model : List.of("nagarch+t", "score-egarch+t")) {
                verdicts.atMost(
                        model + " over egarch+t" + on,
                        2,
                        Objects.requireNonNull(times.get(model)).get(p).mean()
                                / Objects.requireNonNull(times.get("egarch+t"))
                                        .get(p)
                                        .mean());
            }
            if (lengthy) {
                verdicts.atMost(
                        "robust-egarch+t over egarch+t" + on,
                        1.5,
                        Objects.requireNonNull(times.get("robust-egarch+t"))
                                        .get(p)
                                        .mean()
                                / Objects.requireNonNull(times.get("egarch+t"))
                                        .get(p)
                                        .mean());
            }
            verdicts.atMost("Kilobytes that a fit of " + BASE + " allocates" + on, 20, base.get(p).bytes / 1024.0);
        }
    }
}
