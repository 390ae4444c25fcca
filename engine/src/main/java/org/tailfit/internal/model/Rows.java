package org.tailfit.internal.model;

import java.util.List;

/** A series' regressors, one observation at a time, as a {@link Walker} takes them. */
public final class Rows {
    private final double[][] columns;
    private final double[] row;

    public Rows(Specification specification, Observations data) throws UnusableSeriesException {
        List<String> names = specification.regressors();
        columns = new double[names.size()][];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = data.regressor(names.get(j));
        }
        row = new double[columns.length];
    }

    private Rows(double[][] columns) {
        this.columns = columns;
        row = new double[columns.length];
    }

    /** The same rows, for another thread. */
    public Rows copy() {
        return new Rows(columns);
    }

    /** The regressors of observation t, in an array that the next call overwrites. */
    public double[] at(int t) {
        for (int j = 0; j < row.length; j++) {
            row[j] = columns[j][t];
        }
        return row;
    }
}
