package org.tailfit.internal.optimize;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.optimize.Optimum.End;

/** Quasi-Newton steps on an objective in a box, with their line search. */
public sealed class BoundedBfgs extends QuasiNewton permits LocalMaximizer {
    /** The stop, on the squared distance to the maximum in standard errors. */
    static final double TOLERANCE = 1e-8;

    /** The same distance, where an approach ends. */
    private static final double NEAR = 1e-2;

    /** The same distance, where the steps among kinks end. */
    static final double KINKED_TOLERANCE = 1e-6;

    /** A step that promises less than this spans so few kinks that no parabola describes it. */
    private static final double KINK_SCALE = 1e-2;

    private static final int MOST_TRIALS = 30;

    final Objective objective;
    final boolean exact;
    int trials;

    /** The last trial of a line search that failed among kinks. */
    private final double[] beyond;

    private final double[] beyondGradient;

    /** The share of the model's step that the next line search tries first. */
    private double firstShare = 1;

    BoundedBfgs(Objective objective, double[] start, double[] lower, double[] upper) {
        super(start, lower, upper);
        this.objective = objective;
        exact = objective.curvatureIsExact();
        beyond = new double[n];
        beyondGradient = new double[n];
    }

    /** Takes quasi-Newton steps for as long as they go well, and verifies nothing. */
    public static Optimum approach(double[] start, Objective objective, double[] lower, double[] upper) {
        BoundedBfgs bfgs = new BoundedBfgs(objective, start, lower, upper);
        End end = bfgs.begin(null) ? withinWork(bfgs::approach) : End.UNDEFINED;
        return new Optimum(end, bfgs.x, bfgs.value, bfgs.model);
    }

    /** Runs the steps of a climb, which stays at its last point if the work runs out. */
    static End withinWork(Supplier<End> steps) {
        try {
            return steps.get();
        } catch (OutOfWork e) {
            return End.OUT_OF_WORK;
        }
    }

    final double evaluateTrial() {
        return OutOfWork.evaluate(objective, trial, trialGradient);
    }

    /** Returns whether the function is defined at the start. */
    final boolean begin(double @Nullable [][] curvature) {
        value = objective.evaluate(x, g);
        if (value == Double.NEGATIVE_INFINITY) {
            return false;
        }
        if (curvature == null || !coversEveryMove(curvature)) {
            objective.guessCurvature(x, model);
        } else {
            for (int i = 0; i < n; i++) {
                System.arraycopy(curvature[i], 0, model[i], 0, n);
            }
        }
        return true;
    }

    /** A curvature that was measured with a coordinate on its bound says nothing of a move that leaves the bound. */
    private boolean coversEveryMove(double[][] curvature) {
        for (int i = 0; i < n; i++) {
            if (!(curvature[i][i] > 0) && !step.pinned(i, x[i], g[i])) {
                return false;
            }
        }
        return true;
    }

    private End approach() {
        while (trials < 10 + 2 * n) {
            double slope = step.solve(x, g, model);
            if (slope < NEAR) {
                return End.NEAR;
            }
            if (!search(slope)) {
                return End.STALLED;
            }
        }
        return End.EXHAUSTED;
    }

    /** Backtracks from the model's optimum until the value rises enough; returns whether it did. */
    final boolean search(double slope) {
        boolean kinked = objective.kinked(x);
        double share = firstShare;
        firstShare = 1;
        boolean crossed = false;
        for (int attempt = 0; attempt < MOST_TRIALS; attempt++) {
            aim(share);
            trials++;
            double trialValue = evaluateTrial();
            double gain = trialValue - value;
            if (Math.abs(gain) <= objective.noise(value)) {
                // The values cannot tell; the trapezoid rule on the gradients can.
                gain = 0;
                for (int i = 0; i < n; i++) {
                    gain += (g[i] + trialGradient[i]) * (trial[i] - x[i]) / 2;
                }
            }
            if (risesEnough(share * slope, gain)) {
                firstShare = !exact && !kinked ? nextShare(share, slope) : 1;
                // A step that stopped short of a kink would teach the model that there is none.
                boolean stoppedShort = crossed && slopeAtTrial() > 0.5 * share * slope;
                if (!exact && !stoppedShort) {
                    update(trial, trialGradient);
                }
                accept(trialValue);
                if (stoppedShort) {
                    update(beyond, beyondGradient);
                }
                return true;
            }
            double cut = shortening(share * slope, gain);
            if (kinked && Double.isFinite(gain)) {
                cut = tangentsMeet(share * slope, gain, cut);
                crossed = true;
                System.arraycopy(trial, 0, beyond, 0, n);
                System.arraycopy(trialGradient, 0, beyondGradient, 0, n);
            }
            share *= cut;
            if (share * slope < (kinked ? KINKED_TOLERANCE : 1e-3 * TOLERANCE)) {
                break;
            }
        }
        return false;
    }

    /** The share of the failed step at which the tangents at its two ends cross: the place of a kink, if there is one. */
    private double tangentsMeet(double rise, double gain, double otherwise) {
        double fall = slopeAtTrial();
        double meeting = (gain - fall) / (rise - fall);
        return fall < 0 && meeting < 1 && (rise < KINK_SCALE || meeting < 0.3)
                ? Math.max(0, Math.min(0.5, meeting))
                : otherwise;
    }

    /** The slope at the trial point along the step to it, times that step's length. */
    private double slopeAtTrial() {
        double slope = 0;
        for (int i = 0; i < n; i++) {
            slope += trialGradient[i] * (trial[i] - x[i]);
        }
        return slope;
    }
}
