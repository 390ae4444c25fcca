package org.tailfit.internal.diagnostics;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.optimize.Matrices;
import org.tailfit.internal.shared.Watch;

/** The auxiliary regressions of the tests. */
final class Regression {
    private Regression() {}

    /** The share of y's variance that a constant and the columns explain; NaN if they are collinear. */
    static double rSquared(double[] y, List<double[]> columns) {
        ArrayKernels arrays = Kernels.create(false).arrays();
        double[] target = SeriesTests.standardized(y);
        List<double[]> x = columns.stream().map(SeriesTests::standardized).toList();
        DMatrixRMaj gram = new DMatrixRMaj(x.size(), x.size());
        DMatrixRMaj moments = new DMatrixRMaj(1, x.size());
        for (int i = 0; i < x.size(); i++) {
            moments.set(i, arrays.dot(x.get(i), target, 0, y.length) / y.length);
            for (int j = 0; j <= i; j++) {
                Watch.check();
                gram.set(i, j, arrays.dot(x.get(i), x.get(j), 0, y.length) / y.length);
                gram.set(j, i, gram.get(i, j));
            }
        }
        DMatrixRMaj inverse = Matrices.invert(gram);
        return inverse == null ? Double.NaN : Math.min(1, CommonOps_DDRM.trace(Matrices.sandwich(moments, inverse)));
    }
}
