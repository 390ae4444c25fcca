package org.tailfit.internal.correlation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Parallel;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Loops;

/**
 * Engle's dynamic conditional correlations at given parameters: {@code Q' = (1 - a - b) C + a z z' + b Q} from {@code Q = C}, and R is Q
 * scaled to a unit diagonal. No method keeps a matrix for each day.
 */
public final class Dcc {
    /** A day with less weight than this changes no bit of Q. */
    private static final double FORGOTTEN = 1e-25;

    /** The vectors whose forms one pass over Q takes. It bounds the memory of the threads' shares. */
    private static final int VECTORS_A_PASS = 8;

    public final double[][] target;
    public final double a;
    public final double b;

    /** The Q that takes the place of the process's own on one row, which is where a fit has ended; null if there is none. */
    private final double @Nullable [][] resumed;

    private final int resumedAt;

    public Dcc(double[][] target, double a, double b) {
        this(target, a, b, null, -1);
    }

    private Dcc(double[][] target, double a, double b, double @Nullable [][] resumed, int resumedAt) {
        this.target = target;
        this.a = a;
        this.b = b;
        this.resumed = resumed;
        this.resumedAt = resumedAt;
    }

    /** The same process with a given Q on one row of the residuals. Q need only have its rows up to the diagonal. */
    public Dcc resuming(double[][] q, int row) {
        return new Dcc(target, a, b, q, row);
    }

    /** The same process for some of the series, given in ascending order. */
    public Dcc of(int[] series) {
        return series.length == target.length
                ? this
                : new Dcc(among(target, series), a, b, resumed == null ? null : among(resumed, series), resumedAt);
    }

    private static double[][] among(double[][] matrix, int[] series) {
        return Arrays.stream(series)
                .mapToObj(i -> Arrays.stream(series)
                        .mapToDouble(j -> matrix[Math.max(i, j)][Math.min(i, j)])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** R on the day after the last. */
    public double[][] nextCorrelations(Residuals residuals, Resources resources) {
        return a > FORGOTTEN ? SymmetricMatrices.toUnitDiagonal(nextQ(residuals, resources)) : target;
    }

    /** Q on the day after the last. It is one weighted cross-product of the residuals, plus multiples of C and of any Q that was resumed. */
    public double[][] nextQ(Residuals residuals, Resources resources) {
        int since = residuals.days() - Math.max(0, resumedAt);
        double[] latestFirst = DoubleStream.iterate(a, weight -> weight * b)
                .limit(since)
                .takeWhile(weight -> weight > FORGOTTEN)
                .toArray();
        double[][] days = new double[latestFirst.length][];
        Arrays.setAll(days, k -> residuals.byDay[residuals.days() - 1 - k]);
        double[][] q = days.length == 0
                ? new double[target.length][target.length]
                : SymmetricMatrices.crossProducts(SymmetricMatrices.transposed(days), latestFirst, resources);
        double ofResumed = resumed == null ? 0 : Math.pow(b, since);
        double ofTarget = 1 - Arrays.stream(latestFirst).sum() - ofResumed;
        for (int i = 0; i < q.length; i++) {
            Loops.addScaled(ofTarget, target[i], q[i], 0, q.length);
            for (int j = 0; resumed != null && j < q.length; j++) {
                q[i][j] += ofResumed * resumed[Math.max(i, j)][Math.min(i, j)];
            }
        }
        return q;
    }

    /** A row of the forecast of R at a step from 1. It lies between the next R and C, so it is positive definite as they are. */
    public double[] forecast(double[][] next, int step, int row) {
        double kept = Math.pow(a + b, step - 1.0);
        double[] correlations = new double[next.length];
        for (int j = 0; j < correlations.length; j++) {
            correlations[j] = j == row ? 1 : kept * next[row][j] + (1 - kept) * target[row][j];
        }
        return correlations;
    }

    /**
     * For each vector w and each day, {@code x'R x} with {@code x_i = w_i sizes[day][i]}. With volatilities for the sizes, that is a
     * portfolio's variance.
     */
    public double[][] quadraticForms(
            Residuals residuals, double[][] sizes, List<double[]> vectors, Resources resources) {
        double[][] scales = scales(residuals, sizes);
        double[][] forms = new double[vectors.size()][residuals.days()];
        int tiles = (target.length + SymmetricMatrices.TILE - 1) / SymmetricMatrices.TILE;
        for (int first = 0; first < forms.length; first += VECTORS_A_PASS) {
            List<double[]> some = vectors.subList(first, Math.min(forms.length, first + VECTORS_A_PASS));
            for (double[][] share : Parallel.map(
                    tiles,
                    resources,
                    item -> shareOfRows(
                            (tiles - 1 - item) * SymmetricMatrices.TILE, residuals, scales, some, resources))) {
                for (int k = 0; k < share.length; k++) {
                    Loops.addScaled(1, share[k], forms[first + k], 0, residuals.days());
                }
            }
        }
        return forms;
    }

    /** Each size over the root of its series' entry on the diagonal of Q. */
    private double[][] scales(Residuals residuals, double[][] sizes) {
        double[][] scales = new double[residuals.days()][target.length];
        double[] diagonal = new double[target.length];
        Arrays.fill(diagonal, 1);
        for (int t = 0; t < scales.length; t++) {
            if (t == resumedAt) {
                Arrays.setAll(diagonal, i -> Objects.requireNonNull(resumed)[i][i]);
            }
            scaleDay(residuals.byDay[t], sizes[t], diagonal, scales[t]);
        }
        return scales;
    }

    private void scaleDay(double[] z, double[] sizes, double[] diagonal, double[] scales) {
        for (int i = 0; i < z.length; i++) {
            scales[i] = sizes[i] / Math.sqrt(diagonal[i]);
            diagonal[i] = (1 - a - b) + a * z[i] * z[i] + b * diagonal[i];
        }
    }

    /** What a tile of rows of Q's lower triangle adds to the forms. The tile stays in the cache while it goes through all the days. */
    private double[][] shareOfRows(
            int from, Residuals residuals, double[][] scales, List<double[]> vectors, Resources resources) {
        int[] held = IntStream.range(from, Math.min(target.length, from + SymmetricMatrices.TILE))
                .filter(i -> vectors.stream().anyMatch(w -> w[i] != 0))
                .toArray();
        double[][] q = Arrays.stream(held)
                .mapToObj(i -> Arrays.copyOf(target[i], i + 1))
                .toArray(double[][]::new);
        double[][] share = new double[vectors.size()][residuals.days()];
        double[] scaled = new double[target.length];
        ArrayKernels arrays = resources.kernelsOfWorker().arrays();
        for (int t = 0; t < residuals.days(); t++) {
            resources.checkCancelled();
            for (int r = 0; r < held.length; r++) {
                int i = held[r];
                if (t == resumedAt) {
                    System.arraycopy(Objects.requireNonNull(resumed)[i], 0, q[r], 0, i + 1);
                }
                Loops.multiply(scales[t][i], q[r], scales[t], scaled, 0, i + 1);
                for (int k = 0; k < share.length; k++) {
                    double[] w = vectors.get(k);
                    share[k][t] += w[i] * (2 * arrays.dot(scaled, w, 0, i) + scaled[i] * w[i]);
                }
                advance(q[r], target[i], residuals.byDay[t], a * residuals.byDay[t][i]);
            }
        }
        return share;
    }

    private void advance(double[] q, double[] c, double[] z, double shock) {
        double rest = 1 - a - b;
        double decay = b;
        for (int j = 0; j < q.length; j++) {
            q[j] = rest * c[j] + shock * z[j] + decay * q[j];
        }
    }
}
