package org.tailfit.internal.estimate;

import static org.tailfit.internal.kernel.SurrogateKernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.tailfit.internal.likelihood.SurrogateLikelihood;
import org.tailfit.internal.optimize.SteppedBfgs;

/**
 * Climbs a surrogate likelihood from eight starts in step, one to a lane. A climb drops out when it has joined a higher one, or when it
 * trails too far to catch up. The limits were tuned on one to five years of stocks' daily returns, against searches from 64 starts.
 */
final class Race {
    /** Where a climb ended, in the surrogate's coordinates. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Hill(double[] point, double value, boolean stable) {}

    private record ClimbsOfSize(int coordinates) {}

    private static final int MOST_ROUNDS = 60;

    /** A bit for each round that takes the curvature afresh from the scores. The first steps are too long for BFGS to learn from. */
    private static final long FRESH_ROUNDS = 0b1011;

    /** A climb has joined another that is higher by less than this, and no further off than that drop allows. */
    private static final double JOINED = 0.5;

    /** After its first steps, a climb is trusted to gain at most this multiple of its model's promise. */
    private static final int FIRST_STEPS = 3;

    private static final double MOST_SURPRISE = 2;

    /** Nor is it trusted to gain more than this. A model that promises more is still far from any top. */
    private static final double MOST_GAIN = 25;

    /** A climb that has been among unstable filters for more rounds than this is given up. */
    private static final int MOST_UNSTABLE_ROUNDS = 3;

    private final SurrogateLikelihood likelihood;
    private final Budget budget;
    private final SteppedBfgs[] climbs;

    /** For each lane, the rounds since its climb was last at a stable filter. */
    private final int[] unstableRounds = new int[LANES];

    Race(SurrogateLikelihood likelihood, Budget budget) {
        this.likelihood = likelihood;
        this.budget = budget;
        int size = likelihood.coordinates.lower.length;
        climbs = likelihood.scratch.kept(
                new ClimbsOfSize(size),
                SteppedBfgs[].class,
                () -> Stream.generate(() -> new SteppedBfgs(size)).limit(LANES).toArray(SteppedBfgs[]::new));
    }

    /**
     * Returns the new hills that eight starts lead to, the highest first.
     *
     * @param known maxima of the true likelihood, at their hills
     * @param reach how far below the best of those a climb must be bound to end, to be given up
     * @param trustsLeader whether the highest climb of this race counts among them, as it can where every hill has a maximum
     */
    List<Hill> run(List<double[]> starts, List<Hill> known, double reach, boolean trustsLeader) {
        for (int lane = 0; lane < LANES; lane++) {
            climbs[lane].restart(starts.get(lane), likelihood.coordinates.lower, likelihood.coordinates.upper);
        }
        Arrays.fill(unstableRounds, 0);
        double best = Double.NEGATIVE_INFINITY;
        for (Hill hill : known) {
            best = Math.max(best, hill.value);
        }
        int entered = (1 << LANES) - 1;
        int running = entered;
        for (int round = 0; running != 0 && round < MOST_ROUNDS; round++) {
            int moved = step(running, (FRESH_ROUNDS >> round & 1) != 0);
            for (int lane = 0; trustsLeader && lane < LANES; lane++) {
                best = Math.max(best, climbs[lane].value());
            }
            for (int lane = 0; lane < LANES; lane++) {
                SteppedBfgs climb = climbs[lane];
                if (has(moved, lane) && (trails(climb, best - reach) || joins(lane, entered, known))) {
                    entered &= ~(1 << lane);
                }
                if (!has(entered, lane) || climb.finished() || unstableRounds[lane] > MOST_UNSTABLE_ROUNDS) {
                    running &= ~(1 << lane);
                }
            }
        }
        List<Hill> hills = new ArrayList<>();
        for (int lane = 0; lane < LANES; lane++) {
            if (has(entered, lane) && climbs[lane].steps() > 0) {
                hills.add(new Hill(climbs[lane].point().clone(), climbs[lane].value(), unstableRounds[lane] == 0));
            }
        }
        hills.sort((a, b) -> Double.compare(b.value, a.value));
        return hills;
    }

    private static boolean has(int lanes, int lane) {
        return (lanes >> lane & 1) != 0;
    }

    /** Evaluates the running climbs' trial points, and returns the lanes of those that moved. */
    private int step(int running, boolean fresh) {
        for (int lane = 0; lane < LANES; lane++) {
            if (has(running, lane)) {
                likelihood.place(lane, climbs[lane].trial());
            }
        }
        budget.charge(likelihood.evaluate(running, fresh));
        int moved = 0;
        for (int lane = 0; lane < LANES; lane++) {
            if (has(running, lane) && report(lane, fresh)) {
                moved |= 1 << lane;
            }
        }
        return moved;
    }

    private boolean report(int lane, boolean fresh) {
        SteppedBfgs climb = climbs[lane];
        double value = likelihood.value(lane, climb.trialGradient());
        boolean moves = climb.accepts(value);
        if (moves) {
            if (fresh) {
                likelihood.curvature(lane, climb.curvature());
            }
            climb.advance(value, fresh);
        } else {
            climb.backtrack(value);
        }
        boolean unstable = moves ? likelihood.unstable(lane) : unstableRounds[lane] > 0;
        unstableRounds[lane] = unstable ? unstableRounds[lane] + 1 : 0;
        return moves;
    }

    private static boolean trails(SteppedBfgs climb, double least) {
        return climb.steps() > FIRST_STEPS
                && climb.value() + Math.min(MOST_GAIN, MOST_SURPRISE * climb.promise()) < least;
    }

    private boolean joins(int lane, int entered, List<Hill> known) {
        SteppedBfgs climb = climbs[lane];
        for (int other = 0; other < LANES; other++) {
            if (other != lane
                    && has(entered, other)
                    && unstableRounds[other] == 0
                    && nears(climb, climbs[other].point(), climbs[other].value())
                    && climbs[other].distanceTo(climb.point()) < 2 * JOINED) {
                return true;
            }
        }
        for (int k = 0; k < known.size(); k++) {
            if (nears(climb, known.get(k).point, known.get(k).value)) {
                return true;
            }
        }
        return false;
    }

    private static boolean nears(SteppedBfgs climb, double[] point, double value) {
        double drop = value - climb.value();
        return drop >= 0 && drop < JOINED && climb.distanceTo(point) < 2 * JOINED;
    }
}
