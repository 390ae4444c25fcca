package org.tailfit.internal.optimize;

import java.util.Arrays;

/** Where a climb ended, and why. */
public final class Optimum {
    /** How a climb can end. */
    public enum End {
        /** The Hessian is negative definite off the bounds, and a Newton step would gain nothing. */
        MAXIMUM,
        /** The gradient vanishes and no direction rises, but some direction is flat. */
        FLAT,
        /** The quasi-Newton model sees nothing more to gain. Only a rough climb ends so. */
        NEAR,
        /** The climb came within reach of an optimum already known. */
        KNOWN,
        /** The gradient promises a gain that no step delivers. */
        STALLED,
        /** The iterations ran out while the function still rose. */
        EXHAUSTED,
        /** The work allowed for this climb ran out. */
        OUT_OF_WORK,
        /** The function is undefined at the start. */
        UNDEFINED
    }

    public final End end;
    public final double[] point;
    public final double value;

    /** Minus the Hessian, among the coordinates off their bounds. It is measured at a MAXIMUM or FLAT end, and a model at a NEAR one. */
    public final double[][] curvature;

    Optimum(End end, double[] point, double value, double[][] curvature) {
        this.end = end;
        this.point = point;
        this.value = value;
        this.curvature = curvature;
    }

    /** A point that was evaluated and not climbed from, and where the function may well rise. */
    public static Optimum unfinished(double[] point, double value) {
        return new Optimum(
                value == Double.NEGATIVE_INFINITY ? End.UNDEFINED : End.EXHAUSTED,
                point,
                value,
                new double[point.length][point.length]);
    }

    /** The end of a rough climb, with a copy of its model of the curvature. */
    public static Optimum near(double[] point, double value, double[][] curvature) {
        double[][] copy = new double[point.length][];
        Arrays.setAll(copy, i -> curvature[i].clone());
        return new Optimum(End.NEAR, point, value, copy);
    }

    /** The same end on a function that differs by rounding, and has this value there. */
    public Optimum movedTo(double[] otherPoint, double other) {
        return new Optimum(end, otherPoint, other, curvature);
    }

    /** Whether the point was shown to be a local maximum. */
    public boolean verified() {
        return end == End.MAXIMUM || end == End.FLAT;
    }
}
