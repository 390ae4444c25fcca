package org.tailfit.internal.optimize;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.optimize.Summit.End;

/**
 * One ascent to a local maximum in a box: quasi-Newton steps from the objective's guess at the curvature, updated by
 * BFGS.
 *
 * <p>The climb does not trust that model to say when it is done. It then measures the Hessian, by differences of the
 * gradient, and stops only if a true Newton step would gain nothing and no direction curves upward.
 */
public final class Climb {
    /** The stop, on the squared distance to the maximum in standard errors. */
    private static final double TOLERANCE = 1e-8;

    /** The same distance, where an approach ends. */
    private static final double NEAR = 1e-2;

    /** The same distance, where rounding keeps the line search from going on. */
    private static final double STALL_TOLERANCE = 1e-5;

    /** The step of the Hessian's differences, in conditional standard errors: truncation and rounding balance here. */
    private static final double DIFFERENCE = 2e-6;

    /** Among kinks: the stop on that distance, and the gain below which a fresh start has shown the top to be reached. */
    private static final double KINKED_TOLERANCE = 1e-6;

    private static final double KINKED_GAIN = 1e-3;

    /** A step that promises less than this spans so few kinks that no parabola describes it. */
    private static final double KINK_SCALE = 1e-2;

    private static final int MOST_ITERATIONS = 400;
    private static final int MOST_TRIALS = 30;
    private static final int MOST_ROUNDS = 12;

    /** For each parameter. Among many kinks, line searches could otherwise go on for minutes. */
    private static final int MOST_TRIALS_IN_ALL = 250;

    private final Objective objective;
    private final double[] lower;
    private final double[] upper;
    private final int n;
    private final boolean exact;
    private final BoxStep step;

    private final double[] x;
    private final double[] g;
    private double value;
    private int trials;
    private final double[] trial;
    private final double[] trialGradient;

    /** The last trial of a line search that failed among kinks. */
    private final double[] beyond;

    private final double[] beyondGradient;

    /** The working model of minus the Hessian, and the last one measured. */
    private final double[][] model;

    private final double[][] measured;
    private final double[] scale;
    private final double[] bs;
    private final double[] change;
    private final int[] free;
    private double @Nullable [] weakest;

    private Climb(Objective objective, double[] start, double[] lower, double[] upper) {
        this.objective = objective;
        this.lower = lower;
        this.upper = upper;
        n = start.length;
        exact = objective.curvatureIsExact();
        step = new BoxStep(lower, upper);
        x = new double[n];
        Arrays.setAll(x, i -> Math.max(lower[i], Math.min(upper[i], start[i])));
        g = new double[n];
        trial = new double[n];
        trialGradient = new double[n];
        beyond = new double[n];
        beyondGradient = new double[n];
        model = new double[n][n];
        measured = new double[n][n];
        scale = new double[n];
        bs = new double[n];
        change = new double[n];
        free = new int[n];
    }

    /** Climbs from a start, and gives up early on arriving at one of the {@code known} summits. */
    public static Summit from(double[] start, Objective objective, double[] lower, double[] upper, List<Summit> known) {
        return from(start, null, objective, lower, upper, known);
    }

    /** The same, from a model of the curvature at the start, unless that is null. */
    public static Summit from(
            double[] start,
            double @Nullable [][] curvature,
            Objective objective,
            double[] lower,
            double[] upper,
            List<Summit> known) {
        Climb climb = new Climb(objective, start, lower, upper);
        End end = climb.begin(curvature) ? climb.run(known) : End.UNDEFINED;
        return new Summit(end, climb.x, climb.value, climb.measured);
    }

    /** Takes quasi-Newton steps for as long as they go well, and verifies nothing. */
    public static Summit approach(double[] start, Objective objective, double[] lower, double[] upper) {
        Climb climb = new Climb(objective, start, lower, upper);
        End end = climb.begin(null) ? climb.approach() : End.UNDEFINED;
        return new Summit(end, climb.x, climb.value, climb.model);
    }

    private boolean begin(double @Nullable [][] curvature) {
        value = objective.evaluate(x, g);
        if (value == Double.NEGATIVE_INFINITY) {
            return false;
        }
        if (curvature == null) {
            objective.guessCurvature(x, model);
        } else {
            Arrays.setAll(model, i -> curvature[i].clone());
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

    private End run(List<Summit> known) {
        int sinceMeasured = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS && !spent(); iteration++) {
            double slope = exact
                    ? 0
                    : step.solve(x, g, model); // A model that has not led to the top in this many steps is stale.
            if (slope > (objective.kinked(x) ? KINKED_TOLERANCE : TOLERANCE)
                    && sinceMeasured++ < 10 + 2 * n
                    && search(slope)) {
                if (arrivedAt(known)) {
                    return End.KNOWN;
                }
                continue;
            }
            if (objective.kinked(x)) {
                return amongKinks(known);
            }
            sinceMeasured = 0;
            if (!measure()) {
                return End.STALLED;
            }
            slope = step.solve(x, g, model);
            if (slope > TOLERANCE && search(slope)) {
                continue;
            }
            double[] direction = weakest;
            if (direction != null && escape(direction)) {
                objective.guessCurvature(x, model);
                continue;
            }
            if (!(slope <= STALL_TOLERANCE)) {
                return End.STALLED;
            }
            polish();
            return direction == null ? End.MAXIMUM : End.FLAT;
        }
        return End.EXHAUSTED;
    }

    /**
     * The end of a climb where the gradient need not vanish at the top. The top is reached when probes about a standard
     * error away are all lower, and a fresh descent from the curvature that they show gains next to nothing.
     */
    private End amongKinks(List<Summit> known) {
        WideCurvature wide = new WideCurvature(objective, lower, upper);
        ascendKinks();
        for (int round = 0; round < MOST_ROUNDS && !spent(); round++) {
            if (arrivedAt(known)) {
                return End.KNOWN;
            }
            double before = value;
            int count = chooseFree();
            if (!wide.measure(x, value, g, free, count, measured)) {
                return End.STALLED;
            }
            for (int i = 0; i < n; i++) {
                scale[i] = Math.sqrt(Math.max(Math.abs(measured[i][i]), 1e-2));
            }
            adoptMeasured(count);
            if (wide.highestValue > value) {
                System.arraycopy(wide.highest, 0, trial, 0, n);
                accept(objective.evaluate(trial, trialGradient));
            }
            ascendKinks();
            if (value - before < KINKED_GAIN) {
                return weakest == null ? End.MAXIMUM : End.FLAT;
            }
        }
        return End.EXHAUSTED;
    }

    private boolean spent() {
        return trials > MOST_TRIALS_IN_ALL * Math.max(n, 4);
    }

    /** Quasi-Newton steps in which a step that fails still teaches the model the kink that it ran into. */
    private void ascendKinks() {
        int idle = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS / 4 && idle < 3; iteration++) {
            double slope = step.solve(x, g, model);
            if (!(slope > KINKED_TOLERANCE)) {
                return;
            }
            double before = value;
            if (!search(slope) && Arrays.stream(trialGradient).allMatch(Double::isFinite)) {
                update(trial, trialGradient);
            }
            idle = value - before < KINKED_TOLERANCE ? idle + 1 : 0;
        }
    }

    /** Whether the point lies well inside the quadratic cap of a known maximum, on the same bounds. */
    private boolean arrivedAt(List<Summit> known) {
        for (int k = 0; k < known.size(); k++) {
            Summit summit = known.get(k);
            double drop = summit.value - value;
            if (!(summit.end == End.MAXIMUM || (summit.end == End.FLAT && objective.kinked(x)))
                    || drop < 0
                    || drop > 0.2) {
                continue;
            }
            double distance = 0;
            for (int i = 0; i < n; i++) {
                double d = x[i] - summit.point[i];
                distance += d != 0 && (summit.point[i] == lower[i] || summit.point[i] == upper[i]) ? 1 : 0;
                for (int j = 0; j < n; j++) {
                    distance += d * summit.curvature[i][j] * (x[j] - summit.point[j]);
                }
            }
            if (distance < 0.3 && Math.abs(distance / 2 - drop) < 0.3 * drop) {
                return true;
            }
        }
        return false;
    }

    /** Backtracks from the model's optimum until the value rises enough; returns whether it did. */
    private boolean search(double slope) {
        double share = 1;
        boolean kinked = objective.kinked(x);
        boolean crossed = false;
        for (int attempt = 0; attempt < MOST_TRIALS; attempt++) {
            for (int i = 0; i < n; i++) {
                trial[i] = share == 1 ? step.target[i] : x[i] + share * (step.target[i] - x[i]);
            }
            trials++;
            double trialValue = objective.evaluate(trial, trialGradient);
            double gain = trialValue - value;
            if (Math.abs(gain) <= objective.noise(value)) {
                // The values cannot tell; the trapezoid rule on the gradients can.
                gain = 0;
                for (int i = 0; i < n; i++) {
                    gain += (g[i] + trialGradient[i]) * (trial[i] - x[i]) / 2;
                }
            }
            if (gain > 1e-4 * share * slope) {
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
            double parabolaTop = share * slope / (2 * (share * slope - gain));
            double cut = parabolaTop > 0.1 ? Math.min(0.5, parabolaTop) : 0.1;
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

    private void accept(double trialValue) {
        value = trialValue;
        System.arraycopy(trial, 0, x, 0, n);
        System.arraycopy(trialGradient, 0, g, 0, n);
    }

    /** The BFGS update, with Powell's damping to keep the model positive definite. */
    private void update(double[] other, double[] otherGradient) {
        double sbs = 0;
        double sy = 0;
        for (int i = 0; i < n; i++) {
            bs[i] = 0;
            for (int j = 0; j < n; j++) {
                bs[i] += model[i][j] * (other[j] - x[j]);
            }
            change[i] = g[i] - otherGradient[i];
            sbs += bs[i] * (other[i] - x[i]);
            sy += change[i] * (other[i] - x[i]);
        }
        if (!(sbs > 0)) {
            return;
        }
        if (sy < 0.2 * sbs) {
            double weight = 0.8 * sbs / (sbs - sy);
            for (int i = 0; i < n; i++) {
                change[i] = weight * change[i] + (1 - weight) * bs[i];
            }
            sy = 0.2 * sbs;
        }
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                model[i][j] += change[i] * change[j] / sy - bs[i] * bs[j] / sbs;
            }
        }
    }

    /** Measures the curvature off the bounds and makes it the model; false if the function is undefined nearby. */
    private boolean measure() {
        if (exact) {
            objective.guessCurvature(x, model);
        }
        for (int i = 0; i < n; i++) {
            scale[i] = Math.sqrt(Math.max(Math.abs(model[i][i]), 1e-2));
        }
        int count = chooseFree();
        for (int k = 0; k < count; k++) {
            if (!measureColumn(free[k], count)) {
                return false;
            }
        }
        adoptMeasured(count);
        return true;
    }

    /** Lists the coordinates that no bound holds, clears the measured curvature, and returns their number. */
    private int chooseFree() {
        int count = 0;
        for (int i = 0; i < n; i++) {
            Arrays.fill(measured[i], 0);
            if (!step.pinned(i, x[i], g[i])) {
                free[count++] = i;
            }
        }
        return count;
    }

    private void adoptMeasured(int count) {
        for (int i = 0; i < n; i++) {
            double diagonal = Math.abs(model[i][i]);
            System.arraycopy(measured[i], 0, model[i], 0, n);
            if (step.pinned(i, x[i], g[i])) {
                model[i][i] = diagonal;
            }
        }
        weakest = step.definite(model, free, count) ? null : Indefinite.repair(model, free, count, scale);
    }

    private boolean measureColumn(int j, int count) {
        if (exact) {
            for (int k = 0; k < count; k++) {
                measured[free[k]][j] = model[free[k]][j];
            }
            return true;
        }
        System.arraycopy(x, 0, trial, 0, n);
        double size = Math.max(DIFFERENCE / scale[j], 1e-11 * Math.abs(x[j]));
        trial[j] = x[j] + size <= upper[j] ? x[j] + size : x[j] - size;
        if (objective.evaluate(trial, trialGradient) == Double.NEGATIVE_INFINITY) {
            return false;
        }
        for (int k = 0; k < count; k++) {
            int i = free[k];
            double half = (g[i] - trialGradient[i]) / (2 * (trial[j] - x[j]));
            measured[i][j] += half;
            measured[j][i] += half;
        }
        return true;
    }

    /** Looks for higher ground along a direction that is flat or curves upward. */
    private boolean escape(double[] direction) {
        for (double length = 1; length > 1e-4; length /= 8) {
            for (int sign = -1; sign <= 1; sign += 2) {
                for (int i = 0; i < n; i++) {
                    trial[i] = Math.max(lower[i], Math.min(upper[i], x[i] + sign * length * direction[i]));
                }
                double trialValue = objective.evaluate(trial, trialGradient);
                if (trialValue > value + 1e-7 + objective.noise(value)) {
                    accept(trialValue);
                    return true;
                }
            }
        }
        return false;
    }

    /** Takes the last Newton step, which doubles the estimates' correct digits for one evaluation. */
    private void polish() {
        for (int i = 0; i < n; i++) {
            // A maximum on a bound at which the slope also vanishes is approached but never reached.
            double target = step.target[i];
            double near = 1e-6 / scale[i];
            trial[i] = target - lower[i] < near ? lower[i] : upper[i] - target < near ? upper[i] : target;
        }
        double trialValue = objective.evaluate(trial, trialGradient);
        if (trialValue >= value - objective.noise(value)) {
            accept(trialValue);
        }
    }
}
