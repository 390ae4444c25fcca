package org.tailfit.internal.optimize;

import java.util.Arrays;

/**
 * Maximizes the quadratic model {@code g'd - d'Bd/2} with x + d in a box, by an active-set method. It runs between
 * every two evaluations, so it has its own small Cholesky factorization that allocates nothing.
 */
final class BoxStep {
    /** A pivot below this share of its diagonal entry is raised to it: the direction is flat, not infinitely so. */
    private static final double LEAST_PIVOT = 1e-13;

    private static final double LEAST_CURVATURE = 1e-9;

    /** The end of the step; a coordinate that reaches a bound equals it exactly. */
    final double[] target;

    private final double[] lower;
    private final double[] upper;
    private final boolean[] held;
    private final int[] free;
    private final double[][] factor;
    private final double[] move;

    BoxStep(double[] lower, double[] upper) {
        int n = lower.length;
        this.lower = lower;
        this.upper = upper;
        target = new double[n];
        held = new boolean[n];
        free = new int[n];
        factor = new double[n][];
        Arrays.setAll(factor, i -> new double[i + 1]);
        move = new double[n];
    }

    /** Whether coordinate i lies on a bound that the slope does not lead away from. */
    boolean pinned(int i, double x, double slope) {
        return (x <= lower[i] && slope <= 0) || (x >= upper[i] && slope >= 0);
    }

    /** Sets {@link #target} and returns g'd, which is twice the gain that the model expects off the bounds. */
    double solve(double[] x, double[] g, double[][] b) {
        int n = x.length;
        for (int i = 0; i < n; i++) {
            target[i] = x[i];
            held[i] = pinned(i, x[i], g[i]);
        }
        for (int round = 0; round < 4 * n + 4; round++) {
            int count = 0;
            for (int i = 0; i < n; i++) {
                if (!held[i]) {
                    move[count] = modelSlope(i, x, g, b);
                    free[count++] = i;
                }
            }
            solveFree(b, count);
            if (advance(count) && !release(x, g, b)) {
                break;
            }
        }
        double slope = 0;
        for (int i = 0; i < n; i++) {
            slope += g[i] * (target[i] - x[i]);
        }
        return slope;
    }

    private double modelSlope(int i, double[] x, double[] g, double[][] b) {
        double slope = g[i];
        for (int j = 0; j < x.length; j++) {
            slope -= b[i][j] * (target[j] - x[j]);
        }
        return slope;
    }

    /** Moves toward the free optimum; returns false if a bound stopped it, which is then held. */
    private boolean advance(int count) {
        double share = 1;
        int blocking = -1;
        for (int k = 0; k < count; k++) {
            int i = free[k];
            double room = (move[k] < 0 ? lower[i] : upper[i]) - target[i];
            if (Math.abs(move[k]) * share > Math.abs(room)) {
                share = room / move[k];
                blocking = k;
            }
        }
        for (int k = 0; k < count; k++) {
            int i = free[k];
            target[i] = Math.max(lower[i], Math.min(upper[i], target[i] + share * move[k]));
        }
        if (blocking >= 0) {
            int i = free[blocking];
            target[i] = move[blocking] < 0 ? lower[i] : upper[i];
            held[i] = true;
        }
        return blocking < 0;
    }

    private boolean release(double[] x, double[] g, double[][] b) {
        for (int i = 0; i < x.length; i++) {
            if (held[i] && !pinned(i, target[i], modelSlope(i, x, g, b))) {
                held[i] = false;
                return true;
            }
        }
        return false;
    }

    /** Whether b, among the first {@code count} of the given coordinates, is safely positive definite. */
    boolean definite(double[][] b, int[] coordinates, int count) {
        System.arraycopy(coordinates, 0, free, 0, count);
        return factorize(b, count, 1e-9, true);
    }

    /** Returns whether no pivot had to be raised; with {@code strict}, it stops at the first. The factor's diagonal holds reciprocals. */
    private boolean factorize(double[][] b, int count, double leastPivot, boolean strict) {
        boolean definite = true;
        for (int i = 0; i < count && (definite || !strict); i++) {
            double[] row = factor[i];
            double[] source = b[free[i]];
            double pivot = source[free[i]];
            for (int j = 0; j < i; j++) {
                double[] above = factor[j];
                double sum = source[free[j]];
                for (int k = 0; k < j; k++) {
                    sum -= row[k] * above[k];
                }
                row[j] = sum * above[j];
                pivot -= row[j] * row[j];
            }
            double least = Math.max(LEAST_CURVATURE, leastPivot * Math.abs(source[free[i]]));
            definite &= pivot > least;
            row[i] = 1 / Math.sqrt(pivot > least ? pivot : least);
        }
        return definite;
    }

    private void solveFree(double[][] b, int count) {
        factorize(b, count, LEAST_PIVOT, false);
        for (int i = 0; i < count; i++) {
            for (int k = 0; k < i; k++) {
                move[i] -= factor[i][k] * move[k];
            }
            move[i] *= factor[i][i];
        }
        for (int i = count - 1; i >= 0; i--) {
            for (int k = i + 1; k < count; k++) {
                move[i] -= factor[k][i] * move[k];
            }
            move[i] *= factor[i][i];
        }
    }
}
