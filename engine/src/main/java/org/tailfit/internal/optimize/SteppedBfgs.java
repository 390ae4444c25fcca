package org.tailfit.internal.optimize;

/**
 * A rough BFGS climb in a box that asks for one point at a time, so that several climbs can have theirs evaluated together. It
 * verifies nothing. The caller evaluates {@link #trial} into {@link #trialGradient}.
 */
final class SteppedBfgs extends QuasiNewton {
    /** The stop, on the squared distance to the maximum in standard errors. Single precision can tell little more. */
    private static final double TOLERANCE = 5e-3;

    /** Twice the gain that the model still expects. */
    double slope;

    private double share;
    boolean finished;

    /** How many trial points have been accepted. */
    int steps;

    SteppedBfgs(int size) {
        super(new double[size], new double[size], new double[size]);
    }

    /** Forgets the last climb, and asks for the value at a start in a box. {@code held} has a bit for each coordinate that stays there. */
    void restart(double[] start, double[] least, double[] most, long held) {
        System.arraycopy(least, 0, lower, 0, n);
        System.arraycopy(most, 0, upper, 0, n);
        for (int i = 0; i < n; i++) {
            trial[i] = intoBox(i, start[i]);
            if (i < Long.SIZE && (held >> i & 1) != 0) {
                lower[i] = trial[i];
                upper[i] = trial[i];
            }
        }
        value = Double.NEGATIVE_INFINITY;
        share = 1;
        finished = false;
        steps = 0;
    }

    /** Whether a value at the trial point is enough of a rise to move there. */
    boolean accepts(double trialValue) {
        return steps == 0 ? trialValue > value : risesEnough(share * slope, trialValue - value);
    }

    /** Moves to the trial point. {@code fresh} says that the caller has filled in the {@link #model} there, as it must at the start. */
    void advance(double trialValue, boolean fresh) {
        if (!fresh) {
            update(trial, trialGradient);
        }
        accept(trialValue);
        share = steps++ > 0 ? nextShare(share, slope) : 1;
        slope = step.solve(x, g, model);
        finished = !(slope > TOLERANCE);
        aim(share);
    }

    /** Turns the trial point down, and asks for one nearer by. */
    void backtrack(double trialValue) {
        share *= shortening(share * slope, trialValue - value);
        finished = steps == 0 || !(share * slope > TOLERANCE);
        aim(share);
    }

    /** The squared distance to another point, in the standard errors of this climb's model. */
    double distanceTo(double[] other) {
        double distance = 0;
        for (int i = 0; i < n; i++) {
            double row = 0;
            for (int j = 0; j < n; j++) {
                row += model[i][j] * (other[j] - x[j]);
            }
            distance += row * (other[i] - x[i]);
        }
        return distance;
    }
}
