package org.tailfit.internal.optimize;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Repairs a measured curvature that is not positive definite. */
final class Indefinite {
    private static final double LEAST_EIGENVALUE = 1e-8;

    private Indefinite() {}

    /**
     * Replaces the eigenvalues of b, among the first {@code count} of the given coordinates, by their absolute values.
     * Returns the direction of least curvature, about one unit of curvature long. {@code scale} holds the square roots of
     * typical diagonal entries.
     */
    static double[] repair(double[][] b, int[] coordinates, int count, double[] scale) {
        DMatrixRMaj scaled = new DMatrixRMaj(count, count);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                int r = coordinates[i];
                int c = coordinates[j];
                scaled.set(i, j, b[r][c] / (scale[r] * scale[c]));
                b[r][c] = 0;
            }
        }
        double[] weakest = new double[b.length];
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(count, true, true);
        if (!eigen.decompose(scaled)) {
            for (int i = 0; i < count; i++) {
                b[coordinates[i]][coordinates[i]] = scale[coordinates[i]] * scale[coordinates[i]];
            }
            return weakest;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            double value = eigen.getEigenvalue(k).real;
            double size = Math.max(Math.abs(value), LEAST_EIGENVALUE);
            DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(k));
            for (int i = 0; i < count; i++) {
                int r = coordinates[i];
                for (int j = 0; j < count; j++) {
                    int c = coordinates[j];
                    b[r][c] += size * vector.get(i) * vector.get(j) * scale[r] * scale[c];
                }
                if (value < least) {
                    weakest[r] = vector.get(i) / (scale[r] * Math.sqrt(Math.max(size, 1e-4)));
                }
            }
            least = Math.min(least, value);
        }
        return weakest;
    }
}
