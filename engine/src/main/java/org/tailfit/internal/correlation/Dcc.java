package org.tailfit.internal.correlation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

    public Dcc(double[][] target, double a, double b) {
        this.target = target;
        this.a = a;
        this.b = b;
    }

    /** The same process for some of the series, given in ascending order. */
    public Dcc of(int[] series) {
        return series.length == target.length
                ? this
                : new Dcc(
                        Arrays.stream(series)
                                .mapToObj(i -> Arrays.stream(series)
                                        .mapToDouble(j -> target[i][j])
                                        .toArray())
                                .toArray(double[][]::new),
                        a,
                        b);
    }

    /** R on the day after the last. Its Q is one weighted cross-product of the residuals, plus a multiple of C. */
    public double[][] nextCorrelations(Residuals residuals, Resources resources) {
        double[] latestFirst = DoubleStream.iterate(a, weight -> weight * b)
                .limit(residuals.days())
                .takeWhile(weight -> weight > FORGOTTEN)
                .toArray();
        if (latestFirst.length == 0) {
            return target;
        }
        double[][] days = new double[latestFirst.length][];
        Arrays.setAll(days, k -> residuals.byDay[residuals.days() - 1 - k]);
        double[][] q = SymmetricMatrices.crossProducts(SymmetricMatrices.transposed(days), latestFirst, resources);
        double ofTarget = 1 - Arrays.stream(latestFirst).sum();
        for (int i = 0; i < q.length; i++) {
            Loops.addScaled(ofTarget, target[i], q[i], 0, q.length);
        }
        return SymmetricMatrices.toUnitDiagonal(q);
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
            for (int r = 0; r < held.length; r++) {
                int i = held[r];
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
