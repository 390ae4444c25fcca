package org.tailfit.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.RealizedMeasure;
import org.tailfit.internal.data.SeriesChecks;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Matrices;
import org.tailfit.internal.variance.VarianceModel;

/**
 * A model's lags and regressors, each standardized, and the series less its least-squares fit on those of the mean. The
 * first observations, which the likelihood is conditioned on, are left out.
 */
public final class Design {
    /** A standardized column: {@code (x - center)/scale}. */
    static final class Column {
        final double[] values;
        final double center;
        final double scale;

        Column(String name, double[] x, int from, int length, boolean centered) throws UnusableSeriesException {
            ArrayKernels arrays = Kernels.create(false).arrays();
            double mean = centered ? arrays.sum(x, from, from + length) / length : 0;
            values = new double[length];
            for (int t = 0; t < length; t++) {
                values[t] = x[from + t] - mean;
            }
            double spread = Math.sqrt(arrays.dot(values, values, 0, length) / length);
            if (!(spread > 1e-11 * Math.abs(mean) && spread < 1e140)) {
                throw new UnusableSeriesException(
                        name + " is constant or too large, so its coefficient cannot be estimated");
            }
            center = mean;
            scale = spread;
            for (int t = 0; t < length; t++) {
                values[t] /= spread;
            }
        }
    }

    public final List<Column> mean = new ArrayList<>();
    public final List<Column> variance = new ArrayList<>();
    public final List<Column> shape = new ArrayList<>();

    /** The least-squares coefficients of the mean's standardized columns, and what they leave of the series. */
    final double[] coefficients;

    public final double[] residuals;

    /** The means of products of the mean's columns. */
    final double[][] gram;

    /** Null unless the model has one. */
    final @Nullable RealizedMeasure measure;

    Design(Specification specification, Observations data) throws UnusableSeriesException {
        RealizedMeasure found = specification.measureIn(data);
        measure = found == null ? null : found.require(0);
        MeanModel model = specification.mean();
        int first = model.conditioned();
        int length = data.values.length - first;
        if (model.columns() > 0 || first > 0) {
            SeriesChecks.requireUsable(data.values, Arrays.stream(data.values).sum());
        }
        for (int lag = 1; lag <= model.ar(); lag++) {
            mean.add(new Column("lag " + lag + " of the series", data.values, first - lag, length, model.intercept()));
        }
        add(mean, model.regressors(), data, first, model.intercept());
        add(
                variance,
                specification.varianceRegressors(),
                data,
                first,
                specification.variance().intercept() == VarianceModel.Intercept.PLAIN);
        add(shape, specification.shape().regressors(), data, first, true);
        gram = new double[mean.size()][mean.size()];
        coefficients = new double[mean.size()];
        double[] values =
                first == 0 && mean.isEmpty() ? data.values : Arrays.copyOfRange(data.values, first, data.values.length);
        residuals = mean.isEmpty() ? values : regress(values);
    }

    /** The values of the mean's, the variance's, the shape's and the measure's columns. */
    List<double[][]> columns() {
        return List.of(
                values(mean), values(variance), values(shape), measure == null ? new double[0][] : measure.centered());
    }

    private static double[][] values(List<Column> columns) {
        double[][] values = new double[columns.size()][];
        Arrays.setAll(values, j -> columns.get(j).values);
        return values;
    }

    private static void add(List<Column> columns, List<String> names, Observations data, int first, boolean centered)
            throws UnusableSeriesException {
        for (String name : names) {
            columns.add(new Column(
                    "the regressor '" + name + "'", data.regressor(name), first, data.values.length - first, centered));
        }
    }

    private double[] regress(double[] y) throws UnusableSeriesException {
        ArrayKernels arrays = Kernels.create(false).arrays();
        int count = mean.size();
        DMatrixRMaj moments = new DMatrixRMaj(count, 1);
        for (int i = 0; i < count; i++) {
            moments.set(i, arrays.dot(mean.get(i).values, y, 0, y.length) / y.length);
            for (int j = 0; j < count; j++) {
                gram[i][j] = arrays.dot(mean.get(i).values, mean.get(j).values, 0, y.length) / y.length;
            }
        }
        DMatrixRMaj inverse = Matrices.invert(new DMatrixRMaj(gram));
        if (inverse == null) {
            throw new UnusableSeriesException("the mean's lags and regressors are collinear");
        }
        DMatrixRMaj solution = CommonOps_DDRM.mult(inverse, moments, null);
        double before = arrays.dot(y, y, 0, y.length);
        for (int i = 0; i < count; i++) {
            coefficients[i] = solution.get(i);
            for (int t = 0; t < y.length; t++) {
                y[t] -= coefficients[i] * mean.get(i).values[t];
            }
        }
        double average = arrays.sum(y, 0, y.length) / y.length;
        if (Arrays.stream(y).map(e -> (e - average) * (e - average)).sum() < 1e-22 * before) {
            throw new UnusableSeriesException("the mean's lags and regressors explain the series exactly");
        }
        return y;
    }
}
