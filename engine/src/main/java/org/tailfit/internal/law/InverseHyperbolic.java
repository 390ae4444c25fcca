package org.tailfit.internal.law;

/** The inverse hyperbolic sine, which {@link Math} lacks. */
public final class InverseHyperbolic {
    private InverseHyperbolic() {}

    /** It keeps its relative accuracy near 0. */
    public static double asinh(double x) {
        double size = Math.abs(x);
        return Math.copySign(
                size > 1e8 ? Math.log(2 * size) : Math.log1p(size + size * size / (1 + Math.hypot(1, size))), x);
    }
}
