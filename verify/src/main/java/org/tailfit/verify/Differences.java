package org.tailfit.verify;

import java.util.function.UnaryOperator;

/** Numerical derivatives, by central differences of sixth order. */
public final class Differences {
    private static final double[] WEIGHTS = {3.0 / 4, -3.0 / 20, 1.0 / 60};

    private Differences() {}

    /** Row j holds the derivatives of all outputs in input j, which is moved by up to three of its steps each way. */
    public static double[][] jacobian(UnaryOperator<double[]> f, double[] x, double[] steps) {
        double[][] rows = new double[x.length][];
        for (int j = 0; j < x.length; j++) {
            for (int k = 1; k <= WEIGHTS.length; k++) {
                double[] up = f.apply(moved(x, j, k * steps[j]));
                double[] down = f.apply(moved(x, j, -k * steps[j]));
                if (k == 1) {
                    rows[j] = new double[up.length];
                }
                for (int i = 0; i < up.length; i++) {
                    rows[j][i] += WEIGHTS[k - 1] * (up[i] - down[i]) / steps[j];
                }
            }
        }
        return rows;
    }

    private static double[] moved(double[] x, int j, double by) {
        double[] moved = x.clone();
        moved[j] += by;
        return moved;
    }
}
