package org.tailfit.internal.optimize;

/** A function to maximize, scaled like a log-likelihood: a gain of 1e-8 is negligible. */
public interface Objective {

    /** Returns the value and fills the gradient; minus infinity where the function is undefined. */
    double evaluate(double[] x, double[] gradient);

    /** Fills a cheap, positive semidefinite guess at minus the Hessian, at a point where the function is defined. */
    void guessCurvature(double[] x, double[][] matrix);

    /**
     * Whether {@link #guessCurvature} gives minus the Hessian itself, which need not be definite. It is then asked only for
     * the point last evaluated, and every step is Newton's.
     */
    default boolean curvatureIsExact() {
        return false;
    }

    /** Whether the gradient jumps at many places near x, so that only differences over wide steps show the curvature. */
    default boolean kinked(double[] x) {
        return false;
    }

    /** Whether those places are cusps, each a small local maximum. */
    default boolean cusped(double[] x) {
        return false;
    }

    /** Whether the slope across a kink near x can be infinite, even if that makes no separate maxima. */
    default boolean steep(double[] x) {
        return false;
    }

    /** The wide step for a coordinate, in standard errors; 0 if moving it alone crosses no kink. */
    default double reach(double[] x, int coordinate) {
        return 1;
    }

    /** Whether the function ripples in a coordinate, so that the curvature at a top overstates how well that is pinned down. */
    default boolean bumpy(int coordinate) {
        return false;
    }

    /** Whether the function is chaotic near x, so that a maximum there would be of no use. A climb that stays in such places is given up. */
    default boolean unstable(double[] x) {
        return false;
    }

    /** Whether a climb that has reached this value at x, the point last evaluated, will end at a maximum that is already known. */
    default boolean leadsToKnown(double[] x, double value) {
        return false;
    }

    /** Whether the climb under way must stop, having done all the work that it is allowed. */
    default boolean outOfWork() {
        return false;
    }

    /** The rounding error to expect in a value. */
    double noise(double value);
}
