package org.tailfit.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The speed and memory targets, each a ratio of two figures from the same run. */
final class Targets {
    private final Map<String, Double> figures;
    private boolean allMet = true;

    private Targets(Map<String, Double> figures) {
        this.figures = figures;
    }

    /** Prints every target whose figures were measured, and returns whether all those were met. */
    static boolean report(Map<String, Double> figures) {
        Targets targets = new Targets(figures);
        System.out.println("\n| Target | Wanted | Measured | |\n|---|---|---|---|");
        targets.list();
        return targets.allMet;
    }

    private void list() {
        for (String shape : List.of("0.83/-0.05", "1.09/-0.5", "2/-0.8")) {
            atLeast(100, "NlnBench.romberg " + shape, "NlnBench.vector " + shape);
            atLeast(5, "NlnBench.scalar " + shape, "NlnBench.vector " + shape);
        }
        atLeast(5, "scivol garch+t", "FitBench.fit vector garch+t");
        atLeast(4, "tseries garch+normal", "FitBench.fit vector garch+t");
        for (String work : List.of("panel", "longSeries", "grid")) {
            String name = "ScalingBench." + work;
            Double speedup = figures.get(name + " speedup");
            if (speedup != null) {
                row(
                        String.format(
                                Locale.ROOT,
                                "%s, two threads over one (the machine allows %.2f)",
                                name,
                                figures.get(name + " ceiling")),
                        ">= 1.8",
                        speedup,
                        speedup >= 1.8);
            }
        }
        LawBench.LAWS.forEach(law -> atLeast(4, "LawBench.naive " + law, "LawBench.vector " + law));
        Double cost = figures.get("RefitBench.dow cost");
        if (cost != null) {
            row("RefitBench.dow, a refit over a cold fit", "<= 0.5", cost, cost <= 0.5);
            double lower = figures.getOrDefault("RefitBench.dow lower", Double.NaN);
            row("RefitBench.dow, refits of 135,630 more than 0.01 below the cold fit", "0", lower, lower == 0);
        }
        atLeast(6, "CecfBench.naive 100000", "CecfBench.vector 100000");
        atLeast(15, "mclust mixture", "MixtureFitBench.cecf");
        double[] perPoint = IntStream.of(10_000, 100_000, 1_000_000, 10_000_000)
                .mapToDouble(n -> figures.getOrDefault("CecfBench.vector " + n, Double.NaN) / n)
                .sorted()
                .toArray();
        if (!Double.isNaN(perPoint[3])) {
            row(
                    "CecfBench.vector per observation, most over least",
                    "<= 1.3",
                    perPoint[3] / perPoint[0],
                    perPoint[3] / perPoint[0] <= 1.3);
        }
        figures.forEach((name, bytes) -> {
            if (name.endsWith(" bytes")) {
                row(name + " allocated", "0", bytes, bytes == 0);
            }
        });
    }

    private void atLeast(double least, String slower, String faster) {
        Double numerator = figures.get(slower);
        Double denominator = figures.get(faster);
        if (numerator != null && denominator != null) {
            row(slower + " / " + faster, ">= " + least, numerator / denominator, numerator / denominator >= least);
        } else if (denominator != null) {
            System.out.printf("| %s / %s | >= %s | not measured | |%n", slower, faster, least);
        }
    }

    private void row(String what, String wanted, double measured, boolean met) {
        allMet &= met;
        System.out.printf(Locale.ROOT, "| %s | %s | %.2f | %s |%n", what, wanted, measured, met ? "met" : "MISSED");
    }
}
