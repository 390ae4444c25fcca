package org.tailfit;

import java.util.List;

/** Anything that can be fitted to returns and then forecast: a {@link Model} or a {@link MixtureModel}. */
public sealed interface ReturnModel permits Model, MixtureModel {

    /** Returns the names of all parameters. */
    List<String> parameterNames();

    /**
     * Returns this model at given values, such as saved estimates, in the order of {@link #parameterNames}.
     *
     * @throws IllegalArgumentException if a value is missing or outside its range
     */
    FittedModel at(double... parameters);
}
