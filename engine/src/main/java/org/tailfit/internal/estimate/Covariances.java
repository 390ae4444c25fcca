package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.optimize.Summit;

/**
 * The three covariances of the estimates, in the user's units, over all parameters. An entry is NaN where its parameter
 * is fixed, on a bound or unidentified, or where the matrix behind it is singular.
 */
public final class Covariances {
    /** Past this factor between a variance and its conditional variance, measuring error rules the inverse. */
    private static final double MOST_INFLATION = 1e8;

    /** The inverse of minus the Hessian, M. */
    public final double[][] hessian;

    /** The inverse of the sum of outer products of scores, V. */
    public final double[][] outerProduct;

    /** M^-1 V M^-1. */
    public final double[][] robust;

    private boolean hessianSingular;
    private boolean outerProductSingular;

    /** All NaN. */
    Covariances(int count) {
        hessian = undefined(count);
        outerProduct = undefined(count);
        robust = undefined(count);
    }

    /** At a verified summit, among the optimizer's coordinates {@code interior}. */
    static Covariances at(Problem problem, Summit summit, int[] interior) {
        Covariances result = new Covariances(problem.parameters.size());
        int n = interior.length;
        if (n == 0) {
            return result;
        }
        double[][] outer = new double[problem.free.length][problem.free.length];
        problem.guessCurvature(summit.point, outer);
        DMatrixRMaj v = select(outer, interior);
        DMatrixRMaj vInverse = invert(v);
        DMatrixRMaj mInverse = invert(select(summit.curvature, interior));
        result.outerProductSingular = vInverse == null;
        result.hessianSingular = mInverse == null;
        if (vInverse != null) {
            toUser(vInverse, problem, summit, interior, result.outerProduct);
        }
        if (mInverse != null) {
            toUser(mInverse, problem, summit, interior, result.hessian);
            DMatrixRMaj sandwich = CommonOps_DDRM.mult(CommonOps_DDRM.mult(mInverse, v, null), mInverse, null);
            toUser(sandwich, problem, summit, interior, result.robust);
        }
        return result;
    }

    /** What could not be had, in words. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (hessianSingular) {
            warnings.add(
                    "no se or robust_se: the likelihood is flat in some direction, so the estimates are not unique");
        }
        if (outerProductSingular) {
            warnings.add("no opg_se: the outer product of the scores is singular");
        }
        return warnings;
    }

    private static double[][] undefined(int count) {
        double[][] matrix = new double[count][count];
        for (double[] row : matrix) {
            Arrays.fill(row, Double.NaN);
        }
        return matrix;
    }

    private static DMatrixRMaj select(double[][] matrix, int[] indexes) {
        DMatrixRMaj part = new DMatrixRMaj(indexes.length, indexes.length);
        for (int i = 0; i < indexes.length; i++) {
            for (int j = 0; j < indexes.length; j++) {
                part.set(i, j, matrix[indexes[i]][indexes[j]]);
            }
        }
        return part;
    }

    /** The inverse of a positive definite matrix; null if it is singular or nearly so. */
    public static @Nullable DMatrixRMaj invert(DMatrixRMaj matrix) {
        DMatrixRMaj inverse = matrix.copy();
        if (!CommonOps_DDRM.invertSPD(matrix, inverse)) {
            return null;
        }
        for (int i = 0; i < matrix.numRows; i++) {
            double inflation = inverse.get(i, i) * matrix.get(i, i);
            if (!(inflation > 0 && inflation < MOST_INFLATION)) {
                return null;
            }
        }
        return inverse;
    }

    private static void toUser(DMatrixRMaj covariance, Problem problem, Summit summit, int[] interior, double[][] out) {
        double[] factor = new double[interior.length];
        for (int i = 0; i < interior.length; i++) {
            int k = interior[i];
            factor[i] = problem.stretch(summit.point, k)
                    * problem.likelihood.units().factor(problem.free[k]);
        }
        for (int i = 0; i < interior.length; i++) {
            for (int j = 0; j <= i; j++) {
                int r = problem.free[interior[i]];
                int c = problem.free[interior[j]];
                out[r][c] = covariance.get(i, j) * factor[i] * factor[j];
                out[c][r] = out[r][c];
            }
        }
    }
}
