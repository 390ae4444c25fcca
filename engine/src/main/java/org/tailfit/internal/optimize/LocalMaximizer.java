package org.tailfit.internal.optimize;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.optimize.Optimum.End;

/**
 * Climbs to a local maximum in a box.
 *
 * <p>The climb does not trust its model of the curvature to say when it is done. It then measures the Hessian, by differences of the
 * gradient, and stops only if a true Newton step would gain nothing and no direction curves upward.
 */
public final class LocalMaximizer extends BoundedBfgs {
    /** The stop where rounding keeps the line search from going on. */
    private static final double STALL_TOLERANCE = 1e-5;

    /** The step of the Hessian's differences, in conditional standard errors: truncation and rounding balance here. */
    private static final double DIFFERENCE = 2e-6;

    /** Among kinks, the gain below which a fresh start has shown the top to be reached. */
    private static final double KINKED_GAIN = 1e-3;

    /** Damped steps go on for as long as they promise more than this. */
    private static final double NEWTON_GAIN = 1e-6;

    private static final int MOST_ITERATIONS = 400;
    private static final int MOST_ROUNDS = 12;

    /** For each parameter. Among many kinks, line searches could otherwise go on for minutes. */
    private static final int MOST_TRIALS_IN_ALL = 250;

    /** Tuned on both EGARCH forms and one to four years of stocks' returns, so that climbs which come back to a stable maximum are kept. */
    private static final int TRIALS_A_CHECK = 30;

    private static final int MOST_UNSTABLE_CHECKS = 4;

    /** Minus the Hessian, as last measured. */
    private final double[][] measured;

    private final double[] scale;
    private final int[] free;
    private double @Nullable [] weakest;
    private int nextCheck = TRIALS_A_CHECK;
    private int unstableChecks;
    private final @Nullable Damping damping;

    /** So many first coordinates stay where they start, and their curvature is measured within these bounds. */
    private final int held;

    private final double[] outerLower;
    private final double[] outerUpper;

    private LocalMaximizer(Objective objective, double[] start, double[] lower, double[] upper, int held) {
        super(objective, start, narrowed(lower, start, held), narrowed(upper, start, held));
        this.held = held;
        outerLower = lower;
        outerUpper = upper;
        measured = new double[n][n];
        scale = new double[n];
        free = new int[n];
        damping = exact ? new Damping(n) : null;
    }

    /** Climbs from a start, and gives up early on arriving at one of the {@code known} optima. */
    public static Optimum from(
            double[] start, Objective objective, double[] lower, double[] upper, List<Optimum> known) {
        return from(start, null, objective, lower, upper, known);
    }

    /** The same, from a model of the curvature at the start, unless that is null. */
    public static Optimum from(
            double[] start,
            double @Nullable [][] curvature,
            Objective objective,
            double[] lower,
            double[] upper,
            List<Optimum> known) {
        return new LocalMaximizer(objective, start, lower, upper, 0).climb(curvature, known);
    }

    /** Climbs from a start whose first coordinate puts it on a cusp. No step moves that coordinate, but the probes for the curvature do. */
    public static Optimum fromCusp(Optimum start, Objective objective, double[] lower, double[] upper) {
        return new LocalMaximizer(objective, start.point, lower, upper, 1).climb(start.curvature, List.of());
    }

    private static double[] narrowed(double[] bounds, double[] start, int held) {
        double[] narrowed = held == 0 ? bounds : bounds.clone();
        System.arraycopy(start, 0, narrowed, 0, held);
        return narrowed;
    }

    private Optimum climb(double @Nullable [][] curvature, List<Optimum> known) {
        End end = begin(curvature) ? withinWork(() -> run(known)) : End.UNDEFINED;
        return new Optimum(end, x, value, measured);
    }

    private End run(List<Optimum> known) {
        int sinceMeasured = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS && !spent(); iteration++) {
            double slope = exact ? 0 : step.solve(x, g, model);
            // A model that has not led to the top in this many steps is stale.
            if (slope > (objective.kinked(x) ? KINKED_TOLERANCE : TOLERANCE)
                    && sinceMeasured++ < 10 + 2 * n
                    && search(slope)) {
                if (arrivedAt(known)) {
                    return End.KNOWN;
                }
                continue;
            }
            if (damping != null && newtonStep(damping)) {
                if (objective.leadsToKnown(x, value)) {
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
     * A step from the exact curvature. Returns false if the step gains little, and then the top or saddle needs a closer look.
     */
    private boolean newtonStep(Damping damping) {
        objective.guessCurvature(x, model);
        if (!damping.apply(model, step, x, g)) {
            return false;
        }
        double slope = step.solve(x, g, model);
        return slope > NEWTON_GAIN && search(slope);
    }

    /**
     * The end of a climb where the gradient need not vanish at the top. The top is reached when probes about a standard
     * error away are all lower, and a fresh descent from the curvature that they show gains next to nothing.
     */
    private End amongKinks(List<Optimum> known) {
        WideCurvature wide = new WideCurvature(objective, outerLower, outerUpper, held == 0);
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
                System.arraycopy(trial, 0, lower, 0, held);
                System.arraycopy(trial, 0, upper, 0, held);
                accept(evaluateTrial());
            }
            ascendKinks();
            if (value - before < KINKED_GAIN) {
                return weakest == null ? End.MAXIMUM : End.FLAT;
            }
        }
        return End.EXHAUSTED;
    }

    private boolean spent() {
        return trials > MOST_TRIALS_IN_ALL * Math.max(n, 4) || astray();
    }

    /** Whether the climb has been at an unstable point at each of its last few checks. */
    private boolean astray() {
        if (trials >= nextCheck && unstableChecks < MOST_UNSTABLE_CHECKS) {
            nextCheck = trials + TRIALS_A_CHECK;
            unstableChecks = objective.unstable(x) ? unstableChecks + 1 : 0;
        }
        return unstableChecks >= MOST_UNSTABLE_CHECKS;
    }

    /** Quasi-Newton steps in which a step that fails still teaches the model the kink that it ran into. */
    private void ascendKinks() {
        int idle = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS / 4 && idle < 3 && !astray(); iteration++) {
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
    private boolean arrivedAt(List<Optimum> known) {
        for (int k = 0; k < known.size(); k++) {
            Optimum optimum = known.get(k);
            double drop = optimum.value - value;
            if (!(optimum.end == End.MAXIMUM || (optimum.end == End.FLAT && objective.kinked(x)))
                    || drop < 0
                    || drop > 0.2) {
                continue;
            }
            double distance = 0;
            for (int i = 0; i < n; i++) {
                double d = x[i] - optimum.point[i];
                distance += d != 0 && (optimum.point[i] == lower[i] || optimum.point[i] == upper[i]) ? 1 : 0;
                for (int j = 0; j < n; j++) {
                    distance += d * optimum.curvature[i][j] * (x[j] - optimum.point[j]);
                }
            }
            if (distance < 0.3 && Math.abs(distance / 2 - drop) < 0.3 * drop) {
                return true;
            }
        }
        return false;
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
            if (i < held || !step.pinned(i, x[i], g[i])) {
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
        if (evaluateTrial() == Double.NEGATIVE_INFINITY) {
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
                    trial[i] = intoBox(i, x[i] + sign * length * direction[i]);
                }
                double trialValue = evaluateTrial();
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
        double trialValue = evaluateTrial();
        if (trialValue >= value - objective.noise(value)) {
            accept(trialValue);
        }
    }
}
