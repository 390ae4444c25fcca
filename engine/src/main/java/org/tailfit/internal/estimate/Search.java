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

    /** Below this length, the shape too can have several maxima. */
    private static final int SHORT = 300;

    private final Problem problem;
    private final double level;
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
        level = shapeStarts.get(0).length == 0 ? 1 : Math.min(1, 1.9 * absolute * absolute);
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

    /**
     * On real series, a first climb misses the best maximum only when it ends on a bound, at an unusual persistence, or with
     * a gain over a constant variance that is small or that one observation could account for.
     */
    private boolean suspect(Summit summit) {
        if (summit.end != Summit.End.MAXIMUM || onBound(summit, 0)) {
            return true;
        }
        double[] theta = problem.theta(summit.point).clone();
        int at = specification.varianceAt();
        double persistence = specification.variance().persistence(theta, at);
        if (Double.isNaN(persistence)) {
            return problem.likelihood.sample().size() < SHORT;
        }
        if (persistence < 0.9 || persistence > 1.05) {
            return true;
        }
        double worst = -problem.likelihood.logDensityOfLargestShock(theta);
        double[] flat = specification.variance().flat(level);
        System.arraycopy(flat, 0, theta, at, flat.length);
        return summit.value - problem.likelihood.evaluate(theta, new double[theta.length]) < 50 + 1.5 * worst;
    }

    private boolean onBound(Summit summit, int firstParameter) {
        for (int k = 0; k < problem.free.length; k++) {
            if (problem.free[k] >= firstParameter && problem.onBound(summit.point, k)) {
                return true;
            }
        }
        return false;
    }

    private boolean shapeSuspect(Summit summit) {
        return summit.end != Summit.End.MAXIMUM
                || onBound(summit, specification.shapeAt())
                || problem.likelihood.sample().size() < SHORT;
    }
}
