package org.tailfit.internal.correlation;

import static org.tailfit.internal.kernel.CorrelationKernels.LANES;
import static org.tailfit.internal.kernel.CorrelationKernels.entry;

import java.util.Arrays;
import org.tailfit.internal.batch.Parallel;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.CorrelationKernels;
import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.kernel.Kernels;

/**
 * The likelihood of all series together, on each day of those that have a residual then. Eight days share a vector. Each thread takes a
 * stretch of days, and runs the cheap recursion up to it by itself.
 *
 * <p>With {@code v_i = z_i sqrt(Q_ii)} and {@code u = Q^-1 v}, a day's term is {@code -(ln det Q - sum ln Q_ii + v'u - z'z)/2}. Its
 * derivative along a matrix S is {@code (sum (u u' - Q^-1)_ij S_ij + sum (1 - u_i v_i) S_ii/Q_ii)/2}.
 */
final class FullLikelihood implements CorrelationLikelihood {
    /** Fewer multiplications than this do not repay waking a thread. */
    private static final double WORK_A_WORKER = 1e6;

    private final Residuals residuals;
    private final double[][] target;
    private final Resources resources;
    private final int size;
    private final int blocks;
    private final Worker[] workers;

    // By day, up to a whole number of blocks.
    private final double[] terms;
    private final double[] alongS;
    private final double[] alongD;

    FullLikelihood(Residuals residuals, double[][] target, Resources resources) {
        this.residuals = residuals;
        this.target = target;
        this.resources = resources;
        size = residuals.series();
        blocks = (residuals.days() + LANES - 1) / LANES;
        terms = new double[blocks * LANES];
        alongS = new double[terms.length];
        alongD = new double[terms.length];
        // A thread's run up to its stretch costs about as much as the stretch itself, once there are as many threads as
        // series.
        workers = new Worker
                [Parallel.workers(
                        (int) Math.min(size, Math.pow(size, 3) * residuals.days() / WORK_A_WORKER), resources)];
        Arrays.setAll(workers, worker -> new Worker(resources.kernelsOfWorker()));
    }

    @Override
    public int parts() {
        return 1;
    }

    @Override
    public double[] evaluate(double a, double b) {
        int count = workers.length;
        Parallel.forEach(
                count,
                count,
                resources,
                (worker, stretch) ->
                        workers[worker].run(a, b, blocks * stretch / count, blocks * (stretch + 1) / count));
        ArrayKernels arrays = workers[0].kernels.arrays();
        double[] sums = new double[SUMS];
        sums[VALUE] = arrays.sum(terms, 0, residuals.days());
        CorrelationLikelihood.addScores(arrays, a, alongS, alongD, residuals.days(), sums);
        return sums;
    }

    /** One thread's scratch space. Every array but the two states has a lane for each day of a block. */
    private final class Worker {
        private final Kernels kernels;
        private final double[] stateS = new double[entry(size, 0) / LANES];
        private final double[] stateD = new double[stateS.length];
        private final double[] z = new double[size * LANES];
        private final double[] s = new double[entry(size, 0)];
        private final double[] d = new double[s.length];

        /** Q, with v as one more row. */
        private final double[] matrix = new double[entry(size + 1, 0)];

        private final double[] diagonal = new double[z.length];
        private final double[] v = new double[z.length];
        private final double[] pivots = new double[z.length];
        private final double[] left = new double[z.length + LANES];
        private final double[] right = new double[left.length];
        private final double[] lanes = new double[LANES];

        Worker(Kernels kernels) {
            this.kernels = kernels;
        }

        void run(double a, double b, int fromBlock, int toBlock) {
            Arrays.fill(stateS, 0);
            Arrays.fill(stateD, 0);
            for (int block = 0; block < toBlock; block++) {
                int first = block * LANES;
                advance(a, b, first);
                if (block >= fromBlock) {
                    resources.checkCancelled();
                    border(first);
                    for (int k = 0; k < size; k++) {
                        sweep(k);
                    }
                    setTerms(first);
                    setScores(first);
                }
            }
        }

        /** Runs the recursion over a block, and keeps each day's S, D and Q. */
        private void advance(double a, double b, int first) {
            for (int lane = 0; lane < LANES; lane++) {
                double[] day = residuals.byDay[Math.min(first + lane, residuals.days() - 1)];
                for (int i = 0; i < size; i++) {
                    z[i * LANES + lane] = day[i];
                }
            }
            for (int i = 0, place = 0; i < size; i++) {
                for (int j = 0; j <= i; j++, place++) {
                    double c = target[i][j];
                    double nextS = stateS[place];
                    double nextD = stateD[place];
                    for (int lane = 0; lane < LANES; lane++) {
                        s[place * LANES + lane] = nextS;
                        d[place * LANES + lane] = nextD;
                        matrix[place * LANES + lane] = Elementary.fma(a, nextS, c);
                        nextD = Elementary.fma(b, nextD, nextS);
                        nextS = Elementary.fma(b, nextS, z[i * LANES + lane] * z[j * LANES + lane] - c);
                    }
                    stateS[place] = nextS;
                    stateD[place] = nextD;
                }
            }
        }

        /** Adds the row v. A series without a residual is cut loose from the others, which leaves the likelihood of those. */
        private void border(int first) {
            for (int i = 0; i < size; i++) {
                for (int lane = 0; lane < LANES; lane++) {
                    int at = i * LANES + lane;
                    diagonal[at] = matrix[entry(i, i) + lane];
                    v[at] = z[at] * Math.sqrt(diagonal[at]);
                    boolean missing = z[at] == 0 && !residuals.has(first + lane, i);
                    for (int j = 0; missing && j < size; j++) {
                        matrix[either(i, j) + lane] = i == j ? diagonal[at] : 0;
                    }
                }
            }
            System.arraycopy(v, 0, matrix, entry(size, 0), v.length);
            Arrays.fill(matrix, entry(size, size), matrix.length, 0);
        }

        /** Goodnight's sweep of one pivot. After all of them Q has become minus its inverse, v has become u, and the corner is -v'u. */
        private void sweep(int k) {
            for (int lane = 0; lane < LANES; lane++) {
                pivots[k * LANES + lane] = matrix[entry(k, k) + lane];
                lanes[lane] = -1 / pivots[k * LANES + lane];
            }
            for (int i = 0; i <= size; i++) {
                int at = either(i, k);
                for (int lane = 0; lane < LANES; lane++) {
                    // With the pivot's own entries at 0 and -1, the one update also makes its new row and column.
                    double value = i == k ? -1 : matrix[at + lane];
                    matrix[at + lane] = 0;
                    right[i * LANES + lane] = value;
                    left[i * LANES + lane] = value * lanes[lane];
                }
            }
            kernels.correlations().addOuter(left, right, matrix, size + 1);
        }

        /** A pivot that is not positive makes the term NaN. */
        private void setTerms(int first) {
            for (int at = 0; at < z.length; at++) {
                left[at] = pivots[at] > 0 ? pivots[at] / diagonal[at] : Double.NaN;
            }
            kernels.arrays().log(left, right, 0, z.length);
            for (int lane = 0; lane < LANES; lane++) {
                double sum = matrix[entry(size, size) + lane];
                for (int at = lane; at < z.length; at += LANES) {
                    sum += z[at] * z[at] - right[at];
                }
                terms[first + lane] = sum / 2;
            }
        }

        /** Turns the triangle into the term's derivatives in the entries of Q, and takes those along S and D. */
        private void setScores(int first) {
            CorrelationKernels correlations = kernels.correlations();
            System.arraycopy(matrix, entry(size, 0), left, 0, z.length);
            correlations.addOuter(left, left, matrix, size);
            for (int at = 0; at < z.length; at++) {
                int place = entry(at / LANES, at / LANES) + at % LANES;
                matrix[place] = (matrix[place] + (1 - left[at] * v[at]) / diagonal[at]) / 2;
            }
            correlations.dots(matrix, s, s.length, lanes);
            System.arraycopy(lanes, 0, alongS, first, LANES);
            correlations.dots(matrix, d, d.length, lanes);
            System.arraycopy(lanes, 0, alongD, first, LANES);
        }
    }

    private static int either(int i, int j) {
        return entry(Math.max(i, j), Math.min(i, j));
    }
}
