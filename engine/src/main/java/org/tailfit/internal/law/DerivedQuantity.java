package org.tailfit.internal.law;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A function of a model's parameters that is reported beside them.
 *
 * @param formula gives the function for a model, or nothing if the model has no such quantity
 */
public record DerivedQuantity(String name, Function<Places, Optional<ToDoubleFunction<double[]>>> formula) {
    /**
     * Where the parts of a model stand among its parameters; -1 for a part that it lacks.
     *
     * @param delta the coefficient of the volatility in the mean
     * @param logIntercept the intercept of an equation for the log of the variance
     */
    public record Places(int shape, int delta, int logIntercept, ToDoubleFunction<double[]> persistence) {}
}
