package org.tailfit.internal.correlation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.TridiagonalDecompositionHouseholder_DDRM;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Loops;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix, by EJML's Householder reduction and QR algorithm. For thousands of rows those take
 * minutes, so they are put together here from parts that look for a cancellation at each step.
 */
final class Eigensystem {
    /** An eigenvalue and its vector. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    record Component(double value, double[] vector) {}

    private Eigensystem() {}

    /** The components, the largest eigenvalue first. The matrix is overwritten. */
    static List<Component> of(DMatrixRMaj matrix, Resources resources) throws UnusableSeriesException {
        int size = matrix.numRows;
        Reduction reduction = new Reduction(resources);
        reduction.decompose(matrix);
        double[] diagonal = new double[size];
        double[] offDiagonal = new double[size - 1];
        reduction.getDiagonal(diagonal, offDiagonal);
        DMatrixRMaj vectors = reduction.getQ(null, true);
        SymmetricQREigenHelper_DDRM steps = new SymmetricQREigenHelper_DDRM() {
            @Override
            protected void performImplicitSingleStep(double lambda, boolean byAngle) {
                resources.checkCancelled();
                super.performImplicitSingleStep(lambda, byAngle);
            }
        };
        steps.init(diagonal, offDiagonal, size);
        steps.setQ(vectors);
        SymmetricQrAlgorithm_DDRM qr = new SymmetricQrAlgorithm_DDRM(steps);
        if (!qr.process(size, null, null)) {
            throw new UnusableSeriesException("the eigenvalues of the residuals' covariance cannot be found");
        }
        return IntStream.range(0, size)
                .mapToObj(k ->
                        new Component(qr.getEigenvalue(k), Arrays.copyOfRange(vectors.data, k * size, (k + 1) * size)))
                .sorted(Comparator.comparingDouble(component -> -component.value))
                .toList();
    }

    /** The reduction to a tridiagonal matrix, which keeps the upper triangle and each reflection's vector u in the rows of {@code QT}. */
    private static final class Reduction extends TridiagonalDecompositionHouseholder_DDRM {
        private final Resources resources;

        Reduction(Resources resources) {
            this.resources = resources;
        }

        /** Takes {@code A + u w' + w u'} for A, as the library does, but goes along rows alone, which a large matrix needs for speed. */
        @Override
        public void householderSymmetric(int first, double gamma) {
            resources.checkCancelled();
            ArrayKernels arrays = resources.kernelsOfWorker().arrays();
            double[] u = Arrays.copyOfRange(QT.data, (first - 1) * N, first * N);
            double[] row = new double[N];
            Arrays.fill(w, 0);
            for (int i = first; i < N; i++) {
                System.arraycopy(QT.data, i * N + i, row, i, N - i);
                w[i] -= gamma * arrays.dot(row, u, i, N);
                Loops.addScaled(-gamma * u[i], row, w, i + 1, N);
            }
            Loops.addScaled(-gamma / 2 * arrays.dot(u, w, first, N), u, w, first, N);
            for (int i = first; i < N; i++) {
                System.arraycopy(QT.data, i * N + i, row, i, N - i);
                Loops.addScaled(w[i], u, row, i, N);
                Loops.addScaled(u[i], w, row, i, N);
                System.arraycopy(row, i, QT.data, i * N + i, N - i);
            }
        }

        @Override
        protected void rank1UpdateMultL(DMatrixRMaj matrix, double gamma, int firstColumn, int from, int to) {
            resources.checkCancelled();
            super.rank1UpdateMultL(matrix, gamma, firstColumn, from, to);
        }
    }
}
