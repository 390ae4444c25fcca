package org.tailfit;

import java.util.List;
import java.util.Optional;

/** The result of fitting any {@link ReturnModel} to one series. Check its {@link #status} before using its numbers. */
public sealed interface FitResult permits Fit, MixtureFit {
    /** Returns the series' name. */
    String series();

    /** Returns the model that was fitted. */
    ReturnModel model();

    /** Returns how the fit ended. */
    Status status();

    /** Returns why the fit is not a success, or nothing if it is one. */
    Optional<String> reason();

    /** Returns what else a user should know, in words. */
    List<String> warnings();

    /** Returns the same warnings with their codes. */
    List<Warning> codedWarnings();

    /** Returns the number of observations in the likelihood. */
    int observations();

    /** Returns the date of the series' first value, or nothing if it {@link Series#withDates has no dates}. */
    default Optional<String> firstDate() {
        return Optional.empty();
    }

    /** Returns the date of its last value. */
    default Optional<String> lastDate() {
        return Optional.empty();
    }

    /** Returns the log-likelihood at the estimates, constants included, in the data's units. */
    double logLikelihood();

    /** Returns {@code 2 k - 2 logLikelihood}, where k counts the free parameters. */
    double aic();

    /** Returns {@code k ln(n) - 2 logLikelihood}. */
    double bic();

    /** Returns every parameter, in the order of {@link ReturnModel#parameterNames}. */
    List<Estimate> estimates();

    /**
     * Returns one parameter.
     *
     * @throws IllegalArgumentException if the model has no such parameter
     */
    Estimate estimate(String parameter);

    /** Returns the estimates' values, in the order of {@link ReturnModel#parameterNames}. */
    double[] parameters();

    /**
     * Returns the model at its estimates and with its {@link FittedModel#filterState}, to simulate or to forecast from.
     *
     * @throws IllegalStateException if the fit is not a success
     */
    default FittedModel fitted() {
        if (!status().isSuccess()) {
            throw new IllegalStateException("the fit is " + status().label() + ": " + reason().orElse(""));
        }
        return model().at(parameters());
    }
}
