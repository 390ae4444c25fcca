package org.tailfit.io;

import java.util.List;
import java.util.Optional;
import org.tailfit.FittedModel;
import org.tailfit.ReturnModel;
import org.tailfit.Status;
import org.tailfit.io.internal.result.FitRecord;

/** A fit that was loaded by {@link SavedFits}: its model, how it ended, and its estimates to the bit. */
public final class SavedFit {
    private final FitRecord record;

    SavedFit(FitRecord record) {
        this.record = record;
    }

    /** Returns the series' name. */
    public String series() {
        return record.series();
    }

    /** Returns the model that was fitted. */
    public ReturnModel model() {
        return record.model();
    }

    /** Returns how the fit ended. */
    public Status status() {
        return record.status();
    }

    /** Returns why the fit is not a success, or nothing if it is one. */
    public Optional<String> reason() {
        return Optional.ofNullable(record.reason());
    }

    /** Returns the fit's warnings. */
    public List<String> warnings() {
        return record.warnings();
    }

    /**
     * Returns the model at its estimates, to simulate or to forecast from.
     *
     * @throws IllegalStateException if the fit is not a success
     */
    public FittedModel fitted() {
        FittedModel fitted = record.fitted();
        if (fitted == null) {
            throw new IllegalStateException("the fit is " + status().label() + ": " + reason().orElse(""));
        }
        return fitted;
    }

    @Override
    public String toString() {
        return series() + ": " + model() + ", " + status().label();
    }
}
