package org.tailfit;

import java.util.Locale;
import org.tailfit.internal.estimate.Estimation;

/** How a fit ended. */
public enum Status {
    /** A verified maximum with every estimated parameter inside its bounds. */
    CONVERGED,
    /** A verified maximum with a parameter on its bound. This is a success. */
    BOUNDARY,
    /** The estimates are the best point found, which is not a maximum to rely on. */
    NOT_CONVERGED,
    /** There are no estimates, because of the data. */
    FAILED,
    /**
     * There is no result, because of a defect in tailfit and not in the data. The reason names the exception, and its stack trace
     * goes to the {@link System.Logger} {@code org.tailfit}.
     */
    FAULT;

    /** Returns whether this is {@link #CONVERGED} or {@link #BOUNDARY}. */
    public boolean isSuccess() {
        return this == CONVERGED || this == BOUNDARY;
    }

    /** Returns whether a fit with this status has numbers, which it does unless it is {@link #FAILED} or a {@link #FAULT}. */
    public boolean hasEstimates() {
        return this != FAILED && this != FAULT;
    }

    /** Returns the status's name in results. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Status of(Estimation.Verdict verdict) {
        return switch (verdict) {
            case CONVERGED -> CONVERGED;
            case BOUNDARY -> BOUNDARY;
            case NOT_CONVERGED -> NOT_CONVERGED;
            case FAILED -> FAILED;
            case FAULT -> FAULT;
        };
    }
}
