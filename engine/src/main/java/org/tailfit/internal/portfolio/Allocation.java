package org.tailfit.internal.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tailfit.internal.correlation.SymmetricMatrices;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.message.Notice;

/**
 * A rule for a portfolio's weights.
 *
 * @param given by name, if that is the kind
 */
public record Allocation(String name, Kind kind, Map<String, Double> given) {
    /** From so many stocks on, the forecast variance of the minimum-variance portfolio was a fifth too low, beside that of equal weights. */
    private static final int MANY_SERIES = 20;

    private static final Notice UNDERSTATED = Notice.Code.UNDERSTATED_RISK.with(
            "weights of minimum variance exploit the errors of the matrix that they come from, so with many series their forecast variance and VaR are too small; a backtest shows by how much");

    /** Where the weights come from. */
    public enum Kind {
        EQUAL,
        MINIMUM_VARIANCE,
        GIVEN
    }

    /**
     * What the rule makes of a roster.
     *
     * @param weights by member, with those of copies moved to their originals
     * @param held the weights that are not 0 by name, with no such move
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    record Holdings(double[] weights, Map<String, Double> held, List<Notice> warnings) {}

    /** Throws if a weight is on a series that is not among these. */
    public void requireAmong(Set<String> names) {
        List<String> unknown = given.keySet().stream()
                .filter(series -> !names.contains(series))
                .toList();
        if (!unknown.isEmpty()) {
            throw new IllegalArgumentException(
                    "the portfolio '" + name + "' names series that the data do not have: " + Roster.some(unknown));
        }
    }

    /** The weights, given the next day's correlations and variances of the members. */
    Holdings among(Roster roster, Supplier<double[][]> correlations, double[] variances)
            throws UnusableSeriesException {
        List<String> names = roster.names();
        if (kind == Kind.GIVEN) {
            return placed(roster, names);
        }
        double[] raw = kind == Kind.EQUAL
                ? Arrays.stream(variances).map(variance -> 1).toArray()
                : leastVariance(correlations.get(), variances);
        double total = Arrays.stream(raw).sum();
        double[] weights = Arrays.stream(raw).map(weight -> weight / total).toArray();
        Map<String, Double> held = new LinkedHashMap<>();
        IntStream.range(0, weights.length).forEach(i -> held.put(names.get(i), weights[i]));
        return new Holdings(
                weights,
                held,
                kind == Kind.MINIMUM_VARIANCE && weights.length >= MANY_SERIES ? List.of(UNDERSTATED) : List.of());
    }

    /** Weights in proportion to {@code H^-1 1}, solved on the correlations, whose scale does not depend on the units. */
    private static double[] leastVariance(double[][] correlations, double[] variances) throws UnusableSeriesException {
        double[] precisions = Arrays.stream(variances)
                .map(variance -> 1 / Math.sqrt(variance))
                .toArray();
        double[] weights = SymmetricMatrices.solve(correlations, precisions)
                .orElseThrow(() -> new UnusableSeriesException(
                        "the covariance matrix is too near singular to have weights of minimum variance"));
        Arrays.setAll(weights, i -> weights[i] * precisions[i]);
        return weights;
    }

    private Holdings placed(Roster roster, List<String> names) throws UnusableSeriesException {
        Map<String, Double> held = new LinkedHashMap<>(given);
        held.values().removeIf(weight -> weight == 0);
        double[] weights = names.stream()
                .mapToDouble(series -> held.getOrDefault(series, 0.0))
                .toArray();
        List<Notice> warnings = new ArrayList<>();
        for (Map.Entry<String, String> absent : roster.leftOut().entrySet()) {
            Double weight = held.get(absent.getKey());
            if (weight != null) {
                Copies.Copy copy = roster.standIn(absent.getKey())
                        .orElseThrow(() -> new UnusableSeriesException("it holds " + absent.getKey()
                                + ", which is left out of the model because " + absent.getValue()));
                weights[names.indexOf(copy.original())] += copy.factor() * weight;
                warnings.add(Notice.Code.LEFT_OUT.with("the weight of " + absent.getKey() + " is carried by "
                        + copy.original() + ", as " + copy.description()));
            }
        }
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw new UnusableSeriesException("its weights cancel, so it has no risk");
        }
        return new Holdings(weights, held, warnings);
    }
}
