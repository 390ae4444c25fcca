package org.tailfit.internal.correlation;

import java.util.Arrays;
import java.util.Optional;
import org.tailfit.internal.batch.Parallel;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.shared.Watch;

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
        return cholesky(correlations, leastShare).isPresent();
    }

    /** The rows of the lower Cholesky factor; nothing unless every pivot is above the least. Unlike a library's, this one can be cancelled. */
    private static Optional<double[][]> cholesky(double[][] matrix, double leastPivot) {
        ArrayKernels arrays = Kernels.create(false).arrays();
        double[][] lower = new double[matrix.length][];
        Arrays.setAll(lower, i -> Arrays.copyOf(matrix[i], i + 1));
        for (int from = 0; from < lower.length; from += TILE) {
            int to = Math.min(lower.length, from + TILE);
            for (int j = 0; j < to; j++) {
                Watch.check();
                for (int i = Math.max(from, j); i < to; i++) {
                    double rest = lower[i][j] - arrays.dot(lower[i], lower[j], 0, j);
                    if (i == j && !(rest > leastPivot)) {
                        return Optional.empty();
                    }
                    lower[i][j] = i == j ? Math.sqrt(rest) : rest / lower[j][j];
                }
            }
        }
        return Optional.of(lower);
    }

    /** The solution of {@code matrix x = right}; nothing unless the matrix is positive definite. */
    public static Optional<double[]> solve(double[][] matrix, double[] right) {
        return cholesky(matrix, 0).map(lower -> {
            ArrayKernels arrays = Kernels.create(false).arrays();
            double[] x = right.clone();
            for (int i = 0; i < x.length; i++) {
                x[i] = (x[i] - arrays.dot(lower[i], x, 0, i)) / lower[i][i];
            }
            for (int i = x.length - 1; i >= 0; i--) {
                x[i] /= lower[i][i];
                Loops.addScaled(-x[i], lower[i], x, 0, i);
            }
            return x;
        });
    }
}
