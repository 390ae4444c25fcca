package org.tailfit.internal.data;

/** A series that no model can be fitted to. The message is the reason given to the user. */
public final class UnusableSeriesException extends Exception {
    private static final long serialVersionUID = 1;

    public UnusableSeriesException(String reason) {
        super(reason, null, false, false);
    }
}
