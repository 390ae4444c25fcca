package org.tailfit;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.tailfit.internal.portfolio.Allocation;

/** A portfolio: a name, and a rule for its weights. Its return is the weighted sum of the series' returns, which for log returns is an approximation. */
public final class Weights {
    final Allocation allocation;

    private Weights(String name, Allocation.Kind kind, Map<String, Double> given) {
        allocation = new Allocation(Objects.requireNonNull(name, "name"), kind, given);
    }

    /** Returns the portfolio {@code equal}, with the same weight on each series in the model. */
    public static Weights equal() {
        return new Weights("equal", Allocation.Kind.EQUAL, Map.of());
    }

    /** Returns the portfolio {@code min-variance}, whose weights add up to 1 and give the least variance at the next step. They may be negative. */
    public static Weights minimumVariance() {
        return new Weights("min-variance", Allocation.Kind.MINIMUM_VARIANCE, Map.of());
    }

    /**
     * Returns a portfolio with these weights by series, which need not add up to 1. Any other series has the weight 0.
     *
     * @throws IllegalArgumentException if a weight is not finite, or all are 0
     */
    public static Weights of(String name, Map<String, Double> weights) {
        // The order of a sum must not depend on the kind of map.
        Map<String, Double> sorted = new TreeMap<>(weights);
        sorted.forEach((series, weight) -> {
            if (!Double.isFinite(weight)) {
                throw new IllegalArgumentException(
                        "the weight of '" + series + "' in the portfolio '" + name + "' is " + weight);
            }
        });
        if (sorted.values().stream().allMatch(weight -> weight == 0)) {
            throw new IllegalArgumentException("the portfolio '" + name + "' has no weight other than 0");
        }
        return new Weights(name, Allocation.Kind.GIVEN, sorted);
    }

    /** Returns the name that results carry. */
    public String name() {
        return allocation.name();
    }

    /** Their rules, once each has been checked to name only series of the panel. */
    static List<Allocation> on(ReturnPanel panel, List<Weights> portfolios) {
        portfolios.forEach(
                weights -> weights.allocation.requireAmong(panel.assets.byName().keySet()));
        return portfolios.stream().map(weights -> weights.allocation).toList();
    }

    @Override
    public String toString() {
        return name();
    }
}
