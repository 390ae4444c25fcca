package org.tailfit.internal.mixture;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.GaussianKernel;

/**
 * The CECF estimator's asymptotic covariance {@code A^-1 B A^-1} for one observation, in closed form. With f_c the
 * mixture with c added to every variance, A is the integral of {@code grad f_b grad f_b'}, and B the variance of {@code
 * grad f_2b(R)} for R drawn from the mixture. Both are sums of derivatives of Gaussians.
 *
 * <p>Matrices are over the free parameters: all weights but the last, the means and the variances.
 */
public final class CecfCovariance {
    /** Below this share of its diagonal entry, a pivot is mostly rounding error. */
    private static final double LEAST_PIVOT = 1e-11;

    private final DMatrixRMaj factorA;
    private final DMatrixRMaj factorB;

    private CecfCovariance(DMatrixRMaj factorA, DMatrixRMaj factorB) {
        this.factorA = factorA;
        this.factorB = factorB;
    }

    /** The covariance at b, or nothing if it is singular in floating point, as it becomes when b grows. */
    public static Optional<CecfCovariance> of(Components mixture, double b) {
        int count = mixture.count;
        double[][] a = new double[3 * count][3 * count];
        double[] expected = new double[3 * count];
        double[] pair = new double[GaussianKernel.MOMENTS];
        for (int k = 0; k < count; k++) {
            for (int h = 0; h < count; h++) {
                Hermite.derivatives(
                        mixture.mean(k) - mixture.mean(h), mixture.variance(k) + mixture.variance(h) + 2 * b, pair);
                Distance.setGram(mixture, k, h, pair, 1, a);
                for (int p = 0; p < Hermite.KINDS; p++) {
                    expected[p * count + k] += mixture.weight(h) * Hermite.factor(p, mixture.weight(k)) * pair[p];
                }
            }
        }
        DMatrixRMaj factorA = factor(a);
        DMatrixRMaj factorB = factorA == null ? null : factor(scoreVariance(mixture, b, expected));
        return factorA == null || factorB == null
                ? Optional.empty()
                : Optional.of(new CecfCovariance(factorA, factorB));
    }

    private static double[][] scoreVariance(Components mixture, double b, double[] expected) {
        int count = mixture.count;
        double[][] variance = new double[3 * count][3 * count];
        double[] triple = new double[Hermite.KINDS * Hermite.KINDS];
        double[] sum = new double[triple.length];
        for (int k = 0; k < count; k++) {
            for (int h = 0; h <= k; h++) {
                Arrays.fill(sum, 0);
                for (int l = 0; l < count; l++) {
                    Hermite.derivatives(
                            mixture.mean(k) - mixture.mean(l),
                            mixture.mean(h) - mixture.mean(l),
                            mixture.variance(k) + 2 * b,
                            mixture.variance(h) + 2 * b,
                            mixture.variance(l),
                            triple);
                    for (int i = 0; i < sum.length; i++) {
                        sum[i] += mixture.weight(l) * triple[i];
                    }
                }
                for (int p = 0; p < Hermite.KINDS; p++) {
                    for (int q = 0; q < Hermite.KINDS; q++) {
                        int i = p * count + k;
                        int j = q * count + h;
                        variance[i][j] = Hermite.factor(p, mixture.weight(k))
                                        * Hermite.factor(q, mixture.weight(h))
                                        * sum[3 * p + q]
                                - expected[i] * expected[j];
                        variance[j][i] = variance[i][j];
                    }
                }
            }
        }
        return variance;
    }

    /** The lower Cholesky factor among the free parameters; null if it is not reliable. */
    private static @Nullable DMatrixRMaj factor(double[][] all) {
        int count = all.length / 3;
        int n = all.length - 1;
        DMatrixRMaj matrix = new DMatrixRMaj(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix.set(i, j, Simplex.reduce(all, count - 1, i, j));
            }
        }
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(matrix)) {
            return null;
        }
        for (int i = 0; i < n; i++) {
            int at = Simplex.parameter(count - 1, i);
            if (!(matrix.get(i, i) * matrix.get(i, i) > LEAST_PIVOT * all[at][at])) {
                return null;
            }
        }
        return matrix;
    }

    double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < factorA.numRows; i++) {
            sum += Math.log(factorB.get(i, i) / factorA.get(i, i) / factorA.get(i, i));
        }
        return 2 * sum;
    }

    /** The covariance, as a product of a matrix and its transpose, so that no variance can come out negative. */
    public DMatrixRMaj matrix() {
        DMatrixRMaj inverse = factorA.copy();
        TriangularSolver_DDRM.invertLower(inverse.data, inverse.numRows);
        DMatrixRMaj root = CommonOps_DDRM.multTransA(inverse, CommonOps_DDRM.mult(inverse, factorB, null), null);
        return CommonOps_DDRM.multTransB(root, root, null);
    }
}
