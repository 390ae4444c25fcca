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

    public static void add(double[] x, double factor, double[] y, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t] = x[t] + factor * y[t];
        }
    }

    public static void affine(double constant, double factor, double[] x, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t] = constant + factor * x[t];
        }
    }

    public static void divide(double[] x, double[] y, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t] = x[t] / y[t];
        }
    }

    public static void divide(double number, double[] y, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t] = number / y[t];
        }
    }

    public static void sqrt(double[] x, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t] = Math.sqrt(x[t]);
        }
    }

    public static void abs(double[] x, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t] = Math.abs(x[t]);
        }
    }

    /** As a quotient, since the compiler does not vectorize {@link Math#signum}. */
    public static void signum(double[] x, double[] out, int from, int to) {
        for (int t = from; t < to; t++) {
            out[t] = x[t] / (Math.abs(x[t]) + Double.MIN_NORMAL);
        }
    }
}
