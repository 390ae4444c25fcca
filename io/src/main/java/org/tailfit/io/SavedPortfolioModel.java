package org.tailfit.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tailfit.FittedPortfolioModel;
import org.tailfit.PortfolioFit;
import org.tailfit.Status;
import org.tailfit.io.internal.output.WholeFile;
import org.tailfit.io.internal.result.PortfolioRecord;
import org.tailfit.io.internal.result.PortfolioRecords;
import org.tailfit.io.internal.table.Recipe;

/** A portfolio model as {@code tailfit portfolio --save} writes it, with its estimates to the bit. Every later release can read it. */
public final class SavedPortfolioModel {
    private final PortfolioRecord record;

    private SavedPortfolioModel(PortfolioRecord record) {
        this.record = record;
    }

    /**
     * Saves a fit. A file that is there already is replaced only once all has been written.
     *
     * @throws IllegalStateException if the fit is not a success
     */
    public static void write(Path file, PortfolioFit fit) throws IOException {
        if (!fit.status().isSuccess()) {
            throw new IllegalStateException(
                    "the fit is " + fit.status().label() + ": " + fit.reason().orElse(""));
        }
        WholeFile.replace(file, writer -> PortfolioRecords.write(PortfolioRecord.of(fit, Recipe.PLAIN), writer));
    }

    /**
     * Loads a model.
     *
     * @throws IOException if the file cannot be read, or is not a whole saved model; the message names the line
     */
    public static SavedPortfolioModel read(Path file) throws IOException {
        return new SavedPortfolioModel(SavedFiles.read(file, PortfolioRecords::read));
    }

    /** Returns how the fit ended, which is a success. */
    public Status status() {
        return record.status();
    }

    /** Returns the fit's warnings, without those about gaps and series left out, which a forecast gives for its own data. */
    public List<String> warnings() {
        return record.warnings();
    }

    /** Returns why each series that the fit left out is not in the model, by name. */
    public Map<String, String> leftOut() {
        return Collections.unmodifiableMap(record.leftOut());
    }

    /** Returns the model at its estimates, to forecast from. */
    public FittedPortfolioModel fitted() {
        return Objects.requireNonNull(record.fitted());
    }

    @Override
    public String toString() {
        return fitted().toString();
    }
}
