package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Elementary.fma;

/** The hyperbolic law's log density and derivatives in one pass, with one root and one division an observation. */
public class HyperbolicKernel {
    // Places in the array of constants. Each shape parameter has five more: the derivatives of these first five.
    public static final int CONSTANT = 0;
    public static final int ZETA = 1;
    public static final int TILT = 2;
    public static final int MEAN = 3;
    public static final int DEVIATION = 4;
    public static final int BY_P = 5;
    public static final int BY_Q = 10;
    public static final int LIFT = 15;
    public static final int SIZE = 16;

    HyperbolicKernel() {}

    /** The log density is {@code constant - zeta (lift sqrt(1 + x^2) - tilt x - 1)}, with {@code x = mean + deviation z}. */
    public void terms(
            double[] c, double[] z, double[] value, double[] slope, double[] byP, double[] byQ, int from, int to) {
        double slant = -c[TILT] / c[LIFT];
        for (int i = from; i < to; i++) {
            double x = fma(z[i], c[DEVIATION], c[MEAN]);
            double root = Math.sqrt(fma(x, x, 1));
            // The bracket as a square over a sum, which does not cancel near the mode.
            double sum = fma(root, c[LIFT], fma(x, c[TILT], 1));
            double both = 1 / (root * sum);
            double gap = x - c[TILT];
            double fall = gap * gap * (both * root);
            double byX = fma(x * (both * sum), -c[LIFT], c[TILT]) * c[ZETA];
            double byTilt = fma(root, slant, x) * c[ZETA];
            value[i] = fma(fall, -c[ZETA], c[CONSTANT]);
            slope[i] = byX * c[DEVIATION];
            byP[i] = fma(
                    byX,
                    fma(z[i], c[BY_P + DEVIATION], c[BY_P + MEAN]),
                    fma(byTilt, c[BY_P + TILT], fma(fall, -c[BY_P + ZETA], c[BY_P])));
            byQ[i] = fma(byX, fma(z[i], c[BY_Q + DEVIATION], c[BY_Q + MEAN]), fma(byTilt, c[BY_Q + TILT], c[BY_Q]));
        }
    }
}
