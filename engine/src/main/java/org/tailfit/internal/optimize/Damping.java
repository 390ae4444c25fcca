package org.tailfit.internal.optimize;

/**
 * Makes a curvature positive definite by raising its diagonal, as Marquardt's method does. That takes two or three factorizations, where
 * {@link Indefinite} takes ten times as long. The factors were tuned on three-component mixtures of stocks' returns.
 */
final class Damping {
    /** The range of the share by which the diagonal is raised, and the factor between two tries. */
    private static final double LEAST = 1e-4;

    private static final double MOST = 1e6;
    private static final double GROWTH = 3;

    /** The share that is only just enough would make the step enormous, so this much of it is added again. */
    private static final double MARGIN = 0.2;

    private static final double LEAST_DIAGONAL = 1e-2;

    private final double[] diagonal;
    private final int[] free;

    /** The share that the last curvature needed. */
    private double last;

    Damping(int size) {
        diagonal = new double[size];
        free = new int[size];
    }

    /** Damps the curvature at x, where the gradient is g, and detaches the coordinates that a bound holds. Returns false if no share is enough. */
    boolean apply(double[][] curvature, BoxStep step, double[] x, double[] g) {
        int count = 0;
        for (int i = 0; i < x.length; i++) {
            diagonal[i] = Math.max(Math.abs(curvature[i][i]), LEAST_DIAGONAL);
            if (step.pinned(i, x[i], g[i])) {
                for (int j = 0; j < x.length; j++) {
                    curvature[i][j] = 0;
                    curvature[j][i] = 0;
                }
                curvature[i][i] = diagonal[i];
            } else {
                free[count++] = i;
            }
        }
        double share = 0;
        while (!step.definite(curvature, free, count)) {
            double next = share == 0 ? Math.max(LEAST, last / GROWTH) : GROWTH * share;
            if (next > MOST) {
                return false;
            }
            raise(curvature, next - share, count);
            share = next;
        }
        raise(curvature, MARGIN * share, count);
        last = share;
        return true;
    }

    private void raise(double[][] curvature, double share, int count) {
        for (int k = 0; k < count; k++) {
            curvature[free[k]][free[k]] += share * diagonal[free[k]];
        }
    }
}
