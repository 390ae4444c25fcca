package org.tailfit;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.correlation.Dcc;
import org.tailfit.internal.portfolio.Roster;
import org.tailfit.internal.risk.Dynamics;

/** A {@link PortfolioModel} with values for all its parameters, which can filter new data. Get one from {@link PortfolioFit#fitted} or {@link PortfolioModel#at}. */
public final class FittedPortfolioModel {
    private final PortfolioModel model;
    private final Map<String, FittedModel> series;
    private final Map<String, String> leftOut;
    final Dcc dcc;

    /** Gives Q after the fit's last day, if that is known. Few uses need it, so a new fit works it out only when asked. */
    private final @Nullable Supplier<double[][]> lastQ;

    FittedPortfolioModel(
            PortfolioModel model,
            Map<String, FittedModel> series,
            Dcc dcc,
            Map<String, String> leftOut,
            @Nullable Supplier<double[][]> lastQ) {
        this.lastQ = lastQ;
        this.model = model;
        this.series = Collections.unmodifiableMap(series);
        this.dcc = dcc;
        this.leftOut = leftOut;
    }

    /** Returns the model. */
    public PortfolioModel model() {
        return model;
    }

    /** Returns each series' own model by name, in the order of the target's rows. */
    public Map<String, FittedModel> series() {
        return series;
    }

    /** Returns the matrix that the correlations revert to. */
    public double[][] target() {
        return Arrays.stream(dcc.target).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns the weight of the latest residuals in the next correlations. */
    public double a() {
        return dcc.a;
    }

    /** Returns the weight of the latest correlations in the next. */
    public double b() {
        return dcc.b;
    }

    /**
     * Returns the matrix Q of the day after the fit's last, from which the correlations go on in data that follow the fit. Each row ends on the
     * diagonal. A model from {@link PortfolioModel#at} has none.
     */
    public Optional<double[][]> lastQ() {
        return Optional.ofNullable(lastQ)
                .map(Supplier::get)
                .map(q -> IntStream.range(0, q.length)
                        .mapToObj(i -> Arrays.copyOf(q[i], i + 1))
                        .toArray(double[][]::new));
    }

    /**
     * Returns this model with what another has kept of its fit: each series' {@link FittedModel#filterState} by name, and its {@link #lastQ}.
     *
     * @throws IllegalArgumentException if those do not suit this model
     */
    public FittedPortfolioModel withFilterState(Map<String, ? extends Map<?, ?>> states, double[][] q) {
        if (!states.keySet().equals(series.keySet())
                || q.length != series.size()
                || !IntStream.range(0, q.length)
                        .allMatch(i -> q[i].length == i + 1
                                && q[i][i] > 0
                                && Arrays.stream(q[i]).allMatch(Double::isFinite))) {
            throw new IllegalArgumentException(
                    "each series needs its state, and its row of Q up to a positive diagonal");
        }
        Map<String, FittedModel> own = new LinkedHashMap<>(series);
        own.replaceAll((name, fitted) -> fitted.withFilterState(Objects.requireNonNull(states.get(name))));
        double[][] copy = Arrays.stream(q).map(double[]::clone).toArray(double[][]::new);
        return new FittedPortfolioModel(model, own, dcc, leftOut, () -> copy);
    }

    /** The members that a panel has from the fit's first day on, and the reasons of all others. */
    Roster roster(ReturnPanel panel) {
        Map<String, Dynamics> members = new LinkedHashMap<>();
        series.forEach((name, own) -> members.put(name, own.dynamics));
        Roster roster = Roster.of(panel.assets, members);
        panel.series().stream()
                .map(Series::name)
                .filter(name -> !series.containsKey(name))
                .forEach(name -> roster.exclude(name, leftOut.getOrDefault(name, "the model was fitted without it")));
        return roster;
    }

    @Override
    public String toString() {
        return model + ", for " + series.size() + " series at a = " + a() + ", b = " + b();
    }
}
