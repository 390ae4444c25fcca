package org.tailfit.internal.model;

import java.util.List;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.UnusableSeriesException;

/** A series' regressors, one observation at a time, as a {@link Stepper} takes them. */
public final class RegressorRows {
    private final double[][] columns;
    private final double[] row;

    public RegressorRows(Specification specification, Observations data) throws UnusableSeriesException {
        List<String> names = specification.regressors();
        columns = new double[names.size()][];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = data.regressor(names.get(j));
        }
        row = new double[columns.length];
    }

    private RegressorRows(double[][] columns) {
        this.columns = columns;
        row = new double[columns.length];
    }

    /** The same rows, for another thread. */
    public RegressorRows copy() {
        return new RegressorRows(columns);
    }

    /** The regressors of observation t, in an array that the next call overwrites. */
    public double[] at(int t) {
        for (int j = 0; j < row.length; j++) {
            row[j] = columns[j][t];
        }
        return row;
    }
}
