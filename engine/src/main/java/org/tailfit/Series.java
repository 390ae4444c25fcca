package org.tailfit;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.model.UnusableSeriesException;

/** A named series of returns, oldest first, in any units and without gaps. */
public final class Series {
    private final String name;
    private final double[] values;
    private final @Nullable String defect;

    private Series(String name, double[] values, @Nullable String defect) {
        this.name = Objects.requireNonNull(name, "name");
        this.values = values;
        this.defect = defect;
    }

    /** Returns a series of these values. A NaN or an infinity among them fails its fits, with the place named. */
    public static Series of(String name, double[] values) {
        return new Series(name, values.clone(), null);
    }

    /** Returns a stand-in for a series that could not be read. It keeps its place in a batch and fails with this reason. */
    public static Series unusable(String name, String reason) {
        return new Series(name, new double[0], Objects.requireNonNull(reason, "reason"));
    }

    /** Returns the name that results carry. */
    public String name() {
        return name;
    }

    /** Returns the number of values. */
    public int size() {
        return values.length;
    }

    /** Returns a copy of the values. */
    public double[] values() {
        return values.clone();
    }

    /** The values themselves, which the caller must not change. */
    double[] data() throws UnusableSeriesException {
        if (defect != null) {
            throw new UnusableSeriesException(defect);
        }
        return values;
    }

    @Override
    public String toString() {
        return name + " (" + values.length + " values)";
    }
}
