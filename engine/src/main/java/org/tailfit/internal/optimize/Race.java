package org.tailfit.internal.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rough climbs from several starts, which take their steps in turn. A climb drops out when it has joined a higher one, or when it trails
 * too far to catch up. The limits were tuned on one to five years of stocks' daily returns, against searches from 64 starts.
 */
public final class Race {
    /** The most starts of one race. Each has a lane. */
    public static final int LANES = 8;

    /** What a first model of the curvature gains in a variance's memory and in a threshold, either of which may have no effect at a start. */
    public static final double LEAST_CURVATURE = 1;

    public static final double LEAST_BY_THRESHOLD = 25;

    /** The function that is climbed. At each step every running lane is placed, and then each is asked for its results in turn. */
    public interface Course {
        double[] lower();

        double[] upper();

        void place(int lane, double[] x);

        /** Called once all are placed, with a bit set for each, so that they can be evaluated together. */
        default void evaluate(int lanes, boolean withCurvature) {}

        /** Returns a lane's value and fills its gradient; minus infinity where the function is undefined. */
        double value(int lane, double[] gradient);

        /** Fills a guess at minus the Hessian. */
        void curvature(int lane, double[][] matrix);

        /** See {@link Objective#unstable}. */
        boolean unstable(int lane);
    }

    /** Where the climb from one of the starts ended, and its model of minus the Hessian there, which the next race overwrites. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record End(int start, double[] point, double value, double[][] curvature, boolean stable) {}

    /**
     * How one race is run.
     *
     * @param fresh a bit for each step that takes the curvature afresh, where the others update it by BFGS
     * @param firstSteps the steps that a climb takes before it can be found to trail
     * @param reach how far below the rival a climb must be bound to end, to drop out
     * @param joined a climb has joined another that is higher by less than this, and no further off than that drop allows
     */
    public record Rules(int fresh, int firstSteps, double reach, double joined) {}

    private static final int MOST_STEPS = 60;

    /** A climb is trusted to gain at most this multiple of what its model promises, and at most so much in all. */
    private static final double MOST_SURPRISE = 2;

    private static final double MOST_GAIN = 25;

    /** A climb that has been at unstable points for more steps than this is given up. */
    private static final int MOST_UNSTABLE_STEPS = 3;

    private final SteppedBfgs[] climbs;

    /** For each lane, the steps since its climb was last at a stable point. */
    private final int[] unstableSteps = new int[LANES];

    public Race(int coordinates) {
        climbs = new SteppedBfgs[LANES];
        Arrays.setAll(climbs, lane -> new SteppedBfgs(coordinates));
    }

    /**
     * Returns the ends of the climbs that did not drop out, the highest first.
     *
     * @param known maxima that need not be found again
     * @param rival the value to beat
     * @param held a bit for each coordinate that stays where it starts
     * @param trustsLeader whether the highest climb is a rival too, as it can be where every climb ends at a maximum
     */
    public List<End> run(
            Course course,
            Rules rules,
            List<double[]> starts,
            long held,
            List<End> known,
            double rival,
            boolean trustsLeader) {
        int count = starts.size();
        for (int lane = 0; lane < count; lane++) {
            climbs[lane].restart(starts.get(lane), course.lower(), course.upper(), held);
        }
        Arrays.fill(unstableSteps, 0);
        double best = rival;
        int entered = (1 << count) - 1;
        int running = entered;
        for (int step = 0; running != 0 && step < MOST_STEPS; step++) {
            int moved = step(course, running, ((long) rules.fresh >> step & 1) != 0);
            for (int lane = 0; trustsLeader && lane < count; lane++) {
                best = Math.max(best, climbs[lane].value);
            }
            for (int lane = 0; lane < count; lane++) {
                SteppedBfgs climb = climbs[lane];

                if (has(moved, lane)
                        && ((climb.steps > rules.firstSteps && trails(climb, best - rules.reach))
                                || joins(lane, entered, known, rules.joined))) {
                    entered &= ~(1 << lane);
                }
                if (!has(entered, lane) || climb.finished || unstableSteps[lane] > MOST_UNSTABLE_STEPS) {
                    running &= ~(1 << lane);
                }
            }
        }
        List<End> ends = new ArrayList<>();
        for (int lane = 0; lane < count; lane++) {
            SteppedBfgs climb = climbs[lane];
            if (has(entered, lane) && climb.steps > 0) {
                ends.add(new End(lane, climb.x.clone(), climb.value, climb.model, unstableSteps[lane] == 0));
            }
        }
        ends.sort((a, b) -> Double.compare(b.value, a.value));
        return ends;
    }

    private static boolean has(int lanes, int lane) {
        return (lanes >> lane & 1) != 0;
    }

    /** Evaluates the running climbs' trial points, and returns the lanes of those that moved. */
    private int step(Course course, int running, boolean fresh) {
        for (int lane = 0; lane < LANES; lane++) {
            if (has(running, lane)) {
                course.place(lane, climbs[lane].trial);
            }
        }
        course.evaluate(running, fresh);
        int moved = 0;
        for (int lane = 0; lane < LANES; lane++) {
            if (has(running, lane) && report(course, lane, fresh)) {
                moved |= 1 << lane;
            }
        }
        return moved;
    }

    private boolean report(Course course, int lane, boolean fresh) {
        SteppedBfgs climb = climbs[lane];
        double value = course.value(lane, climb.trialGradient);
        boolean moves = climb.accepts(value);
        if (moves) {
            if (fresh) {
                course.curvature(lane, climb.model);
            }
            climb.advance(value, fresh);
        } else {
            climb.backtrack(value);
        }
        boolean unstable = moves ? course.unstable(lane) : unstableSteps[lane] > 0;
        unstableSteps[lane] = unstable ? unstableSteps[lane] + 1 : 0;
        return moves;
    }

    private static boolean trails(SteppedBfgs climb, double least) {
        return climb.value + Math.min(MOST_GAIN, MOST_SURPRISE * climb.slope) < least;
    }

    private boolean joins(int lane, int entered, List<End> known, double joined) {
        SteppedBfgs climb = climbs[lane];
        for (int other = 0; other < LANES; other++) {
            if (other != lane
                    && has(entered, other)
                    && unstableSteps[other] == 0
                    && nears(climb, climbs[other].x, climbs[other].value, joined)
                    && climbs[other].distanceTo(climb.x) < 2 * joined) {
                return true;
            }
        }
        for (int k = 0; k < known.size(); k++) {
            if (nears(climb, known.get(k).point, known.get(k).value, joined)) {
                return true;
            }
        }
        return false;
    }

    private static boolean nears(SteppedBfgs climb, double[] point, double value, double joined) {
        double drop = value - climb.value;
        return drop >= 0 && drop < joined && climb.distanceTo(point) < 2 * joined;
    }
}
