package org.tailfit.internal.optimize;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Small dense matrices, outside the hot path. */
public final class Matrices {
    /** Past this factor between a variance and its conditional variance, measuring error rules the inverse. */
    private static final double MOST_INFLATION = 1e8;

    private Matrices() {}

    /** The inverse of a positive definite matrix; null if it is singular or nearly so. */
    public static @Nullable DMatrixRMaj invert(DMatrixRMaj matrix) {
        DMatrixRMaj inverse = matrix.createLike();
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

    /** The given rows and the same columns. */
    public static DMatrixRMaj select(double[][] matrix, int[] indexes) {
        DMatrixRMaj part = new DMatrixRMaj(indexes.length, indexes.length);
        for (int i = 0; i < indexes.length; i++) {
            for (int j = 0; j < indexes.length; j++) {
                part.set(i, j, matrix[indexes[i]][indexes[j]]);
            }
        }
        return part;
    }

    /** Returns a b a'. */
    public static DMatrixRMaj sandwich(DMatrixRMaj a, DMatrixRMaj b) {
        return sandwich(a, b, new DMatrixRMaj(a.numRows, b.numCols), new DMatrixRMaj(a.numRows, a.numRows));
    }

    /** The same in {@code result}, which may be b itself. {@code half} is scratch space. */
    public static DMatrixRMaj sandwich(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj half, DMatrixRMaj result) {
        return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(a, b, half), a, result);
    }
}
