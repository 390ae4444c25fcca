package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.tailfit.internal.optimize.LocalMaximizer;
import org.tailfit.internal.optimize.Matrices;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Parameter.Coordinate;

/**
 * Climbs in a model where a gamma acts only through its product with an alpha, as in Yang's EGARCH.
 *
 * <p>To change the sign of alpha and keep the product, gamma would have to pass through infinity. A climb in the parameters
 * themselves therefore crawls out along a ridge, and stops on it at a point that is no maximum. Once a gamma is that far out, the
 * climb goes on with the product as its coordinate, in which nothing special happens at alpha = 0.
 */
final class RidgeCrossing {
    /** The size of gamma at which a climb is stopped. One that ends past half of it may only have stalled on its way there. On daily returns most estimates are below 2. */
    private static final double FAR = 200;

    private final Problem problem;

    /** The coordinates of the gammas that are free, together with their alphas. */
    private final int[] gammas;

    private final double[] lower;
    private final double[] upper;

    /** The highest log-likelihood at which a climb reached a ridge with a stable filter. */
    private double highestStable = Double.NEGATIVE_INFINITY;

    RidgeCrossing(Problem problem) {
        this.problem = problem;
        gammas = Indexes.where(problem.free.length, k -> {
            Parameter parameter = problem.parameters.get(problem.free[k]);
            return parameter.coordinate() == Coordinate.PRODUCT
                    && Double.isNaN(problem.fixed[problem.free[k] - parameter.partner()]);
        });
        lower = problem.lower.clone();
        upper = problem.upper.clone();
        for (int k : gammas) {
            lower[k] = -FAR;
            upper[k] = FAR;
        }
    }

    /** Climbs as {@link LocalMaximizer#from} does, across any ridge. In a model that has none, that is all. */
    Optimum climb(double[] start, List<Optimum> known) {
        return climb(start, known, Double.NEGATIVE_INFINITY);
    }

    /** The same, as {@link LocalMaximizer#against} does. */
    Optimum climb(double[] start, List<Optimum> known, double rival) {
        return onRidge(start)
                ? cross(start)
                : complete(LocalMaximizer.against(rival, start, problem, lower, upper, known));
    }

    /** The optimum itself, or the one beyond it if it lies on a ridge. */
    Optimum complete(Optimum optimum) {
        if (!onRidge(optimum.point) || optimum.end == Optimum.End.KNOWN) {
            return optimum;
        }
        if (!problem.likelihood.unstable(problem.theta(optimum.point))) {
            highestStable = Math.max(highestStable, optimum.value);
        }
        return cross(optimum.point);
    }

    double highestStable() {
        return highestStable;
    }

    boolean onRidge(double[] point) {
        for (int k : gammas) {
            if (Math.abs(point[k]) >= FAR / 2) {
                return true;
            }
        }
        return false;
    }

    private Optimum cross(double[] start) {
        Problem products = new Problem(problem.likelihood, problem.fixed, problem.budget, true);
        Optimum optimum = LocalMaximizer.from(
                products.coordinates.point(problem.theta(start)), products, products.lower, products.upper, List.of());
        double[] point = optimum.point.clone();
        double[] theta = products.theta(optimum.point);
        // A row for each of the problem's coordinates, with the derivatives in it of the products' coordinates.
        DMatrixRMaj slopes = CommonOps_DDRM.identity(point.length);
        for (int k : gammas) {
            int alpha =
                    problem.free[k] - problem.parameters.get(problem.free[k]).partner();
            int alphaCoordinate = Arrays.binarySearch(problem.free, alpha);
            point[k] = theta[problem.free[k]];
            point[alphaCoordinate] = theta[alpha];
            slopes.set(k, k, theta[alpha]);
            slopes.set(alphaCoordinate, k, point[k]);
        }
        return optimum.at(
                point,
                Matrices.sandwich(slopes, new DMatrixRMaj(optimum.curvature)).get2DData());
    }
}
