package org.tailfit.internal.parameter;

/** How a likelihood behaves where a residual crosses the law's mode or 0, from the mildest to the roughest. */
public enum Smoothness {
    SMOOTH,
    /** The slope jumps, or the curvature is too wild for a difference over a tiny step. */
    KINKED,
    /** The slope is infinite, so that every observation makes a small local maximum. */
    CUSPED;

    /** That of exp(-|x|^power). The curvature's variance is infinite for a power up to 1.5. */
    public static Smoothness ofPower(double power) {
        return power < 1 ? CUSPED : power < 1.6 ? KINKED : SMOOTH;
    }
}
