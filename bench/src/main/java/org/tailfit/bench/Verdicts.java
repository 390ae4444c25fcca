package org.tailfit.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints targets as the rows of a table, and remembers whether all were met. */
final class Verdicts {
    private final List<String> rows = new ArrayList<>();
    private final boolean binding;
    private boolean allMet = true;

    /** Targets that were set on other data are not {@code binding}: they are shown, and a miss is no failure. */
    Verdicts(boolean binding) {
        this.binding = binding;
    }

    void atLeast(String what, double least, double measured) {
        add(what, ">= " + least, measured, measured >= least);
    }

    void atMost(String what, double most, double measured) {
        add(what, "<= " + most, measured, measured <= most);
    }

    private void add(String what, String wanted, double measured, boolean met) {
        allMet &= met;
        rows.add(String.format(Locale.ROOT, "| %s | %s | %.2f | %s |", what, wanted, measured, met ? "met" : "MISSED"));
    }

    /** Returns the exit status. */
    int print() {
        System.out.println("\n| Target | Wanted | Measured | |\n|---|---|---|---|");
        rows.forEach(System.out::println);
        if (!binding) {
            System.out.println("\nThese targets are set on the market data, and are only a guide here.");
        }
        return allMet || !binding ? 0 : 1;
    }
}
