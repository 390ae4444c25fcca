package org.tailfit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.likelihood.FilterState;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.risk.Dynamics;
import org.tailfit.internal.risk.StationaryStart;
import org.tailfit.internal.shared.PlainValue;

/** A model with values for all its parameters: what a forecast or a simulation needs. Get one from {@link ReturnModel#at}. */
public final class FittedModel {
    private final ReturnModel model;
    private final double[] parameters;
    final Dynamics dynamics;

    /** Kept once found, since its quadrature costs as much as drawing many thousand values. */
    private volatile @Nullable StationaryStart startWithoutRegressors;

    FittedModel(ReturnModel model, double[] parameters, Dynamics dynamics) {
        this.model = model;
        this.parameters = parameters;
        this.dynamics = dynamics;
    }

    /** Returns the model. */
    public ReturnModel model() {
        return model;
    }

    /** Returns the values, in the order of {@link ReturnModel#parameterNames}. */
    public double[] parameters() {
        return parameters.clone();
    }

    /**
     * Returns what the model keeps of the fit that it came from, as the text, numbers and lists of a saved record: where its sample began and
     * ended, its start-up values and its last state. With these, no value of a filter or forecast depends on later data. A model from
     * {@link ReturnModel#at} has none, and the map is then empty.
     */
    public Map<String, Object> filterState() {
        return dynamics.state == null ? Map.of() : dynamics.state.toPlain();
    }

    /**
     * Returns this model with what {@link #filterState} gave.
     *
     * @throws IllegalArgumentException if that is not a state of this model
     */
    public FittedModel withFilterState(Map<?, ?> state) {
        return with(
                state.isEmpty() ? null : FilterState.of(dynamics.specification, new PlainValue("filter_state", state)));
    }

    FittedModel with(@Nullable FilterState state) {
        return new FittedModel(model, parameters, new Dynamics(dynamics.specification, dynamics.theta, state));
    }

    /** Returns the names of the regressors whose values a forecast or a simulation must be given. */
    public List<String> regressors() {
        return dynamics.specification.regressors();
    }

    /**
     * Returns one whole series of a {@link #simulation}, whose {@link Simulation#warnings} apply to it. The same seed and stream
     * give the same series, and other streams of a seed give independent ones.
     *
     * @param regressors at least {@code length} values of each of {@link #regressors}
     * @throws IllegalArgumentException if a regressor is missing, or the variance does not stay positive and finite
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public double[] simulate(int length, long seed, long stream, Map<String, double[]> regressors) {
        PrimitiveIterator.OfDouble series = simulation(length, regressors).series(seed, stream);
        double[] values = new double[length];
        Arrays.setAll(values, t -> series.nextDouble());
        if (Double.isNaN(values[length - 1])) {
            throw new IllegalArgumentException(
                    "the simulated series explodes, or its variance turns negative, at these parameters");
        }
        return values;
    }

    /**
     * Returns a source of simulated series of this length.
     *
     * @param regressors at least {@code length} values of each of {@link #regressors}
     * @throws IllegalArgumentException if the length is not positive, or a regressor is missing
     */
    public Simulation simulation(int length, Map<String, double[]> regressors) {
        if (length < 1) {
            throw new IllegalArgumentException("the length must be at least 1, not " + length);
        }
        RegressorRows rows = rows(regressors, length);
        StationaryStart start = startWithoutRegressors;
        if (start == null) {
            start = new StationaryStart(dynamics, rows.at(0));
            startWithoutRegressors = regressors().isEmpty() ? start : null;
        }
        return new Simulation(length, rows, start);
    }

    RegressorRows rows(Map<String, double[]> regressors, int length) {
        Observations future = new Observations(new double[0], future(regressors, length));
        return Attempt.orReject(() -> new RegressorRows(dynamics.specification, future));
    }

    /** The first values of each regressor that the model uses. */
    Map<String, double[]> future(Map<String, double[]> regressors, int length) {
        Map<String, double[]> used = new HashMap<>();
        for (String name : regressors()) {
            double[] column = regressors.getOrDefault(name, new double[0]);
            if (column.length < length) {
                throw new IllegalArgumentException("the model needs " + length + " future values of the regressor '"
                        + name + "', and has " + column.length);
            }
            used.put(name, Arrays.copyOf(column, length));
        }
        return used;
    }

    @Override
    public String toString() {
        return model + " at " + Arrays.toString(parameters);
    }
}
