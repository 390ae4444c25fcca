package org.tailfit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A penalized likelihood by which models are ranked; less is better. */
public enum InformationCriterion {
    /** Akaike's. */
    AIC,
    /** Schwarz's. */
    BIC;

    /** Returns the criterion with this {@link #label}. */
    public static InformationCriterion named(String label) {
        return Labels.find(values(), label, "criterion");
    }

    /** Returns the criterion's name on the command line and in results. */
    public String label() {
        return Labels.of(this);
    }

    /** Returns a fit's value. */
    public double of(Fit fit) {
        return value(fit);
    }

    private double value(FitResult fit) {
        return this == AIC ? fit.aic() : fit.bic();
    }

    /**
     * Returns the first-ranked of one series' fits: the success with the lowest value, and of equal ones the earlier. There is none if no fit
     * is a success.
     *
     * @throws IllegalArgumentException if the successes differ in their numbers of observations; see {@link Model#withHoldBack}
     */
    public <F extends FitResult> Optional<F> best(List<F> fits) {
        List<F> successes =
                fits.stream().filter(fit -> fit.status().isSuccess()).toList();
        if (successes.stream().mapToInt(FitResult::observations).distinct().count() > 1) {
            throw new IllegalArgumentException("fits of different numbers of observations cannot be compared");
        }
        return successes.stream().min(Comparator.comparingDouble(this::value));
    }
}
