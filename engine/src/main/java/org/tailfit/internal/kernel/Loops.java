package org.tailfit.internal.kernel;

/** Element-by-element loops, simple enough that the compiler vectorizes them by itself. */
public final class Loops {
    private Loops() {}

    public static void multiply(double factor, double[] x, double[] y, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t] = factor * x[t] * y[t];
        }
    }

    public static void addProduct(double[] x, double[] y, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t] += x[t] * y[t];
        }
    }

    public static void addScaled(double factor, double[] x, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t] += factor * x[t];
        }
    }
}
