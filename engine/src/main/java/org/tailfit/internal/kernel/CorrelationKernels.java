package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Elementary.fma;

import java.util.Arrays;

/**
 * The likelihood of dynamic conditional correlations, for eight pairs of series or eight days at once.
 *
 * <p>Both forms write the recursion as {@code Q = C + a S}, with {@code S' = z z' - C + b S} on the next day. The derivative of Q in a
 * is then S, and that in b is a times D, with {@code D' = S + b D}.
 */
public class CorrelationKernels {
    public static final int LANES = Lanes.COUNT;

    /** Eight pairs of neighbours are nine series. */
    public static final int SERIES = LANES + 1;

    // Places in the state of the pairs: their entries of C, and then S and D of the first series, the second and both.
    public static final int TARGET = 0;
    static final int S_FIRST = LANES;
    static final int S_SECOND = 2 * LANES;
    static final int S_BOTH = 3 * LANES;
    static final int D_FIRST = 4 * LANES;
    static final int D_SECOND = 5 * LANES;
    static final int D_BOTH = 6 * LANES;
    public static final int STATE = 7 * LANES;

    // The rows that the pairs give: det R, z' R^-1 z - z'z, and the log-likelihood's derivatives along S and D.
    public static final int DETERMINANT = 0;
    public static final int EXCESS = 1;
    public static final int ALONG_S = 2;
    public static final int ALONG_D = 3;
    public static final int ROWS = 4;

    /** Rounding could take a smaller determinant of a correlation matrix below 0. */
    static final double LEAST_DETERMINANT = 1e-14;

    CorrelationKernels() {}

    /**
     * Advances eight pairs over the days in {@code [from, to)}, and writes eight numbers a day to each row of {@code out}, from its start.
     *
     * @param z nine residuals for each day
     * @param present for each day and pair, 1 if the pair counts and else 0; or just eight numbers that hold for every day
     */
    public void pairs(
            double a, double b, double[] z, double[] present, int from, int to, double[] state, double[][] out) {
        int stride = present.length == LANES ? 0 : LANES;
        double[] determinants = out[DETERMINANT];
        double[] excesses = out[EXCESS];
        double[] alongS = out[ALONG_S];
        double[] alongD = out[ALONG_D];
        for (int lane = 0; lane < LANES; lane++) {
            double target = state[TARGET + lane];
            double s1 = state[S_FIRST + lane];
            double s2 = state[S_SECOND + lane];
            double s12 = state[S_BOTH + lane];
            double d1 = state[D_FIRST + lane];
            double d2 = state[D_SECOND + lane];
            double d12 = state[D_BOTH + lane];
            for (int t = from; t < to; t++) {
                int at = (t - from) * LANES + lane;
                double x = z[t * SERIES + lane];
                double y = z[t * SERIES + lane + 1];
                double counts = present[t * stride + lane];
                double q1 = fma(s1, a, 1);
                double q2 = fma(s2, a, 1);
                double q12 = fma(s12, a, target) * counts;
                double product = q1 * q2;
                double determinant = Math.max(product - q12 * q12, product * LEAST_DETERMINANT);
                double root = Math.sqrt(product);
                // One division gives both 1/root and 1/(1 - rho^2).
                double both = 1 / (root * determinant);
                double scale = both * determinant;
                double inflation = product * root * both;
                double rho = q12 * scale;
                double xx = x * x;
                double yy = y * y;
                double xy = x * y;
                double squares = xx + yy;
                double quadratic = (squares - (rho + rho) * xy) * inflation;
                double byBoth = fma(1 - quadratic, rho, xy) * (inflation * scale * counts);
                double byProduct = byBoth * (rho * scale * -0.5);
                determinants[at] = determinant * (scale * scale);
                excesses[at] = (quadratic - squares) * counts;
                alongS[at] = fma(fma(s1, q2, s2 * q1), byProduct, s12 * byBoth);
                alongD[at] = fma(fma(d1, q2, d2 * q1), byProduct, d12 * byBoth);
                d1 = fma(d1, b, s1);
                d2 = fma(d2, b, s2);
                d12 = fma(d12, b, s12);
                s1 = fma(s1, b, xx - 1);
                s2 = fma(s2, b, yy - 1);
                s12 = fma(s12, b, xy - target);
            }
            state[S_FIRST + lane] = s1;
            state[S_SECOND + lane] = s2;
            state[S_BOTH + lane] = s12;
            state[D_FIRST + lane] = d1;
            state[D_SECOND + lane] = d2;
            state[D_BOTH + lane] = d12;
        }
    }

    /** Where the eight lanes of an entry begin, in a lower triangle that is stored row by row. */
    public static int entry(int row, int column) {
        return (row * (row + 1) / 2 + column) * LANES;
    }

    /** Adds {@code left[i] right[j]} to each entry of the first rows of eight triangles. */
    public void addOuter(double[] left, double[] right, double[] matrix, int rows) {
        int at = 0;
        for (int i = 0; i < rows * LANES; i += LANES) {
            // Written out, the lanes' factors stay in registers.
            double f0 = left[i];
            double f1 = left[i + 1];
            double f2 = left[i + 2];
            double f3 = left[i + 3];
            double f4 = left[i + 4];
            double f5 = left[i + 5];
            double f6 = left[i + 6];
            double f7 = left[i + 7];
            for (int j = 0; j <= i; j += LANES, at += LANES) {
                matrix[at] = fma(right[j], f0, matrix[at]);
                matrix[at + 1] = fma(right[j + 1], f1, matrix[at + 1]);
                matrix[at + 2] = fma(right[j + 2], f2, matrix[at + 2]);
                matrix[at + 3] = fma(right[j + 3], f3, matrix[at + 3]);
                matrix[at + 4] = fma(right[j + 4], f4, matrix[at + 4]);
                matrix[at + 5] = fma(right[j + 5], f5, matrix[at + 5]);
                matrix[at + 6] = fma(right[j + 6], f6, matrix[at + 6]);
                matrix[at + 7] = fma(right[j + 7], f7, matrix[at + 7]);
            }
        }
    }

    /** Sets each of the eight sums to that of x[i] y[i] over its lane, up to a length that is a multiple of eight. */
    public void dots(double[] x, double[] y, int length, double[] sums) {
        Arrays.fill(sums, 0, LANES, 0);
        for (int i = 0; i < length; i++) {
            sums[i & (LANES - 1)] = fma(x[i], y[i], sums[i & (LANES - 1)]);
        }
    }
}
