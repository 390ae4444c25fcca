package org.tailfit.internal.model;

import java.util.List;
import org.tailfit.internal.distribution.Parameter;
import org.tailfit.internal.kernel.Kernels;

/** A model of the conditional variance. Implementations are immutable. */
public interface VarianceModel {

    List<Parameter> parameters();

    /** How many past values the recursion reads; at least 1. */
    int lags();

    /** One thread's recursion, whose parameters start at index {@code at} and whose blocks fit in {@code capacity}. */
    Recursion recursion(Kernels kernels, int at, int capacity);

    /** Enters how its parameters, from index {@code at}, change when the data are multiplied by {@code scale}. */
    void enterUnits(Units units, int at, double scale);

    /**
     * Values to start estimation from, for data whose typical variance is {@code level}: first the one that suits daily
     * returns, then one near each other kind of maximum that the model is known to have.
     */
    List<double[]> starts(double level);

    /** The values at which the variance is {@code level} throughout. */
    double[] flat(double level);

    /** The smaller models that this one contains when its other parameters are 0. */
    default List<VarianceModel> nested() {
        return List.of();
    }

    /** The rate at which a shock to the variance decays; NaN for a model with no memory. */
    double persistence(double[] theta, int at);
}
