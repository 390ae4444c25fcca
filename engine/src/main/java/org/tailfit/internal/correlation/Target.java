package org.tailfit.internal.correlation;

import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.kernel.ArrayKernels;

/** The correlation matrix C that the dynamic correlations revert to. */
public final class Target {
    /** A series with less of its variance unexplained by the others is a combination of them, but for rounding. */
    private static final double LEAST_OWN_SHARE = 1e-9;

    private Target() {}

    /** The sample correlation of the residuals, or that of their shrunk covariance. */
    public static double[][] of(Residuals residuals, boolean shrunk, Resources resources)
            throws UnusableSeriesException {
        if (!shrunk && residuals.series() >= residuals.days()) {
            throw new UnusableSeriesException("the sample correlations of " + residuals.series() + " series over "
                    + residuals.days() + " days are singular; use the shrunk target");
        }
        double[][] rows = SymmetricMatrices.transposed(residuals.byDay);
        Backfill.complete(rows, residuals.present, resources);
        ArrayKernels arrays = resources.kernelsOfWorker().arrays();
        for (double[] row : rows) {
            double mean = arrays.sum(row, 0, row.length) / row.length;
            for (int t = 0; t < row.length; t++) {
                row[t] -= mean;
            }
        }
        double[][] target = SymmetricMatrices.toUnitDiagonal(
                shrunk ? Shrinkage.covariance(rows, resources) : SymmetricMatrices.crossProducts(rows, 1, resources));
        if (!shrunk && !SymmetricMatrices.isDefinite(target, LEAST_OWN_SHARE)) {
            throw new UnusableSeriesException(
                    "the sample correlations are singular, because the residuals of some series are a combination of others'; use the shrunk target");
        }
        return target;
    }
}
