package org.tailfit.internal.model;

/** Element-by-element loops, simple enough that the compiler vectorizes them by itself. */
final class Loops {
    private Loops() {}

    static void multiply(double factor, double[] x, double[] y, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t] = factor * x[t] * y[t];
        }
    }

    static void addProduct(double[] x, double[] y, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t] += x[t] * y[t];
        }
    }

    static void addScaled(double factor, double[] x, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t] += factor * x[t];
        }
    }
}
