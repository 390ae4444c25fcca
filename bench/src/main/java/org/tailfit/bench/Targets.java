package org.tailfit.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The speed and memory targets of the JMH suites, each a ratio of two figures from the same run. */
final class Targets {
    private final Map<String, Double> figures;
    private final Verdicts verdicts = new Verdicts(true);

    private Targets(Map<String, Double> figures) {
        this.figures = figures;
    }

    /** Prints every target whose figures were measured, and returns the exit status. */
    static int report(Map<String, Double> figures) {
        Targets targets = new Targets(figures);
        targets.kernels();
        targets.batches();
        return targets.verdicts.print();
    }

    private void kernels() {
        for (String shape : List.of("0.83/-0.05", "1.09/-0.5", "2/-0.8")) {
            ratio(
                    "NlnBench.romberg " + shape,
                    "NlnBench.vector " + shape,
                    (name, ratio) -> verdicts.atLeast(name, 100, ratio));
            ratio(
                    "NlnBench.scalar " + shape,
                    "NlnBench.vector " + shape,
                    (name, ratio) -> verdicts.atLeast(name, 5, ratio));
        }
        for (String kernel : List.of("nln", "cecf")) {
            ratio("ExpBench." + kernel, "ExpBench.exp", (name, ratio) -> verdicts.atMost(name, 2, ratio));
        }
        for (String law : LawBench.LAWS) {
            ratio("LawBench.naive " + law, "LawBench.vector " + law, (name, ratio) -> verdicts.atLeast(name, 4, ratio));
        }
        ratio("CecfBench.naive 100000", "CecfBench.vector 100000", (name, ratio) -> verdicts.atLeast(name, 6, ratio));
        double[] perPoint = IntStream.of(10_000, 100_000, 1_000_000, 10_000_000)
                .mapToDouble(n -> figure("CecfBench.vector " + n) / n)
                .sorted()
                .toArray();
        if (!Double.isNaN(perPoint[3])) {
            verdicts.atMost("CecfBench.vector per observation, most over least", 1.3, perPoint[3] / perPoint[0]);
        }
        figures.forEach((name, bytes) -> {
            if (name.endsWith(" bytes")) {
                verdicts.atMost(name + " allocated", 0, bytes);
            }
        });
    }

    private void batches() {
        for (String work : List.of("panel", "longSeries", "grid")) {
            String name = "ScalingBench." + work;
            if (figures.containsKey(name + " speedup")) {
                verdicts.atLeast(
                        String.format(
                                Locale.ROOT,
                                "%s, two threads over one (the machine allows %.2f)",
                                name,
                                figure(name + " ceiling")),
                        1.8,
                        figure(name + " speedup"));
            }
        }
        if (figures.containsKey("RefitBench.daily cost")) {
            verdicts.atMost("RefitBench.daily, a refit over a cold fit", 0.5, figure("RefitBench.daily cost"));
            verdicts.atMost(
                    "RefitBench.daily, refits more than 0.01 below the cold fit", 0, figure("RefitBench.daily lower"));
        }
    }

    private double figure(String name) {
        return figures.getOrDefault(name, Double.NaN);
    }

    private void ratio(String slower, String faster, BiConsumer<String, Double> judge) {
        if (figures.containsKey(slower) && figures.containsKey(faster)) {
            judge.accept(slower + " / " + faster, figure(slower) / figure(faster));
        }
    }
}
