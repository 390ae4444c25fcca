package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.likelihood.Likelihood;
import org.tailfit.internal.likelihood.Units;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Objective;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Parameter.Coordinate;
import org.tailfit.internal.parameter.Smoothness;

/** A likelihood as the optimizer sees it: its free parameters only, each in its {@link Coordinate}. */
final class Problem implements Objective {
    /** The size at which a factor of a product is held when it would be 0, where the other factor has no value. */
    private static final double LEAST_FACTOR = 1e-7;

    final Likelihood likelihood;
    final Budget budget;
    final List<Parameter> parameters;

    /** Each parameter's value in the user's units, or NaN if it is free. */
    final double[] fixed;

    /** For each coordinate of the optimizer, the index of its parameter. */
    final int[] free;

    final double[] lower;
    final double[] upper;

    /** The derivative of each standardized parameter in each coordinate, at the point last given to {@link #theta}. */
    final double[][] jacobian;

    /** What each coordinate is. */
    private final Coordinate[] coordinates;

    private final @Nullable StationaryBetas betas;
    private final double[] theta;
    private final double[] gradient;
    private final double[][] outer;
    private final double[] outerAt;

    private final double[] evaluatedAt;
    private double value = Double.NaN;

    Problem(Likelihood likelihood, double[] fixed, Budget budget) {
        this(likelihood, fixed, budget, false);
    }

    /** {@code products} says whether to use the {@link Coordinate#PRODUCT} coordinates, as only a {@link RidgeCrossing} does. */
    Problem(Likelihood likelihood, double[] fixed, Budget budget, boolean products) {
        this.budget = budget;
        this.likelihood = likelihood;
        this.fixed = fixed;
        parameters = likelihood.specification().parameters();
        int count = fixed.length;
        theta = new double[count];
        gradient = new double[count];
        outer = new double[count][count];
        free = IntStream.range(0, count).filter(i -> Double.isNaN(fixed[i])).toArray();
        outerAt = new double[free.length];
        Arrays.fill(outerAt, Double.NaN);
        evaluatedAt = new double[free.length];
        jacobian = new double[count][free.length];
        lower = new double[free.length];
        upper = new double[free.length];
        coordinates = new Coordinate[free.length];
        for (int k = 0; k < free.length; k++) {
            Parameter parameter = parameters.get(free[k]);
            boolean plain = parameter.coordinate() == Coordinate.PRODUCT
                    && !(products && Double.isNaN(fixed[free[k] - parameter.partner()]));
            coordinates[k] = plain ? Coordinate.PLAIN : parameter.coordinate();
            double one = toCoordinate(parameter, parameter.lower());
            double other = toCoordinate(parameter, parameter.upper());
            lower[k] = Math.min(one, other);
            upper[k] = Math.max(one, other);
        }
        for (int i = 0; i < count; i++) {
            Parameter parameter = parameters.get(i);
            int k = Arrays.binarySearch(free, i - parameter.partner());
            if (!Double.isNaN(fixed[i]) && k >= 0 && parameter.coordinate() != Coordinate.PRODUCT) {
                // A fixed parameter's constraint falls on its partner.
                double least =
                        parameter.coordinate() == Coordinate.SUM ? -fixed[i] : Math.abs(fixed[i]) / parameter.upper();
                lower[k] = Math.min(upper[k], Math.max(lower[k], least));
            }
        }
        betas = StationaryBetas.of(likelihood.specification(), fixed);
        if (betas != null) {
            betas.bound(lower, upper);
        }
    }

    private static double toCoordinate(Parameter parameter, double value) {
        return switch (parameter.coordinate()) {
            case RECIPROCAL -> 1 / value;
            case QUARTIC -> Math.pow(1 - value, 4);
            default -> value;
        };
    }

    /** The coordinates of a vector of all standardized parameters. */
    double[] point(double[] all) {
        double[] x = new double[free.length];
        for (int k = 0; k < free.length; k++) {
            Parameter parameter = parameters.get(free[k]);
            double value = all[free[k]];
            double partner = all[free[k] - parameter.partner()];
            x[k] = switch (coordinates[k]) {
                case SHARE -> value / partner;
                case SUM -> value + partner;
                case PRODUCT -> value * partner;
                default -> toCoordinate(parameter, value);
            };
        }
        if (betas != null) {
            betas.toCoordinates(all, x);
        }
        return x;
    }

    /**
     * The point to start from for a vector of all standardized parameters. A fixed intercept ties its standardized value to
     * the coefficients after it, so one of those is moved to keep that value, if that gives a better start.
     */
    double[] start(double[] all) {
        double[] best = point(all);
        double[] slopes = new double[free.length];
        for (int i = 0; i < all.length; i++) {
            for (int k = 0; k < free.length && !Double.isNaN(fixed[i]); k++) {
                double slope = likelihood.units().slope(i, free[k]);
                if (slope != 0) {
                    double[] moved = best.clone();
                    moved[k] = Math.max(
                            lower[k],
                            Math.min(
                                    upper[k],
                                    best[k]
                                            + (theta(best)[i] - all[i])
                                                    * likelihood.units().slope(i, i)
                                                    / slope));
                    best = evaluate(moved, slopes) > evaluate(best, slopes) ? moved : best;
                }
            }
        }
        return best;
    }

    /** All standardized parameters at a point, in an array that the next call overwrites. */
    double[] theta(double[] x) {
        // Partners have no units, and intercepts are nobody's partners, so this order resolves every dependence.
        for (int i = 0; i < theta.length; i++) {
            theta[i] = fixed[i];
        }
        for (int k = 0; k < free.length; k++) {
            place(k, x[k]);
        }
        if (betas != null) {
            betas.toParameters(x, theta, jacobian);
        }
        Units units = likelihood.units();
        for (int i = theta.length - 1; i >= 0; i--) {
            if (!Double.isNaN(fixed[i])) {
                theta[i] = units.toStandardized(i, fixed[i], theta);
                for (int k = 0; k < free.length; k++) {
                    double sum = 0;
                    for (int j = i + 1; j < theta.length; j++) {
                        sum += units.slope(i, j) * jacobian[j][k];
                    }
                    jacobian[i][k] = -sum / units.slope(i, i);
                }
            }
        }
        return theta;
    }

    private void place(int k, double x) {
        int i = free[k];
        Parameter parameter = parameters.get(i);
        int partner = i - parameter.partner();
        double slope = 1;
        switch (coordinates[k]) {
            case PLAIN, PARTIAL -> theta[i] = x;
            case PRODUCT -> {
                theta[partner] = Math.copySign(Math.max(LEAST_FACTOR, Math.abs(theta[partner])), theta[partner]);
                theta[i] = x / theta[partner];
                slope = 1 / theta[partner];
                for (int l = 0; l < k; l++) {
                    jacobian[i][l] = -theta[i] * slope * jacobian[partner][l];
                }
            }
            case RECIPROCAL, QUARTIC -> {
                boolean reciprocal = parameter.coordinate() == Coordinate.RECIPROCAL;
                double root = reciprocal ? 1 / x : Math.sqrt(Math.sqrt(x));
                theta[i] = x <= lower[k]
                        ? parameter.upper()
                        : x >= upper[k] ? parameter.lower() : reciprocal ? root : 1 - root;
                slope = -root / (reciprocal ? x : 4 * x);
            }
            case SHARE, SUM -> {
                boolean share = parameter.coordinate() == Coordinate.SHARE;
                theta[i] = share ? x * theta[partner] : x - theta[partner];
                slope = share ? theta[partner] : 1;
                for (int l = 0; l < k; l++) {
                    jacobian[i][l] = (share ? x : -1) * jacobian[partner][l];
                }
            }
        }
        jacobian[i][k] = slope;
    }

    boolean onBound(double[] x, int k) {
        return x[k] <= lower[k] || x[k] >= upper[k];
    }

    @Override
    public double evaluate(double[] x, double[] slopes) {
        theta(x);
        if (Double.isNaN(value) || !Arrays.equals(x, evaluatedAt)) {

            long before = likelihood.work();
            value = likelihood.evaluate(theta, gradient);
            value = betas == null || betas.admits(theta) ? value : Double.NEGATIVE_INFINITY;
            budget.charge(likelihood.work() - before);
            System.arraycopy(x, 0, evaluatedAt, 0, x.length);
        }
        for (int k = 0; k < free.length; k++) {
            slopes[k] = 0;
            for (int i = 0; i < theta.length; i++) {
                slopes[k] += gradient[i] * jacobian[i][k];
            }
        }
        return value;
    }

    /** The sum of outer products of scores, as in BHHH. */
    @Override
    public void guessCurvature(double[] x, double[][] matrix) {
        theta(x);
        if (!Arrays.equals(x, outerAt)) {
            long before = likelihood.work();
            likelihood.outerProduct(theta, outer);
            budget.charge(likelihood.work() - before);
            System.arraycopy(x, 0, outerAt, 0, x.length);
        }
        toCoordinates(outer, matrix);
    }

    /** A rough value of the expected information. */
    void information(double[] x, double[][] matrix) {
        double[][] all = new double[theta.length][theta.length];
        likelihood.information(theta(x), all);
        toCoordinates(all, matrix);
    }

    private void toCoordinates(double[][] all, double[][] matrix) {
        for (int k = 0; k < free.length; k++) {
            Arrays.fill(matrix[k], 0);
            for (int i = 0; i < theta.length; i++) {
                for (int j = 0; jacobian[i][k] != 0 && j < theta.length; j++) {
                    for (int l = 0; l < free.length; l++) {
                        matrix[k][l] += jacobian[i][k] * all[i][j] * jacobian[j][l];
                    }
                }
            }
        }
    }

    @Override
    public boolean kinked(double[] x) {
        return likelihood.specification().smoothness(theta(x)) != Smoothness.SMOOTH;
    }

    @Override
    public boolean cusped(double[] x) {
        return likelihood.specification().smoothness(theta(x)) == Smoothness.CUSPED;
    }

    /**
     * The mean's parameters move residuals across kinks most, and wide steps would bias the variance's curvature. The others
     * cross no kink that lies at a residual of 0, unless the variance is in the mean; but on a cusp even they need wide steps, since one slope swamps the rest.
     */
    @Override
    public double reach(double[] x, int k) {
        Specification specification = likelihood.specification();
        if (free[k] < specification.varianceAt()) {
            return 2;
        }
        boolean moving = specification.mean().inMean() || specification.family().kinkMoves() || cusped(x);
        return !moving && !bumpy(k) ? 0 : free[k] < specification.shapeAt() ? 0.2 : 0.7;
    }

    /** A threshold that few shocks pass. */
    @Override
    public boolean bumpy(int k) {
        Specification specification = likelihood.specification();
        return specification.variance().extraStarts().length > 0 && free[k] == specification.varianceRegressorsAt() - 1;
    }

    @Override
    public boolean outOfWork() {
        return budget.exhausted();
    }

    @Override
    public double noise(double value) {
        return 1e-14 * (Math.abs(value) + likelihood.sample().size());
    }
}
