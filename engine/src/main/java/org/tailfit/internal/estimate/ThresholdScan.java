package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.optimize.Profile;
import org.tailfit.internal.optimize.Profile.Top;

/**
 * Looks along a threshold, such as Yang's d, for a ripple that is higher than the best maximum. Few shocks pass a threshold, and the
 * likelihood has a small maximum for each set of them that does.
 */
final class ThresholdScan {
    /** The scan starts at this share of the parameter's least restart. It takes fine steps up to its greatest, and then coarse ones. */
    private static final double FIRST = 0.7;

    private static final double FINE = 1.1;
    private static final double COARSE = 1.5;

    /** Where no shock passes the threshold, the profile is level to within this. */
    private static final double NO_EFFECT = 1e-4;

    /** A curvature this small means a standard error of 10, which is twice the threshold's whole range. */
    private static final double LEVEL = 0.01;

    private ThresholdScan() {}

    static void run(Problem problem, Optima optima) {
        for (int k = 0; k < problem.free.length; k++) {
            if (problem.bumpy(k) && optima.settled() && !problem.outOfWork()) {
                for (Top ripple : ripples(problem, optima.best(), k)) {
                    if (ripple.value() > optima.best().value - 2 * Optima.ROUGHNESS && !problem.outOfWork()) {
                        optima.race(Optima.NEARBY, List.of(problem.theta(ripple.point())));
                    }
                }
            }
        }
    }

    /** Whether the likelihood is level in some threshold at the best optimum, since no shock passes it. */
    static boolean isLevel(Problem problem, Optima optima) {
        Optimum optimum = optima.best();
        return IntStream.range(0, problem.free.length)
                .anyMatch(k -> problem.bumpy(k) && !(optimum.curvature[k][k] > LEVEL));
    }

    /** The profile's local maxima other than the best's own, the highest first. */
    private static List<Top> ripples(Problem problem, Optimum best, int k) {
        List<Double> restarts = problem.parameters.get(problem.free[k]).restarts();
        Profile profile = new Profile(problem, best, k, problem.lower, problem.upper);
        Top own = new Top(best.point, best.value);
        List<Top> tops = new ArrayList<>(List.of(own));
        for (double value = FIRST * restarts.get(0);
                value < problem.upper[k] * COARSE;
                value *= value < restarts.get(restarts.size() - 1) ? FINE : COARSE) {
            Top top = profile.at(Math.min(value, problem.upper[k]));
            if (Math.abs(top.value() - best.value) > NO_EFFECT) {
                tops.add(top);
            }
        }
        tops.sort(Comparator.comparingDouble(top -> top.point()[k]));
        List<Top> ripples = new ArrayList<>();
        for (int i = 0; i < tops.size(); i++) {
            Top top = tops.get(i);
            if (!top.equals(own)
                    && (i == 0 || top.value() > tops.get(i - 1).value())
                    && (i == tops.size() - 1 || top.value() >= tops.get(i + 1).value())) {
                ripples.add(top);
            }
        }
        ripples.sort(Comparator.comparingDouble(top -> -top.value()));
        return ripples;
    }
}
