package org.tailfit;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The log-likelihood of one series and model at one point of a {@link Grid}. */
public final class GridPoint {
    private final Fit fit;
    private final double[] parameters;
    private final double logLikelihood;
    private final Status status;
    private final @Nullable String reason;

    GridPoint(Fit fit, double[] parameters, double logLikelihood, Status status, @Nullable String reason) {
        this.fit = fit;
        this.parameters = parameters;
        this.logLikelihood = logLikelihood;
        this.status = status;
        this.reason = reason;
    }

    /** Returns the unrestricted fit, which names the series and model and is shared by all their points. */
    public Fit fit() {
        return fit;
    }

    /** Returns a parameter's value here, whether it is an axis or not; NaN if there is none. */
    public double parameter(String name) {
        return parameters[fit.model().indexOf(name)];
    }

    /** Returns the log-likelihood here; NaN if the point failed. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** Returns the status of the fit that gave the other parameters: this point's if profiled, else the overall one. */
    public Status status() {
        return status;
    }

    /** Returns why the status is not a success, or nothing if it is one. */
    public Optional<String> reason() {
        return Optional.ofNullable(reason);
    }

    @Override
    public String toString() {
        return fit.series() + " " + Arrays.toString(parameters) + ": " + logLikelihood + ", " + status.label();
    }
}
