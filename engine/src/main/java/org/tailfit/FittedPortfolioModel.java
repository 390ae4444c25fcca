package org.tailfit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import org.tailfit.internal.correlation.Dcc;
import org.tailfit.internal.portfolio.Roster;

/** A {@link PortfolioModel} with values for all its parameters, which can filter new data. Get one from {@link PortfolioFit#fitted} or {@link PortfolioModel#at}. */
public final class FittedPortfolioModel {
    private final PortfolioModel model;
    private final Map<String, FittedModel> series;
    private final Map<String, String> leftOut;
    final Dcc dcc;

    FittedPortfolioModel(PortfolioModel model, Map<String, FittedModel> series, Dcc dcc, Map<String, String> leftOut) {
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

    /** The members that a panel has, and the reasons of all others. */
    Roster roster(ReturnPanel panel) {
        Roster roster = new Roster(panel.assets);
        series.forEach((name, own) -> roster.admit(name, own.dynamics));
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
