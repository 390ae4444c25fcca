package org.tailfit.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;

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
            atLeast(1.8, "ScalingBench." + work + " 1", "ScalingBench." + work + " 2");
        }
        figures.forEach((name, bytes) -> {
            if (name.startsWith("LikelihoodBench") && name.endsWith(Report.BYTES)) {
                // JMH's own few kilobytes an iteration count too; the smallest object has 16 bytes.
                row(name, "< 16", bytes, bytes < 16);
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
