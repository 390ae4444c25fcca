package org.tailfit.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;

/** Least squares by Gram and Schmidt's method, one column at a time. A column that adds nothing to those before it is left out. */
public final class Projection {
    /** A column is left out if less than this share of its length is new. */
    private static final double NEW_SHARE = 1e-7;

    private final ArrayKernels arrays = Kernels.create(false).arrays();
    private final List<double[]> basis = new ArrayList<>();
    private final double[] residuals;

    /** How many of the first rows are fitted. */
    private final int rows;

    public Projection(double[] y) {
        this(y, y.length);
    }

    /** Fits the first rows alone. The others get their residuals from the same coefficients. */
    public Projection(double[] y, int rows) {
        residuals = y.clone();
        this.rows = rows;
    }

    /** Adds a column. The result has the sign of its coefficient, and its square is what it newly explains; 0 if it is left out. */
    public double add(double[] column) {
        double[] rest = column.clone();
        for (double[] unit : basis) {
            Loops.addScaled(-dot(unit, rest), unit, rest, 0, rest.length);
        }
        double length = Math.sqrt(dot(rest, rest));
        if (!(length > NEW_SHARE * Math.sqrt(dot(column, column)))) {
            return 0;
        }
        Arrays.setAll(rest, t -> rest[t] / length);
        basis.add(rest);
        double component = dot(rest, residuals);
        Loops.addScaled(-component, rest, residuals, 0, rest.length);
        return component;
    }

    /** The number of columns that count. */
    public int rank() {
        return basis.size();
    }

    public double residual(int row) {
        return residuals[row];
    }

    double residualSquares() {
        return dot(residuals, residuals);
    }

    private double dot(double[] x, double[] y) {
        return arrays.dot(x, y, 0, rows);
    }
}
