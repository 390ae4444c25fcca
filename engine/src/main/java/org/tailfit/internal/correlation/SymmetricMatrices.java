package org.tailfit.internal.correlation;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.tailfit.internal.batch.Parallel;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Loops;

/** Large symmetric matrices, as arrays of rows. No entry's bits depend on the number of threads. */
public final class SymmetricMatrices {
    /** So many rows stay in the second-level cache while all others pass by. */
    static final int TILE = 16;

    private SymmetricMatrices() {}

    /** The matrix of {@code sum_k weights[k] rows[i][k] rows[j][k]}. */
    static double[][] crossProducts(double[][] rows, double[] weights, Resources resources) {
        double[][] products = new double[rows.length][rows.length];
        int tiles = (rows.length + TILE - 1) / TILE;
        Parallel.forEach(tiles, resources, item -> {
            // The last rows are the longest work, and go first.
            int from = (tiles - 1 - item) * TILE;
            double[][] weighted = new double[Math.min(TILE, rows.length - from)][weights.length];
            for (int i = 0; i < weighted.length; i++) {
                Loops.multiply(1, weights, rows[from + i], weighted[i], 0, weights.length);
            }
            ArrayKernels arrays = resources.kernelsOfWorker().arrays();
            for (int j = 0; j < from + weighted.length; j++) {
                for (int i = Math.max(from, j); i < from + weighted.length; i++) {
                    products[i][j] = arrays.dot(weighted[i - from], rows[j], 0, weights.length);
                    products[j][i] = products[i][j];
                }
            }
        });
        return products;
    }

    /** The same with one weight for every column. */
    static double[][] crossProducts(double[][] rows, double weight, Resources resources) {
        double[] weights = new double[rows[0].length];
        Arrays.fill(weights, weight);
        return crossProducts(rows, weights, resources);
    }

    /** The transpose of any matrix. */
    static double[][] transposed(double[][] rows) {
        double[][] columns = new double[rows[0].length][rows.length];
        for (int from = 0; from < rows.length; from += TILE) {
            for (int j = 0; j < columns.length; j++) {
                for (int i = from; i < Math.min(rows.length, from + TILE); i++) {
                    columns[j][i] = rows[i][j];
                }
            }
        }
        return columns;
    }

    /** Turns a covariance matrix into its correlations, in place. */
    static double[][] toUnitDiagonal(double[][] matrix) {
        double[] scales = new double[matrix.length];
        Arrays.setAll(scales, i -> 1 / Math.sqrt(matrix[i][i]));
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                matrix[i][j] = i == j ? 1 : matrix[i][j] * (scales[i] * scales[j]);
            }
        }
        return matrix;
    }

    /** Whether a correlation matrix leaves more than this share of each series' variance unexplained by those before it. */
    public static boolean isDefinite(double[][] correlations, double leastShare) {
        DMatrixRMaj factor = new DMatrixRMaj(correlations);
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(correlations.length, true);
        if (!cholesky.decompose(factor)) {
            return false;
        }
        DMatrixRMaj lower = cholesky.getT(null);
        return IntStream.range(0, correlations.length).allMatch(i -> lower.get(i, i) * lower.get(i, i) > leastShare);
    }

    /** The solution of {@code matrix x = right}; nothing unless the matrix is positive definite. */
    public static Optional<double[]> solve(double[][] matrix, double[] right) {
        DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
        return CommonOps_DDRM.solveSPD(new DMatrixRMaj(matrix), new DMatrixRMaj(right), solution)
                ? Optional.of(solution.data)
                : Optional.empty();
    }
}
