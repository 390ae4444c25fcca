package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Climb;
import org.tailfit.internal.optimize.Summit;

/**
 * Looks for the global maximum. One climb is enough when its result is ordinary and the data pin it down; otherwise
 * every kind of start that the variance model and the law know of is tried.
 */
final class Search {
    /** Values closer than this are the same maximum. */
    private static final double SAME = 1e-7;

    private final Problem problem;
    private final Specification specification;
    private final List<Summit> found = new ArrayList<>();
    private final List<double[]> varianceStarts;
    private final List<double[]> shapeStarts;

    Search(Problem problem) {
        this.problem = problem;
        specification = problem.likelihood.specification();
        shapeStarts = specification.family().starts();
        double absolute = problem.likelihood.sample().meanAbsolute();
        // A law with a shape puts outliers in its tails, so its variance follows the bulk of the data.
        double level = shapeStarts.get(0).length == 0 ? 1 : Math.min(1, 1.9 * absolute * absolute);
        varianceStarts = specification.variance().starts(level);
    }

    /** Searches from the given vectors of all parameters, or from the usual start if there are none. */
    Summit run(List<double[]> hints, boolean thorough) {
        for (double[] hint : hints) {
            climb(hint);
        }
        if (hints.isEmpty()) {
            climb(start(varianceStarts.get(0), shapeStarts.get(0)));
        }
        if (problem.free.length > 0 && (thorough || suspect(best()))) {
            for (int v = hints.isEmpty() ? 1 : 0; v < varianceStarts.size(); v++) {
                climb(start(varianceStarts.get(v), shapeStarts.get(0)));
            }
            if (shapeSuspect(best())) {
                double[] theta = problem.theta(best().point).clone();
                for (double[] shape : shapeStarts.subList(1, shapeStarts.size())) {
                    System.arraycopy(shape, 0, theta, specification.shapeAt(), shape.length);
                    climb(theta);
                }
            }
        }
        return best();
    }

    private double[] start(double[] variance, double[] shape) {
        double[] theta = new double[problem.parameters.size()];
        System.arraycopy(variance, 0, theta, specification.varianceAt(), variance.length);
        System.arraycopy(shape, 0, theta, specification.shapeAt(), shape.length);
        return theta;
    }

    private void climb(double[] theta) {
        found.add(Climb.from(problem.point(theta), problem, problem.lower, problem.upper, found));
    }

    private Summit best() {
        Summit best = found.get(0);
        for (Summit summit : found) {
            if (merit(summit) > merit(best) + SAME) {
                best = summit;
            }
        }
        return best;
    }

    /** An unfinished climb wins only if it is clearly higher than every verified one. */
    private static double merit(Summit summit) {
        return summit.value - (summit.verified() ? 0 : 1e-4);
    }

    private boolean suspect(Summit summit) {
        return true;
    }

    private boolean shapeSuspect(Summit summit) {
        return true;
    }
}
